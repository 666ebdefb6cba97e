// Calls on a law's `toPrimitive`, if it has one.
import { law } from '../law';
import { step } from '../layout';
import { homeInMesh, homeInPlanes } from '../mesh/homes';
import { cells, isInterior, lineEnd, lineStart, stride } from '../mesh/tile';
import { gather, gatherBeyondLine } from '../mesh/transfer';
import { aligned } from '../stages';

/** For the cells from `first` up to `end` of the planes `state`. */
export function findPrimitives(state: usize, first: i32 = -step.halo, end: i32 = cells + step.halo): void {
  const toPrimitive = law.toPrimitive;
  const start = aligned(first * stride);
  if (!toPrimitive || first >= end) return;
  homeInPlanes(state);
  toPrimitive(state, start, end * stride - start);
}

/** Fetches the pass's source with its halo, and finds its primitive variables. */
export function gatherPrimitives(state: usize): void {
  const toPrimitive = law.toPrimitive;
  if (!toPrimitive || step.axis > 0) {
    gather(state, step.source, step.halo);
    findPrimitives(state);
    return;
  }
  const first = max(-step.halo, lineStart);
  const end = min(cells + step.halo, lineEnd);
  const start = aligned(first * stride);
  homeInMesh(step.source);
  toPrimitive(state, start, end * stride - start);
  if (isInterior()) return;
  gatherBeyondLine(state, step.source, step.halo);
  findPrimitives(state, -step.halo, first);
  findPrimitives(state, end, cells + step.halo);
}
