import { Key, Status } from '../../assembly/abi';
import type { Backend, Clock, InflowStates, Outcome } from '../backend';
import type { FluxSurvey } from '../problem/flux-survey';
import type { Setup } from '../problem/resolve';
import type { Scheme } from '../problem/scheme';
import type { RealArray } from '../problem/types';
import { configureProblem, configureScheme, expectOk, uploadSurvey } from './configure';
import type { Core } from './core';
import { noteFreedMemory } from './modules';
import type { Team } from './team';

const OUTCOMES: Partial<Record<Status, Outcome>> = {
  [Status.Ok]: 'ok',
  [Status.Shorten]: 'shorten',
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
  /** The core hands out no address during a step, which a failed worker leaves unfinished. */
  private addresses: number[] = [];
  private readonly arrayAddresses: number[];
  private readonly maximumAddresses: number[];
  private readonly budgetAddresses: number[];

  constructor(
    private readonly core: Core,
    private readonly setup: Setup,
    private readonly survey: FluxSurvey,
    private readonly team?: Team,
    private readonly emit?: (setup: Setup) => void,
  ) {
    emit?.(setup);
    this.threads = team?.size ?? 1;
    this.arrayAddresses = setup.model.arrays.map((_, index) => core.tvd_array(index) >>> 0);
    this.maximumAddresses = setup.maxima.map((_, index) => core.tvd_maximum(index) >>> 0);
    this.budgetAddresses = setup.variables.map((_, index) => core.tvd_budget(index) >>> 0);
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

  get budget(): number[] {
    return this.budgetAddresses.flatMap((address) => [...new Float64Array(this.core.memory.buffer, address, 3)]);
  }

  set budget(flows: number[]) {
    for (const [index, address] of this.budgetAddresses.entries()) {
      new Float64Array(this.core.memory.buffer, address, 3).set(flows.slice(3 * index, 3 * index + 3));
    }
  }

  get shortened(): number {
    return this.core.tvd_get(Key.NextStep);
  }

  variables(): RealArray[] {
    return this.planesAt(this.addresses);
  }

  arrays(): RealArray[] {
    return this.planesAt(this.arrayAddresses);
  }

  maxima(): RealArray[] {
    return this.planesAt(this.maximumAddresses);
  }

  noteMaxima(): void {
    if (this.maximumAddresses.length > 0) this.core.tvd_note_maxima();
  }

  rescan(): boolean {
    this.core.tvd_state_changed();
    return this.core.tvd_measure() !== Status.BadState;
  }

  start(scheme: Scheme, hostShortens: boolean): void {
    const { clock } = this;
    configureScheme(this.core, scheme);
    expectOk(this.core.tvd_set(Key.HostShortens, Number(hostShortens)));
    this.clock = clock;
    uploadSurvey(this.core, this.survey);
  }

  setInflow(side: number, [start, middle, end]: InflowStates): void {
    for (let variable = 0; variable < start.length; variable++) {
      this.core.tvd_set_inflow(side, variable, start[variable], middle[variable], end[variable]);
    }
  }

  setSignal(index: number, start: number, middle: number, end: number): void {
    this.core.tvd_set_signal(index, start, middle, end);
  }

  stableStep(): number {
    return this.measured(Key.StableStep);
  }

  diffusiveStep(): number {
    return this.measured(Key.DiffusiveStep);
  }

  nextStep(): number {
    return this.measured(Key.NextStep);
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

  reopen(setup: Setup, survey: FluxSurvey): Backend {
    this.core.tvd_reset();
    configureProblem(this.core, setup, this.threads);
    return new WasmBackend(this.core, setup, survey, this.team, this.emit);
  }

  dispose(): void {
    this.team?.dismiss();
    noteFreedMemory();
  }

  private planesAt(addresses: number[]): RealArray[] {
    const View = this.setup.precision === 'f32' ? Float32Array : Float64Array;
    return addresses.map((address) => new View(this.core.memory.buffer, address, this.setup.cellCount));
  }

  private measured(key: Key): number {
    if (this.core.tvd_measure() === Status.NeedsSurvey) {
      this.widenSurvey();
      this.core.tvd_measure();
    }
    return this.core.tvd_get(key);
  }

  private locateState(): void {
    for (let variable = 0; variable < this.setup.variables.length; variable++) {
      this.addresses[variable] = this.core.tvd_state(variable) >>> 0;
    }
  }

  private widenSurvey(): Status {
    this.survey.cover(this.core.tvd_get(Key.RangeLow), this.core.tvd_get(Key.RangeHigh));
    uploadSurvey(this.core, this.survey);
    return Status.Ok;
  }
}
