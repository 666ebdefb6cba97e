// tvd_set and tvd_get.
import { Boundary, Equation, Integrator, Key, Limiter, MAX_THREADS, NumericalFlux, Status } from '../abi';
import { REAL } from '../kernels/lanes';
import { bounds, mesh, reachable, report, run, settings, step } from '../layout';
import { chunkCount } from './pass';
import { resolveScheme } from './scheme';
import { stableStep } from './speeds';

const MOST_CELLS = 1 << 30;

function isWhole(value: f64, least: f64, most: f64): bool {
  return value >= least && value <= most && value === floor(value);
}

@inline
function isBoundary(key: Key): bool {
  return key >= Key.BoundaryLeft && key <= Key.BoundaryTop;
}

function isAllowed(key: Key, value: f64): bool {
  if (isBoundary(key)) return isWhole(value, 0, Boundary.Host);
  switch (key) {
    case Key.Equation:
      return isWhole(value, Equation.Advection, Equation.Euler);
    case Key.CellsX:
      return isWhole(value, 1, MOST_CELLS);
    case Key.CellsY:
      return isWhole(value, 0, MOST_CELLS);
    case Key.NumericalFlux:
      return isWhole(value, 0, NumericalFlux.Hllc);
    case Key.Integrator:
      return isWhole(value, 0, Integrator.ModifiedImplicit);
    case Key.Threads:
      return isWhole(value, 1, MAX_THREADS);
    case Key.Limiter:
      return isWhole(value, 0, Limiter.Custom);
    case Key.Steps:
    case Key.AnchorSteps:
      return isWhole(value, 0, f64.MAX_SAFE_INTEGER);
    case Key.Kappa:
      return abs(value) <= 1;
    case Key.Cfl:
      return value >= 0 && value <= 1;
    case Key.ParameterA:
    case Key.ParameterB:
    case Key.LowBound:
    case Key.HighBound:
      return isFinite(value);
    case Key.CellWidthX:
    case Key.CellWidthY:
    case Key.SlopeBound:
    case Key.Dt:
    case Key.Time:
    case Key.AnchorTime:
      return isFinite(value) && value >= 0;
    default:
      return false;
  }
}

function setEquation(equation: Equation): void {
  settings.equation = equation;
  settings.parameterB = 1;
  if (equation === Equation.BuckleyLeverett) settings.parameterA = 0.5;
  else if (equation === Equation.ShallowWater) settings.parameterA = 9.81;
  else settings.parameterA = equation === Equation.Euler ? 1.4 : 1;
}

function setProblem(key: Key, value: f64): void {
  mesh.isConfigured = false;
  if (key === Key.Equation) setEquation(<i32>value);
  else if (key === Key.ParameterA) settings.parameterA = value;
  else if (key === Key.ParameterB) settings.parameterB = value;
  else if (key === Key.CellsX) settings.cellsX = <i32>value;
  else if (key === Key.CellsY) settings.cellsY = <i32>value;
  else if (key === Key.CellWidthX) settings.cellWidthX = value;
  else if (key === Key.CellWidthY) settings.cellWidthY = value;
  else if (key === Key.NumericalFlux) settings.numericalFlux = <i32>value;
  else if (key === Key.Integrator) settings.integrator = <i32>value;
  else if (key === Key.Threads) settings.threads = <i32>value;
  else {
    const shift = 8 * (key - Key.BoundaryLeft);
    settings.boundaries = (settings.boundaries & ~(0xff << shift)) | ((<u32>value) << shift);
  }
}

function setStepping(key: Key, value: f64): void {
  if (key === Key.Limiter) {
    settings.limiter = <i32>value;
    settings.kappa = 1.0 / 3;
  } else if (key === Key.Kappa) settings.kappa = value;
  else if (key === Key.SlopeBound) settings.slopeBound = value;
  else if (key === Key.Cfl) settings.cfl = value;
  else if (key === Key.AnchorTime) run.anchorTime = value;
  else if (key === Key.AnchorSteps) run.anchorSteps = value;
  else if (key === Key.LowBound || key === Key.HighBound) {
    if (key === Key.LowBound) bounds.low = value;
    else bounds.high = value;
    // The bounds decide which cells of a system are dry.
    run.isScanned = run.isScanned && !mesh.isSystem;
  } else {
    if (key === Key.Dt) settings.dt = value;
    else if (key === Key.Time) run.time = value;
    else run.steps = value;
    run.anchorTime = run.time;
    run.anchorSteps = run.steps;
  }
}

export function setKey(key: Key, value: f64): Status {
  if (!isAllowed(key, value)) return Status.BadArgument;
  if (key < Key.Limiter) setProblem(key, value);
  else setStepping(key, value);
  return Status.Ok;
}

function getResult(key: Key): f64 {
  if (key === Key.Time) return run.time;
  if (key === Key.Steps) return run.steps;
  if (key === Key.AnchorTime) return run.anchorTime;
  if (key === Key.AnchorSteps) return run.anchorSteps;
  if (key === Key.LowBound) return bounds.low;
  if (key === Key.HighBound) return bounds.high;
  if (key === Key.Variables) return mesh.variables;
  if (key === Key.Chunks) return step.isUnderWay ? chunkCount() : 0;
  if (key === Key.StableStep) return stableStep();
  if (key === Key.RangeLow) return reachable.low;
  if (key === Key.RangeHigh) return reachable.high;
  if (key === Key.Mass) return report.mass;
  if (key === Key.Min) return report.min;
  if (key === Key.Max) return report.max;
  if (key === Key.TotalVariation) return report.totalVariation;
  if (key !== Key.GhostLayers) return NaN;
  resolveScheme();
  return step.halo;
}

/** NaN for a key that cannot be read, or not yet. */
export function getKey(key: Key): f64 {
  if (key === Key.RealBytes) return REAL;
  return mesh.isConfigured ? getResult(key) : NaN;
}
