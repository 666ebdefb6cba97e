// What a pass does with one tile.
import { forceTile } from '../forcing/tile';
import { add, constant, mul, read, sub, VECTOR, write } from '../kernels/lanes';
import { law } from '../law';
import { mesh, step, Task } from '../layout';
import { homeInMesh, homeInPlanes } from '../mesh/homes';
import { loadSolid } from '../mesh/solid';
import { cells, narrowTile, offset, stride } from '../mesh/tile';
import { copyTile, gather, scatter } from '../mesh/transfer';
import { Moment, setMoment } from '../moments';
import { stepScalarTile } from '../scalar/tile';
import { Group, group, homes, PLANE } from '../scratch';
import { weightOf } from '../stages';
import { coefficientsChange } from '../systems/coefficients';
import { isEmpty, isUniform } from '../systems/quiet';
import { leavesUpdate, stepSystemTile } from '../systems/tile';
import { inspectTile, measureTile, noteRange } from './measure';

/** The cells of the shortest stretch, which is worth the cost of its own halo. */
const LEAST_IN_ROW = 32;
const LEAST_IN_BLOCK = 16;

/**
 * Takes the mean with what the pass before left in the target. A later stage of an unsplit step then mixes that with
 * the start of the step, as stages.ts says.
 */
function blend(out: usize): void {
  const other = group(Group.Trial);
  const base = group(Group.Flux);
  const mixes = step.task === Task.Transport && step.stage > 0;
  gather(other, step.target, 0);
  if (mixes) gather(base, step.input, 0);
  const half = constant(0.5);
  const weight = constant(weightOf(step.stage));
  for (let first = 0; first < law.variables * PLANE; first += PLANE) {
    for (let at = first; at < first + cells * stride; at += VECTOR) {
      const mean = mul(half, add(read(out + at), read(other + at)));
      write(out + at, mixes ? add(read(base + at), mul(weight, sub(mean, read(base + at)))) : mean);
    }
  }
}

/** What `runTile` does after the fluxes, for a law with a loop of its own for that. */
function finishTile(out: usize): void {
  const finish = law.finish;
  const isRow = step.axis === 0;
  if (isRow) homeInMesh(step.target);
  else homeInPlanes(out);
  if (finish && !finish(step.measures, cells * stride)) {
    if (isRow) gather(out, step.target, 0);
    inspectTile(out, false, step.failures > 0, step.measures);
  }
  if (step.measures) noteRange(homes()[0]);
  if (!isRow) scatter(step.target, out);
}

export function runTile(index: i32): void {
  const isTransport = step.task === Task.Transport;
  let out: usize = 0;
  if (!isTransport) out = forceTile();
  else out = law.hasMaximumPrinciple ? stepScalarTile(index) : stepSystemTile();
  setMoment(step.task === Task.Before ? Moment.Middle : Moment.End);
  if (isTransport && leavesUpdate()) {
    finishTile(out);
    return;
  }
  const hasCoefficients = isTransport && law.coefficients !== 0 && !coefficientsChange();
  const inspects = isTransport && !law.hasMaximumPrinciple;
  // Both halves of a mean are treated alike: the two orders of sweeps are inspected, and the two Euler stages are not.
  if (step.blends && inspects && !mesh.isStagewise) inspectTile(out, hasCoefficients, step.failures > 0, false);
  if (step.blends) blend(out);
  if (step.measures) measureTile(index, out, hasCoefficients, step.failures > 0);
  else if (inspects && (step.blends || !mesh.isStagewise)) inspectTile(out, hasCoefficients, step.failures > 0, false);
  if (out !== step.target + offset) scatter(step.target, out);
}

enum Stretch {
  Active = 0,
  Uniform = 1,
  Empty = 2,
}

function stretchAt(first: i32, count: i32): Stretch {
  const end = min(first + count, cells);
  return isEmpty(first, end) ? Stretch.Empty : isUniform(first, end) ? Stretch.Uniform : Stretch.Active;
}

/** Copies the tile. Its first cell stands for all in the findings. */
function passOver(index: i32): void {
  copyTile(step.target, step.source);
  if (!step.measures) return;
  narrowTile(0, 1);
  loadSolid(0);
  gather(group(Group.Base), step.source, 0);
  setMoment(Moment.End);
  measureTile(index, group(Group.Base), false, step.failures > 0);
}

/** Takes a system's tile in stretches, and computes only those in which something happens. */
export function runStretches(index: i32): void {
  const whole = cells;
  const least = step.axis === 0 ? LEAST_IN_ROW : LEAST_IN_BLOCK;
  let next = stretchAt(0, least);
  for (let first = 0, end = 0; first < whole; first = end) {
    const kind = next;
    while (end < whole && next === kind) {
      end = min(end + least, whole);
      if (end < whole) next = stretchAt(end, least);
    }
    narrowTile(first, end - first);
    if (kind === Stretch.Active) runTile(index);
    else passOver(index);
    narrowTile(-first, whole);
  }
}
