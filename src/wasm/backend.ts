import { Key, Status } from '../../assembly/abi';
import type { Backend, Clock, InflowStates, Outcome } from '../backend';
import type { FluxSurvey } from '../problem/flux-survey';
import type { Setup } from '../problem/resolve';
import type { Scheme } from '../problem/scheme';
import type { RealArray } from '../problem/types';
import { configureScheme, expectOk, uploadSurvey } from './configure';
import type { Core } from './core';
import { noteFreedMemory } from './modules';
import type { Team } from './team';

const OUTCOMES: Partial<Record<Status, Outcome>> = {
  [Status.Ok]: 'ok',
  [Status.BlowUp]: 'blow-up',
  [Status.BadState]: 'blow-up',
  [Status.StepTooLarge]: 'step-too-large',
  [Status.NoConvergence]: 'no-convergence',
  [Status.Stalled]: 'stalled',
};

/** Engines switch to optimised code between calls, so the time loop returns now and then. */
const STEPS_PER_CALL = 1024;

export class WasmBackend implements Backend {
  readonly name = 'wasm';
  readonly threads: number;
  private readonly length: number;
  private readonly variableCount: number;
  private readonly isSingle: boolean;
  /** The core hands out no address during a step, which a failed worker leaves unfinished. */
  private addresses: number[] = [];

  constructor(
    private readonly core: Core,
    setup: Setup,
    private readonly survey: FluxSurvey,
    private readonly team?: Team,
  ) {
    this.threads = team?.size ?? 1;
    this.length = setup.cellCount;
    this.variableCount = setup.variables.length;
    this.isSingle = setup.precision === 'f32';
    this.locateState();
  }

  get time(): number {
    return this.core.tvd_get(Key.Time);
  }

  get steps(): number {
    return this.core.tvd_get(Key.Steps);
  }

  get clock(): Clock {
    const { tvd_get: get } = this.core;
    const bounds = [get(Key.LowBound), get(Key.HighBound)] as const;
    return {
      time: this.time,
      steps: this.steps,
      anchorTime: get(Key.AnchorTime),
      anchorSteps: get(Key.AnchorSteps),
      bounds,
    };
  }

  set clock({ time, steps, anchorTime, anchorSteps, bounds }: Clock) {
    for (const [index, value] of [time, steps, anchorTime, anchorSteps, ...bounds].entries()) {
      expectOk(this.core.tvd_set(Key.Time + index, value));
    }
  }

  variables(): RealArray[] {
    const View = this.isSingle ? Float32Array : Float64Array;
    return this.addresses.map((address) => new View(this.core.memory.buffer, address, this.length));
  }

  rescan(): boolean {
    this.core.tvd_state_changed();
    return this.core.tvd_measure() !== Status.BadState;
  }

  start(scheme: Scheme): void {
    const { clock } = this;
    configureScheme(this.core, scheme);
    this.clock = clock;
    uploadSurvey(this.core, this.survey);
  }

  setInflow(side: number, [start, middle, end]: InflowStates): void {
    for (let variable = 0; variable < start.length; variable++) {
      this.core.tvd_set_inflow(side, variable, start[variable], middle[variable], end[variable]);
    }
  }

  stableStep(): number {
    if (this.core.tvd_measure() === Status.NeedsSurvey) {
      this.widenSurvey();
      this.core.tvd_measure();
    }
    return this.core.tvd_get(Key.StableStep);
  }

  advance(target: number, maxSteps: number): Outcome {
    const lastStep = this.steps + maxSteps;
    let status: Status = Status.Ok;
    while (status === Status.Ok && this.steps < lastStep && this.time < target) {
      status = this.team
        ? this.team.step(target)
        : this.core.tvd_advance(target, Math.min(lastStep - this.steps, STEPS_PER_CALL));
      this.locateState();
      if (status === Status.NeedsSurvey) status = this.widenSurvey();
    }
    if (!OUTCOMES[status]) expectOk(status);
    return OUTCOMES[status] as Outcome;
  }

  dispose(): void {
    this.team?.dismiss();
    noteFreedMemory();
  }

  private locateState(): void {
    for (let variable = 0; variable < this.variableCount; variable++) {
      this.addresses[variable] = this.core.tvd_state(variable) >>> 0;
    }
  }

  private widenSurvey(): Status {
    this.survey.cover(this.core.tvd_get(Key.RangeLow), this.core.tvd_get(Key.RangeHigh));
    uploadSurvey(this.core, this.survey);
    return Status.Ok;
  }
}
