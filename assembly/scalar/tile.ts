// One tile of a scalar law, from the source of a pass to its target.
import { Integrator, Limiter } from '../abi';
import { tallySides, touchesSide } from '../budget';
import { fill, Range, scan } from '../kernels/arrays';
import { OVERRUN, REAL, readReal } from '../kernels/lanes';
import { mesh, settings, step, stepBounds } from '../layout';
import { includeOutside } from '../mesh/boundaries';
import { cells, endCell, firstCell, isInterior, narrowTile, offset, stride } from '../mesh/tile';
import { gather } from '../mesh/transfer';
import { Moment, setMoment } from '../moments';
import { isModified } from '../rules';
import { findings, Group, group, Plane, plane, tileRange } from '../scratch';
import { momentOf, ratioOf, shareOf } from '../stages';
import { isNearBound, removeRoundOff, takeRangeFromEnds } from './bounds';
import { stepFivePoint } from './five-point';
import { isUpwindFlux, upwindDirection } from './fluxes';
import { stepIncremental } from './incremental';
import { fluxAt } from './landmarks';
import { stepMuscl } from './muscl';

/** At Courant numbers up to 1, no stage or face value strays further than this many widths of the tile's range. */
const STRAY = 32;
const LEAST_PART_BYTES = 1024;

/** Whether `tileRange` is that of the result that this pass is about to measure. */
let knowsOutput = false;

/** In one dimension each step leaves the range of every tile for the next, which then needs no scan of its own. */
@inline
function storedRange(index: i32): Range {
  return changetype<Range>(mesh.tileRanges + index * offsetof<Range>());
}

/** Finds the range of all that the tile's step depends on. `known` is that of its own cells. */
function measureInput(base: usize, known: Range | null): void {
  const range = tileRange();
  const start = firstCell(step.halo) * stride;
  const end = endCell(step.halo) * stride;
  range.clear();
  if (known) {
    range.include(known.low, known.high);
    scan(range, base + start, -start);
    scan(range, base + cells * stride, end - cells * stride);
  } else scan(range, base + start, end - start);
  if (isInterior()) return;
  includeOutside(range, 2 * step.axis);
  includeOutside(range, 2 * step.axis + 1);
}

function scanOutput(values: usize): void {
  tileRange().clear();
  scan(tileRange(), values, cells * stride);
}

export function measureOutput(index: i32, values: usize): void {
  const range = tileRange();
  if (!knowsOutput) scanOutput(values);
  knowsOutput = false;
  findings().include(range.low, range.high);
  if (mesh.dimensions === 2) return;
  storedRange(index).low = range.low;
  storedRange(index).high = range.high;
}

/** Widens the tile's range to hold every face and stage value of its step. */
function widenRange(): void {
  const range = tileRange();
  // The five-point scheme takes its fluxes between cell values.
  const staysInRange = step.isBounded || mesh.integrator === Integrator.FivePoint;
  const isTame = mesh.integrator !== Integrator.ModifiedImplicit && (step.isTvd || step.limiter !== Limiter.Custom);
  let stray = staysInRange ? 0 : isTame ? STRAY * (range.high - range.low) : Infinity;
  stray = settings.skipsShortCuts ? Infinity : stray + step.roundOff;
  if (staysInRange || step.limiter === Limiter.Weno5) {
    range.include(max(range.low - stray, stepBounds.low), min(range.high + stray, stepBounds.high));
  } else range.include(range.low - stray, range.high + stray);
}

function copyConstant(out: usize, value: f64): void {
  fill(out, value, cells * stride);
  if (!touchesSide()) return;
  const flux = group(Group.Flux);
  fill(flux - stride, fluxAt(step.axis, value), (cells + 1) * stride);
  tallySides(0, flux, mesh.isStagewise ? ratioOf(0) * shareOf(0) : step.ratio);
}

/** True if it leaves the range of the result in `tileRange`. */
function advanceTile(out: usize, base: usize): bool {
  const range = tileRange();
  const integrator = mesh.integrator;
  const isImplicit = integrator === Integrator.ModifiedImplicit;
  if (range.low === range.high && !isImplicit && !settings.skipsShortCuts) {
    copyConstant(out, range.low);
    return true;
  }
  widenRange();
  if (isImplicit) {
    setMoment(Moment.Middle);
    gather(plane(Plane.Frozen), step.iterate, step.halo);
  }
  const isNear = isNearBound();
  let knowsRange = false;
  if (integrator === Integrator.FivePoint) knowsRange = stepFivePoint(out, base);
  else if (!isModified(integrator)) knowsRange = stepMuscl(out, base) && takeRangeFromEnds(out);
  else stepIncremental(out, base, isImplicit ? plane(Plane.Frozen) : base);
  if (!isNear) return knowsRange;
  if (!knowsRange) scanOutput(out);
  if (range.low >= stepBounds.low && range.high <= stepBounds.high) return true;
  removeRoundOff(out, cells * stride);
  return false;
}

/** Whether only a part of a row is likely to need the two-sided fluxes, as where smooth data cross a sonic point. */
function mayHaveUpwindHalf(base: usize): bool {
  const range = tileRange();
  const slope = abs(readReal(base + REAL) - readReal(base));
  return (
    cells * REAL >= 2 * LEAST_PART_BYTES &&
    upwindDirection() === 0 &&
    isUpwindFlux() &&
    16 * slope < range.high - range.low
  );
}

/** `out` is the mesh, since each part uses the same scratch planes. */
function advanceInHalves(out: usize, base: usize): void {
  const whole = cells;
  const half = (((whole * REAL) / 2) & -OVERRUN) / REAL;
  for (let side = 0; side < 2; side++) {
    const at = side * half * REAL;
    narrowTile(side * half, side ? whole - half : half);
    measureInput(base + at, null);
    if (mayHaveUpwindHalf(base + at)) advanceInHalves(out + at, base + at);
    else advanceTile(out + at, base + at);
  }
  narrowTile(-half, whole);
}

/** Returns where the result is. */
export function stepScalarTile(index: i32): usize {
  const isRow = stride === REAL;
  const readsInPlace = isRow && isInterior();
  const writesInPlace = isRow && (cells * REAL) % OVERRUN === 0;
  const base = readsInPlace ? step.source + offset : group(Group.Base);
  const out = writesInPlace ? step.target + offset : group(Group.Stage);
  if (!readsInPlace) {
    setMoment(momentOf(0));
    gather(base, step.source, step.halo);
  }
  measureInput(base, mesh.dimensions === 1 ? storedRange(index) : null);
  if (writesInPlace && !settings.skipsShortCuts && mayHaveUpwindHalf(base)) advanceInHalves(out, base);
  else knowsOutput = advanceTile(out, base) && step.measures && !step.blends;
  return out;
}
