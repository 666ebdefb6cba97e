// Checks how the settings fit together, and lays out memory for them.
import { Boundary, Equation, Formula, Integrator, NumericalFlux, Status } from '../abi';
import { customLimiterAtZero } from '../faces';
import { lengthOf } from '../formula';
import { Range } from '../kernels/arrays';
import { REAL } from '../kernels/lanes';
import { bounds, mesh, range, run, SCRATCH, settings } from '../layout';
import { tileCount } from '../mesh/tile';
import { surveyBuiltIn } from '../scalar/landmarks';
import { scratchBytes, useThread } from '../scratch';

const PAGE: f64 = 65536;
const MOST_PAGES: f64 = 65535;

function deriveMesh(): void {
  const isGas = settings.equation === Equation.Euler;
  mesh.isSystem = isGas || settings.equation === Equation.ShallowWater;
  mesh.dimensions = settings.cellsY > 0 ? 2 : 1;
  mesh.variables = mesh.isSystem ? 1 + mesh.dimensions + i32(isGas) : 1;
  mesh.rows = max(settings.cellsY, 1);
  mesh.spacingX = settings.cellWidthX > 0 ? settings.cellWidthX : 1 / <f64>settings.cellsX;
  mesh.spacingY = settings.cellWidthY > 0 ? settings.cellWidthY : 1 / <f64>mesh.rows;
  mesh.threads = max(settings.threads, 1);
  const sharpest = isGas ? NumericalFlux.Hllc : mesh.isSystem ? NumericalFlux.Hll : NumericalFlux.Godunov;
  mesh.numericalFlux = settings.numericalFlux === NumericalFlux.Default ? sharpest : settings.numericalFlux;
  const usual = mesh.isSystem ? Integrator.Hancock : Integrator.Heun;
  mesh.integrator = settings.integrator === Integrator.Default ? usual : settings.integrator;
}

function equationFits(): bool {
  const equation = settings.equation;
  if (equation === Equation.Custom) {
    for (let formula = <i32>Formula.FluxX; formula <= 2 * mesh.dimensions; formula++)
      if (lengthOf(formula) === 0) return false;
    return true;
  }
  if (equation === Equation.Advection || equation === Equation.Burgers) return true;
  return (
    settings.parameterA > (equation === Equation.Euler ? 1 : 0) &&
    (equation !== Equation.Traffic || settings.parameterB > 0)
  );
}

function schemeFits(): bool {
  const flux = mesh.numericalFlux;
  if (!mesh.isSystem) return flux <= NumericalFlux.Rusanov;
  const hasFlux =
    flux >= NumericalFlux.Rusanov && (flux !== NumericalFlux.Hllc || settings.equation === Equation.Euler);
  return hasFlux && mesh.integrator !== Integrator.FivePoint && mesh.integrator <= Integrator.Hancock;
}

function boundaryFits(side: i32): bool {
  const boundary = settings.boundary(side);
  if (boundary === Boundary.Periodic) return settings.boundary(side ^ 1) === Boundary.Periodic;
  // Ghost cells given once in a step cannot serve a second sweep, or an iteration over the whole mesh.
  if (boundary === Boundary.Host) return mesh.dimensions === 1 && mesh.integrator !== Integrator.ModifiedImplicit;
  return boundary !== Boundary.Wall || mesh.isSystem;
}

@inline
function roundUp(bytes: f64, unit: f64): f64 {
  return ceil(bytes / unit) * unit;
}

/** Sizes are f64 until they are known to fit in an address. */
function layOut(): Status {
  const copies = 1 + mesh.dimensions + i32(mesh.integrator === Integrator.ModifiedImplicit);
  // The gap keeps equal cells of two arrays out of the same cache set, and loops may read into it.
  const variableBytes = roundUp(<f64>settings.cellsX * mesh.rows * REAL, 4096) + 1088;
  const stateBytes = variableBytes * mesh.variables * copies;
  if (stateBytes > MOST_PAGES * PAGE) return Status.TooLarge;
  mesh.scratchBytes = scratchBytes(settings.registers);
  mesh.tileRanges = SCRATCH + mesh.threads * mesh.scratchBytes;
  const rangeBytes = mesh.dimensions === 1 ? tileCount(0) * <i32>offsetof<Range>() : 0;
  const firstCopy = roundUp(<f64>mesh.tileRanges + rangeBytes, 4096);
  const pages = ceil((firstCopy + stateBytes) / PAGE);
  if (pages > MOST_PAGES) return Status.TooLarge;
  if (pages > memory.size() && memory.grow(<i32>pages - memory.size()) < 0) return Status.TooLarge;
  mesh.firstCopy = <usize>firstCopy;
  mesh.variableBytes = <usize>variableBytes;
  mesh.copyBytes = mesh.variables * mesh.variableBytes;
  return Status.Ok;
}

export function configure(): Status {
  mesh.isConfigured = false;
  if (settings.equation === 0 || settings.cellsX === 0) return Status.BadCombination;
  deriveMesh();
  if (!equationFits() || !schemeFits()) return Status.BadCombination;
  for (let side = 0; side < 2 * mesh.dimensions; side++) if (!boundaryFits(side)) return Status.BadCombination;
  const status = layOut();
  if (status !== Status.Ok) return status;

  useThread(0);
  for (let axis = 0; axis < mesh.dimensions && !mesh.isSystem; axis++) surveyBuiltIn(axis);
  settings.limiterAtZero = customLimiterAtZero();
  run.time = run.steps = run.anchorTime = run.anchorSteps = 0;
  run.state = mesh.firstCopy;
  run.isScanned = false;
  range.clear();
  bounds.clear();
  mesh.isConfigured = true;
  return Status.Ok;
}
