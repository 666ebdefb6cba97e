export { TvdError, type TvdErrorCode } from './errors';
export type {
  BackendName,
  Boundaries,
  Boundary,
  Equation,
  Integrator,
  Limiter,
  NumericalFlux,
  Precision,
  Problem,
  Profile,
  RealArray,
  Signal,
  SolverOptions,
} from './problem/types';
export { type RestoreOptions, restoreSolver } from './solver/restore';
export { createSolver, solve } from './solver/solve';
export type {
  Diagnostics,
  Field,
  Progress,
  RunOptions,
  ScalarDiagnostics,
  Solution,
  SolveOptions,
  Solver,
  SystemDiagnostics,
  Variable,
} from './solver/types';
