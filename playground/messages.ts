// What the page and its worker say to each other. The worker answers every request, in order.
import type { BackendName, Problem } from 'tvd-solver';
import type { LimiterAnalysis } from 'tvd-solver/analysis';
import type { Scenario } from './scenario';

export type Interval = readonly [number, number];
export type Line = [x: number[], y: number[]];

/** The part of a 1-D domain that is on screen, and how many pixels it has. */
export interface Viewport {
  span?: Interval;
  pixels: number;
}

export interface Failure {
  message: string;
  key?: string;
}

export interface LimiterReport {
  label: string;
  /** Missing for a limiter with no function phi. */
  analysis?: Omit<LimiterAnalysis, 'phi' | 'psi'>;
  curve: Line;
}

/** What stays the same during a run. */
export interface Outline {
  fields: string[];
  domain: Interval[];
  cells: number;
  endTime: number;
  threads: number;

  limiters: LimiterReport[];
}

export interface Picture {
  image: ImageData;
  range: Interval;
}

/** Of the first field. */
export interface Measures {
  /** Missing in some frames of a large mesh. */
  totalVariation?: number;
  /** In the L1 norm, where the exact solution is known. */
  error?: number;
}

export interface Frame {
  time: number;
  steps: number;
  isOver: boolean;
  /** Whether the time for this frame ran out before the goal was reached. */
  isBehind: boolean;
  /** `lines` in 1-D and `pictures` in 2-D have an item for each field. */
  runs: { lines: Line[]; pictures: Picture[]; measures: Measures; hasFailed: boolean }[];
  exact?: Line[];
  warnings: string[];
  /** Cell updates per second. */
  rate?: number;
}

/** Cell updates per second of each backend that can run the problem, on one small mesh. */
export type Rates = { [Backend in BackendName]?: number };

export interface Requests {
  open(scenario: Scenario): Promise<Outline>;
  /** Goes towards the time `goal`, for a few milliseconds at most; or takes one step. */
  advance(goal: number | 'step', viewport: Viewport): Promise<Frame>;
  race(problem: Problem): Promise<Rates>;
  csv(run: number): Promise<Blob>;
}

export type Reply = { value: unknown } | { failure: Failure };
