import type { BackendName, Precision, Problem, RealArray, SolverOptions } from '../problem/types';

type EquationName<P extends Problem> = P['equation'] extends infer E
  ? E extends { name: infer Name }
    ? Name
    : E
  : never;
/** `boolean` where the type of the problem does not tell. */
type IsPlane<P extends Problem> = 'cells' extends keyof P
  ? P['cells'] extends infer C
    ? C extends readonly number[]
      ? true
      : false
    : never
  : false;
type Vector<Name extends string, Plane> = Plane extends true ? `${Name}X` | `${Name}Y` : Name;
type ByEquation<Name, Water, Gas> = Name extends 'shallow-water' ? Water : Name extends 'euler' ? Gas : 'u';

/** The fields of a problem's results: `u`, or `density`, `velocity` and so on. */
export type Field<P extends Problem = Problem> = ByEquation<
  EquationName<P>,
  'depth' | Vector<'velocity', IsPlane<P>>,
  'density' | Vector<'velocity', IsPlane<P>> | 'pressure'
>;

/** The conserved variables, which are what a solver stores. */
export type Variable<P extends Problem = Problem> = ByEquation<
  EquationName<P>,
  'depth' | Vector<'momentum', IsPlane<P>>,
  'density' | Vector<'momentum', IsPlane<P>> | 'energy'
>;

type YOf<Plane> = Plane extends true ? Float64Array : undefined;

/** Plain data, which the caller owns. 2-D fields are stored with x fastest. */
export type Solution<P extends Problem = Problem> = {
  /** Cell centres. */
  x: Float64Array;
  time: number;
  steps: number;
  backend: BackendName;
  warnings: string[];
} & ([IsPlane<P>] extends [true] ? { y: Float64Array } : { y?: YOf<IsPlane<P>> }) & {
    [Name in Field<P>]: Float64Array;
  };

export interface ScalarDiagnostics {
  /** The integral of u. */
  mass: number;
  min: number;
  max: number;
  /** (1.13), with the jump across a periodic boundary. In 2-D each jump is weighted by the length of its face. */
  totalVariation: number;
}

/** The integrals of the conserved variables, and the extremes and total variation of each field. */
export type SystemDiagnostics<P extends Problem = Problem> = {
  [Name in 'mass' | Exclude<Variable<P>, 'u' | 'depth' | 'density'>]: number;
} & { [Measure in 'min' | 'max' | 'totalVariation']: { [Name in Exclude<Field<P>, 'u'>]: number } };

type DiagnosticsOf<Name, P extends Problem> = Name extends 'shallow-water' | 'euler'
  ? SystemDiagnostics<P>
  : ScalarDiagnostics;
export type Diagnostics<P extends Problem = Problem> = DiagnosticsOf<EquationName<P>, P>;

export interface Progress {
  time: number;
  steps: number;
  /** From 0 to 1 over the call. */
  fraction: number;
}

export interface RunOptions {
  signal?: AbortSignal;
  /** Called between steps, about every 10 ms and at the end. */
  onProgress?(progress: Progress): void;
}

export interface SolveOptions<P extends Problem = Problem> extends SolverOptions, RunOptions {
  /** Called at each of `outputTimes`. The run waits for a returned promise. */
  onFrame?(solution: Solution<P>): unknown;
}

export interface Solver<P extends Problem = Problem> {
  /** The problem without `initial`, with its mesh and every default scheme choice written out. */
  readonly problem: Omit<Problem, 'initial'>;
  readonly fields: readonly Field<P>[];
  /** Cell centres, computed on first use. */
  readonly x: Float64Array;
  readonly y: YOf<IsPlane<P>>;
  readonly time: number;
  readonly steps: number;
  /** The size of the next step, unless a target cuts it short. Infinite where nothing moves. */
  readonly stepSize: number;
  readonly backend: BackendName;
  readonly precision: Precision;
  /** The threads in use. */
  readonly threads: number;
  readonly warnings: string[];
  step(count?: number): void;
  /** Lands exactly on `time`. */
  advanceTo(time: number): void;
  /** `advanceTo` that lets the event loop run between steps. After an abort the solver is still usable. */
  runTo(time: number, options?: RunOptions): Promise<void>;
  /** The caller's own copy of a field, by default the first; or of its cells from `start` up to `end`. */
  values(field?: Field<P>, start?: number, end?: number): Float64Array;
  /**
   * A conserved variable, by default the first, in the solver's own memory. It may be read and written until
   * the next step, which starts from what it then holds.
   */
  view(variable?: Variable<P>): RealArray;
  /** Copies of every field, as `solve` returns them. */
  solution(): Solution<P>;
  diagnostics(): Diagnostics<P>;
  save(): Uint8Array;
  /** Ends the threads and lets go of the memory. A forgotten solver is cleaned up too, but later. */
  dispose(): void;
}
