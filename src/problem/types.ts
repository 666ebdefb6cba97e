import type * as names from './names';

export type Interval = readonly [number, number];
type Named<Name extends string> = Name | { name: Name };

/** A formula in `u`. A function works too, on the reference backend. */
export type FluxFunction = string | ((u: number) => number);

export type Equation =
  | (typeof names.EQUATIONS)[number]
  | { name: 'advection'; speed?: number | readonly [number, number] }
  | { name: 'burgers' }
  | { name: 'traffic'; maxSpeed?: number; maxDensity?: number }
  | { name: 'buckley-leverett'; viscosityRatio?: number }
  | { name: 'custom'; flux: FluxFunction | readonly [FluxFunction, FluxFunction] }
  | { name: 'shallow-water'; gravity?: number }
  | { name: 'euler'; gamma?: number };

export type LimiterName = (typeof names.LIMITERS)[number];
export type Limiter =
  Named<LimiterName> | { name: 'kappa'; kappa?: number } | { name: 'custom'; phi: string | ((r: number) => number) };

export type NumericalFluxName = (typeof names.NUMERICAL_FLUXES)[number];
export type NumericalFlux = Named<NumericalFluxName>;

export type IntegratorName = (typeof names.INTEGRATORS)[number];
export type Integrator = Named<IntegratorName> | { name: 'modified-predictor-corrector'; implicit?: boolean };

export type SystemField = (typeof names.SYSTEM_FIELDS)[number];
type PerField<Value> = { [Field in SystemField]?: Value };

/** A number, a formula in `x` (and `y`), a function, or cell values with x fastest. */
export type Profile = number | string | ((x: number, y: number) => number) | ArrayLike<number>;

/** A number, a formula in `t`, or a function of time. */
export type Signal = number | string | ((t: number) => number);

export type Boundary = Named<(typeof names.BOUNDARIES)[number]> | { name: 'inflow'; value: Signal | PerField<Signal> };
export type Boundaries = { [Side in (typeof names.SIDES)[number]]?: Boundary };

export interface Problem {
  equation: Equation;
  /** `[a, b]`, or `[[a, b], [c, d]]` in 2-D. The unit interval or square by default. */
  domain?: Interval | readonly [Interval, Interval];
  /** A count, or `[nx, ny]` in 2-D. The length of an `initial` array by default. */
  cells?: number | readonly [number, number];
  initial: Profile | PerField<Profile>;
  /** Whether a formula or function is taken at cell centres (the default) or averaged over cells. */
  sampling?: (typeof names.SAMPLINGS)[number];
  boundary?: Boundary | Boundaries;
  limiter?: Limiter;
  numericalFlux?: NumericalFlux;
  integrator?: Integrator;
  /** A Courant number, at most 1. By default 0.9 of the scheme's bound. */
  cfl?: number;
  /** A fixed step, in place of `cfl`. */
  dt?: number;
  endTime?: number;
  /** Increasing times, or every multiple of an interval up to `endTime`. */
  outputTimes?: readonly number[] | { every: number };
}

export type BackendName = (typeof names.BACKENDS)[number];
export type Precision = (typeof names.PRECISIONS)[number];
export type RealArray = Float64Array | Float32Array;

export interface SolverOptions {
  backend?: BackendName;
  precision?: Precision;
  /** The most threads to use. A mesh too small to gain uses fewer. */
  threads?: number;
  /** `tvd-solver/tvd.wasm` (or `tvd-f32.wasm`) compiled ahead, for hosts that refuse to compile bytes. */
  module?: WebAssembly.Module;
}
