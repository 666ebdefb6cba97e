import type { Scheme } from './problem/scheme';
import type { BackendName, Interval, RealArray } from './problem/types';

/** All that a run remembers besides its problem and its cell values. */
export interface Clock {
  time: number;
  steps: number;
  /** With a fixed step, time is `anchorTime + (steps - anchorSteps) * dt`, so that no round-off builds up. */
  anchorTime: number;
  anchorSteps: number;
  /** The range of the first variable over the initial data, later edits and the inflow so far. */
  bounds: Interval;
}

/** How a call to `advance` ended. After a failure the state is that of the last whole step. */
export type Outcome = 'ok' | 'blow-up' | 'step-too-large' | 'no-convergence' | 'stalled';

/** The conserved variables outside an inflow boundary at the start, middle and end of a step. */
export type InflowStates = readonly [start: number[], middle: number[], end: number[]];

export interface Backend {
  readonly name: BackendName;
  readonly threads: number;
  readonly time: number;
  readonly steps: number;
  clock: Clock;
  /** The conserved variables in place. A step may move them. */
  variables(): RealArray[];
  /** Takes note of values written into `variables()`. False if one is not finite or not physical. */
  rescan(): boolean;
  /** Called once, before the first step. */
  start(scheme: Scheme): void;
  setInflow(side: number, states: InflowStates): void;
  /** The step at Courant number 1 for the present state and inflow; infinite if nothing moves. */
  stableStep(): number;
  /** Steps until the time is `target` (which may be infinite), or `maxSteps` are done. */
  advance(target: number, maxSteps: number): Outcome;
  dispose(): void;
}
