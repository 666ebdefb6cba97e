import type { Backend, Outcome } from '../backend';
import type { Inflow } from '../problem/boundaries';
import type { Setup } from '../problem/resolve';
import { courantNumber, type Scheme } from '../problem/scheme';

/** A signal is sampled this often between time 0 and the end of the step under consideration. */
const RESOLUTION = 1024;

export function inflowsOf({ boundaries }: Setup): [side: number, inflow: Inflow][] {
  return [...boundaries.entries()].filter((entry): entry is [number, Inflow] => entry[1].name === 'inflow');
}

/** Hands the backend the boundary values of each step, and keeps steps short enough for the values to come. */
export class InflowDriver {
  private readonly inflows: [number, Inflow][];
  private readonly varies: boolean;

  constructor(
    private readonly setup: Setup,
    private readonly scheme: Scheme,
    private readonly backend: Backend,
  ) {
    this.inflows = inflowsOf(setup);
    this.varies = this.inflows.some(([, inflow]) => inflow.varies);
    this.supply(backend.time, 0);
  }

  advance(target: number, maxSteps: number): Outcome {
    const { backend } = this;
    if (!this.varies) return backend.advance(target, maxSteps);
    let outcome: Outcome = 'ok';
    for (let count = 0; count < maxSteps && backend.time < target && outcome === 'ok'; count++) {
      outcome = backend.advance(this.prepareStep(target), 1);
    }
    return outcome;
  }

  /** The size of the next adaptive step, if no target cuts it short. */
  nextStep(): number {
    const { time } = this.backend;
    return this.varies ? this.prepareStep(Number.POSITIVE_INFINITY) - time : this.allowedStep(time, 0);
  }

  private supply(time: number, dt: number): void {
    for (const [side, { stateAt }] of this.inflows) {
      const start = stateAt(time);
      this.backend.setInflow(
        side,
        dt === 0 ? [start, start, start] : [start, stateAt(time + dt / 2), stateAt(time + dt)],
      );
    }
  }

  private allowedStep(time: number, dt: number): number {
    this.supply(time, dt);
    return courantNumber(this.setup, this.scheme, this.backend.steps) * this.backend.stableStep();
  }

  /** The longest step up to `span` that no boundary value within it forbids. */
  private lookAhead(time: number, span: number): number {
    const samples = Math.max(2, Math.ceil((RESOLUTION * span) / (time + span)));
    let allowed = span;
    for (let k = 1; k <= samples; k++) {
      allowed = Math.min(allowed, this.allowedStep(time + (span * k) / samples, 0));
      if (allowed < (span * k) / samples) return Math.max(allowed, (span * (k - 1)) / samples);
    }
    return span;
  }

  /** Supplies the values of the next step, and returns the time that it must not pass. */
  private prepareStep(target: number): number {
    const { time } = this.backend;
    const { dt: fixed, cfl } = this.scheme;
    if (fixed !== undefined) {
      this.supply(time, Math.min(fixed, target - time));
      return target;
    }
    const span = Math.min(this.allowedStep(time, 0), target - time);
    let dt = this.lookAhead(time, Number.isFinite(span) ? span : cfl * this.setup.axes[0].spacing);
    for (let allowed = this.allowedStep(time, dt); allowed < dt * (1 - 1e-9); allowed = this.allowedStep(time, dt)) {
      dt = Math.min(allowed, 0.99 * dt);
    }
    return time + dt * (1 + 1e-9) >= target ? target : time + dt;
  }
}
