import { copy } from '../kernels/arrays';
import { add, constant, mul, read, sub, VECTOR, write } from '../kernels/lanes';
import { law } from '../law';
import { clearSolid } from '../mesh/solid';
import { stride } from '../mesh/tile';
import { Group, group, PLANE, Plane, plane } from '../scratch';
import { replaceWhere, setFirstOrder } from './faces';
import { findFluxes } from './fluxes';
import { findPrimitives } from './primitives';

/**
 * Marks the cells whose first-order update is not physical with twice the correction of one face:
 * the face after the cell if `face` is 0, and the one before it if -stride.
 */
function inspectTrial(origin: usize, face: i32, ratio: f64, start: i32, bytes: i32): void {
  const trial = group(Group.Trial);
  const low = group(Group.FirstOrder);
  const flux = group(Group.Flux);
  const lambda = constant(ratio);
  const twice = constant(face === 0 ? 2 : -2);
  for (let first = start; first < start + law.variables * PLANE; first += PLANE) {
    for (let at = first; at < first + bytes; at += VECTOR) {
      const correction = mul(twice, sub(read(flux + at + face), read(low + at + face)));
      const outflow = add(sub(read(low + at), read(low + at - stride)), correction);
      write(trial + at, sub(read(origin + at), mul(lambda, outflow)));
    }
  }
  clearSolid(trial, law.variables, start, bytes);
  law.inspect(trial, false, false, start, bytes);
}

/**
 * A cell's update is the mean of two states: its first-order update plus twice the correction of either face.
 * A face keeps its flux if that state is physical in both of its cells, so every mean is physical too.
 * The others fall back to first order, which changes fluxes only and so conserves.
 */
export function keepPositive(origin: usize, ratio: f64, start: i32, bytes: i32): void {
  const faults = plane(Plane.Faults) + start;
  const risks = plane(Plane.Risks) + start;
  findPrimitives(origin);
  setFirstOrder(true);
  findFluxes(group(Group.FirstOrder), origin, 0, start - stride, start + bytes + stride);
  setFirstOrder(false);
  inspectTrial(origin, 0, ratio, start, bytes);
  copy(risks, faults, bytes);
  inspectTrial(origin, -stride, ratio, start + stride, bytes);
  for (let at = 0; at < bytes; at += VECTOR) write(risks + at, v128.or(read(risks + at), read(faults + at + stride)));
  replaceWhere(risks, group(Group.Flux) + start, group(Group.FirstOrder) + start, bytes);
}
