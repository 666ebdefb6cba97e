// Linear memory, laid out by hand since there is no allocator:
//
//   constants | records | formulas | scratch of each thread | range of each tile | 2 to 4 copies of the state
//   0           RECORDS              SCRATCH
//
// Everything that threads share lives here. WebAssembly globals belong to one instance, and so to one thread.
import {
  Boundary,
  Equation,
  Integrator,
  Limiter,
  MAX_GHOST_LAYERS,
  MAX_INSTRUCTIONS,
  MAX_LANDMARKS,
  NumericalFlux,
} from './abi';
import { Range } from './kernels/arrays';

export const MAX_VARIABLES = 4;
export const FORMULA_COUNT = 5;
export const INSTRUCTION_BYTES = 32;

/** What the host asked for. Zero means the default. */
@unmanaged
export class Settings {
  equation: Equation;
  parameterA: f64;
  parameterB: f64;
  cellsX: i32;
  cellsY: i32;
  cellWidthX: f64;
  cellWidthY: f64;
  /** One byte for each side. */
  boundaries: u32;
  numericalFlux: NumericalFlux;
  integrator: Integrator;
  threads: i32;
  limiter: Limiter;
  kappa: f64;
  slopeBound: f64;
  cfl: f64;
  dt: f64;
  registers: i32;
  limiterAtZero: f64;

  @inline
  boundary(side: i32): Boundary {
    return (this.boundaries >> (8 * side)) & 0xff;
  }
}

/** What `configure` derives from the settings. */
@unmanaged
export class Mesh {
  isConfigured: bool;
  isSystem: bool;
  dimensions: i32;
  variables: i32;
  /** 1 in one dimension. */
  rows: i32;
  spacingX: f64;
  spacingY: f64;
  numericalFlux: NumericalFlux;
  integrator: Integrator;
  threads: i32;
  scratchBytes: usize;
  tileRanges: usize;
  firstCopy: usize;
  copyBytes: usize;
  variableBytes: usize;
}

/** The state between steps. */
@unmanaged
export class Run {
  time: f64;
  steps: f64;
  anchorTime: f64;
  anchorSteps: f64;
  state: usize;
  /** Whether the speeds, `range` and the tiles' ranges describe `state`. */
  isScanned: bool;
  speedX: f64;
  speedY: f64;
}

/** The step under way, and its present pass over the mesh. */
@unmanaged
export class Step {
  isUnderWay: bool;
  dt: f64;
  end: f64;
  isCutShort: bool;
  /** The largest wave speeds, with those of the boundary values. */
  speedX: f64;
  speedY: f64;
  limiter: Limiter;
  /** Whether the limiter is TVD, and whether face values are sure to stay within the range of their stencil. */
  isTvd: bool;
  isBounded: bool;
  reach: i32;
  halo: i32;
  /** The depth or density up to which a cell is dry. */
  dry: f64;
  /** How often a system's step has failed; after the first time, fluxes fall back to first order where needed. */
  failures: i32;
  sweep: i32;
  axis: i32;
  /** dt/dx along `axis`. */
  ratio: f64;
  source: usize;
  target: usize;
  /** The state whose coefficients (5.15) the modified predictor-corrector uses. */
  iterate: usize;
  iteration: i32;
  isIterating: bool;
}

@unmanaged
export class Report {
  mass: f64;
  min: f64;
  max: f64;
  totalVariation: f64;
}

export const RECORDS: usize = 65536;
// Lazy, so that they are constants and the module needs no start function.
@lazy
export const settings = changetype<Settings>(RECORDS);
@lazy
export const mesh = changetype<Mesh>(RECORDS + 256);
@lazy
export const run = changetype<Run>(RECORDS + 512);
@lazy
export const step = changetype<Step>(RECORDS + 768);
@lazy
export const report = changetype<Report>(RECORDS + 1024);
/** The range of the first variable now. */
@lazy
export const range = changetype<Range>(RECORDS + 1088);
/** `range` with the values outside the boundaries. */
@lazy
export const reachable = changetype<Range>(RECORDS + 1104);
/** Its range over the initial data, the host's edits and the boundary values so far. */
@lazy
export const bounds = changetype<Range>(RECORDS + 1120);
/** `bounds` as they will be if the step under way succeeds. */
@lazy
export const stepBounds = changetype<Range>(RECORDS + 1136);

export const FORMULA_LENGTHS: usize = RECORDS + 1152;
/** By side, layer or moment, and variable. */
export const OUTSIDE_VALUES: usize = RECORDS + 1280;
export const LANDMARKS: usize = OUTSIDE_VALUES + 4 * MAX_GHOST_LAYERS * MAX_VARIABLES * 8;
export const LANDMARK_BYTES: usize = 64 + 2 * MAX_LANDMARKS * 16;
export const FORMULAS: usize = RECORDS + 32768;
export const SCRATCH: usize = FORMULAS + FORMULA_COUNT * MAX_INSTRUCTIONS * INSTRUCTION_BYTES;
