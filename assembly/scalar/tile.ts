// One tile of a scalar law, from the source of a pass to its target.
import { Integrator } from '../abi';
import { fill, Range, scan } from '../kernels/arrays';
import { OVERRUN, REAL } from '../kernels/lanes';
import { mesh, step } from '../layout';
import { includeOutside, Moment } from '../mesh/boundaries';
import { cells, endCell, firstCell, isInterior, offset, stride } from '../mesh/tile';
import { gather, scatter } from '../mesh/transfer';
import { findings, Plane, plane, tileRange } from '../scratch';
import { momentOf } from '../stages';
import { stepFivePoint } from './five-point';
import { stepIncremental } from './incremental';
import { stepMuscl } from './muscl';

/** At Courant numbers up to 1, no stage or face value strays further than this many widths of the tile's range. */
const STRAY = 32;

/** In one dimension each step leaves the range of every tile for the next, which then needs no scan of its own. */
@inline
function storedRange(index: i32): Range {
  return changetype<Range>(mesh.tileRanges + index * offsetof<Range>());
}

/** Finds the range of all that the tile's step depends on. */
function measureInput(index: i32, base: usize): void {
  const range = tileRange();
  const start = firstCell(step.halo) * stride;
  const end = endCell(step.halo) * stride;
  range.clear();
  if (mesh.dimensions === 1) {
    range.include(storedRange(index).low, storedRange(index).high);
    scan(range, base + start, -start);
    scan(range, base + cells * stride, end - cells * stride);
  } else scan(range, base + start, end - start);
  if (isInterior()) return;
  includeOutside(range, 2 * step.axis);
  includeOutside(range, 2 * step.axis + 1);
}

export function measureOutput(index: i32, values: usize): void {
  const range = mesh.dimensions === 1 ? storedRange(index) : tileRange();
  range.clear();
  scan(range, values, cells * stride);
  findings().include(range.low, range.high);
}

function advanceTile(out: usize, base: usize): void {
  const range = tileRange();
  const integrator = mesh.integrator;
  const isImplicit = integrator === Integrator.ModifiedImplicit;
  if (range.low === range.high && !isImplicit) {
    fill(out, range.low, cells * stride);
    return;
  }
  if (!step.isBounded) {
    const stray = step.isTvd && !isImplicit ? STRAY * (range.high - range.low) : Infinity;
    range.include(range.low - stray, range.high + stray);
  }
  if (isImplicit) gather(plane(Plane.Frozen), step.iterate, Moment.Middle);
  if (integrator === Integrator.FivePoint) stepFivePoint(out, base);
  else if (integrator < Integrator.ModifiedExplicit) stepMuscl(out, base);
  else stepIncremental(out, base, isImplicit ? plane(Plane.Frozen) : base);
}

export function stepScalarTile(index: i32): void {
  const isRow = stride === REAL;
  const readsInPlace = isRow && isInterior();
  const writesInPlace = isRow && (cells * REAL) % OVERRUN === 0;
  const base = readsInPlace ? step.source + offset : plane(Plane.Base);
  const out = writesInPlace ? step.target + offset : plane(Plane.Stage);
  if (!readsInPlace) gather(base, step.source, momentOf(0));
  measureInput(index, base);
  advanceTile(out, base);
  if (step.sweep === mesh.dimensions - 1 && !step.isIterating) measureOutput(index, out);
  if (!writesInPlace) scatter(step.target, out);
}
