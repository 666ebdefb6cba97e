// tvd_set and tvd_get.
import {
  Boundary,
  Integrator,
  Key,
  Limiter,
  MAX_ARRAYS,
  MAX_THREADS,
  MAX_VARIABLES,
  NumericalFlux,
  Status,
} from '../abi';
import { describeEquation } from '../equations/index';
import { emittedSlot } from '../formulas/interpreter';
import { REAL } from '../kernels/lanes';
import { law } from '../law';
import { axisOf, boundaries, bounds, mesh, parameters, reachable, report, run, settings, step } from '../layout';
import { chunkCount } from './pass';
import { resolveScheme } from './scheme';
import { diffusiveStep, stableStep } from './speeds';
import { nextStep } from './step';

const MOST_CELLS = 1 << 30;

function isWhole(value: f64, least: f64, most: f64): bool {
  return value >= least && value <= most && value === floor(value);
}

function isAllowed(key: Key, value: f64): bool {
  switch (key) {
    case Key.Equation:
      return isWhole(value, 1, 255);
    case Key.CellsX:
      return isWhole(value, 1, MOST_CELLS);
    case Key.CellsY:
      return isWhole(value, 0, MOST_CELLS);
    case Key.BoundaryLeft:
    case Key.BoundaryRight:
    case Key.BoundaryBottom:
    case Key.BoundaryTop:
      return isWhole(value, 0, Boundary.Level);
    case Key.NumericalFlux:
      return isWhole(value, 0, NumericalFlux.Hllc);
    case Key.Integrator:
      return isWhole(value, 0, Integrator.ModifiedImplicit);
    case Key.Threads:
      return isWhole(value, 1, MAX_THREADS);
    case Key.SystemVariables:
      return isWhole(value, 1, MAX_VARIABLES);
    case Key.NormalX:
    case Key.NormalY:
      return isWhole(value, 0, 2.0 ** MAX_VARIABLES - 1);
    case Key.Arrays:
    case Key.SolidArray:
      return isWhole(value, 0, MAX_ARRAYS);
    case Key.Splitting:
    case Key.HostShortens:
    case Key.SkipsShortCuts:
      return isWhole(value, 0, 1);
    case Key.Limiter:
      return isWhole(value, 0, Limiter.Weno5);
    case Key.Steps:
    case Key.AnchorSteps:
      return isWhole(value, 0, f64.MAX_SAFE_INTEGER);
    case Key.Kappa:
      return abs(value) <= 1;
    case Key.Cfl:
      return value >= 0 && value <= 1;
    case Key.ParameterA:
    case Key.ParameterB:
    case Key.ParameterC:
    case Key.OriginX:
    case Key.OriginY:
    case Key.Time:
    case Key.AnchorTime:
    case Key.LowBound:
    case Key.HighBound:
      return isFinite(value);
    case Key.CellWidthX:
    case Key.CellWidthY:
    case Key.SlopeBound:
    case Key.Dt:
      return isFinite(value) && value >= 0;
  }
  return false;
}

/** False for a key that may change between steps. */
function setProblem(key: Key, value: f64): bool {
  const whole = <i32>min(max(value, 0), MOST_CELLS);
  if (key === Key.Equation) settings.equation = whole;
  else if (key === Key.ParameterA || key === Key.ParameterB) parameters[key - Key.ParameterA] = value;
  else if (key === Key.ParameterC) parameters[2] = value;
  else if (key === Key.CellsX || key === Key.CellsY) axisOf(key - Key.CellsX).givenCells = whole;
  else if (key === Key.CellWidthX || key === Key.CellWidthY) axisOf(key - Key.CellWidthX).givenSpacing = value;
  else if (key === Key.OriginX || key === Key.OriginY) axisOf(key - Key.OriginX).origin = value;
  else if (key === Key.NormalX || key === Key.NormalY) axisOf(key - Key.NormalX).givenNormal = whole;
  else if (key >= Key.BoundaryLeft && key <= Key.BoundaryTop) boundaries[key - Key.BoundaryLeft] = whole;
  else if (key === Key.NumericalFlux) settings.numericalFlux = whole;
  else if (key === Key.Integrator) settings.integrator = whole;
  else if (key === Key.Threads) settings.threads = whole;
  else if (key === Key.SystemVariables) settings.systemVariables = whole;
  else if (key === Key.Arrays) settings.arrays = whole;
  else if (key === Key.SolidArray) settings.solidArray = whole;
  else if (key === Key.Splitting) settings.splitting = whole;
  else return false;
  return true;
}

function setStepping(key: Key, value: f64): void {
  if (key === Key.Limiter) {
    settings.limiter = <i32>value;
    settings.kappa = 1.0 / 3;
  } else if (key === Key.Kappa) settings.kappa = value;
  else if (key === Key.SlopeBound) settings.slopeBound = value;
  else if (key === Key.Cfl) settings.cfl = value;
  else if (key === Key.HostShortens) settings.hostShortens = value !== 0;
  else if (key === Key.SkipsShortCuts) settings.skipsShortCuts = value !== 0;
  else if (key === Key.AnchorTime) run.anchorTime = value;
  else if (key === Key.AnchorSteps) run.anchorSteps = value;
  else if (key === Key.LowBound || key === Key.HighBound) {
    if (key === Key.LowBound) bounds.low = value;
    else bounds.high = value;
    // The bounds decide which cells of a system are dry.
    run.isScanned = run.isScanned && law.hasMaximumPrinciple;
  } else {
    if (key === Key.Dt) settings.dt = value;
    else if (key === Key.Steps) run.steps = value;
    else {
      run.time = value;
      run.isScanned = run.isScanned && mesh.readersOfTime === 0;
    }
    run.anchorTime = run.time;
    run.anchorSteps = run.steps;
  }
}

export function setKey(key: Key, value: f64): Status {
  if (!isAllowed(key, value) || (key === Key.Equation && !describeEquation(<i32>value, true)))
    return Status.BadArgument;
  if (setProblem(key, value)) mesh.isConfigured = false;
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
  if (key === Key.Variables) return law.variables;
  if (key === Key.Chunks) return step.isUnderWay ? chunkCount(step.axis) : 0;
  if (key === Key.StableStep) return stableStep();
  if (key === Key.NextStep) return run.shortened > 0 ? run.shortened : nextStep();
  if (key === Key.DiffusiveStep) return diffusiveStep();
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
  if (key === Key.EmittedSlot) return emittedSlot();
  return mesh.isConfigured ? getResult(key) : NaN;
}
