import { add, choose, constant, mul, read, sub, VECTOR, write } from '../kernels/lanes';
import { mesh } from '../layout';
import { stride } from '../mesh/tile';
import { PLANE, Plane, plane } from '../scratch';
import { systemFlux } from './fluxes';
import { inspect, toPrimitive } from './states';

/** The first-order update of the cells before and after each face, with twice that face's correction. */
function trialStates(
  before: usize,
  after: usize,
  origin: usize,
  flux: usize,
  low: usize,
  ratio: f64,
  bytes: i32,
): void {
  const lambda = constant(ratio);
  for (let at = 0; at < bytes; at += VECTOR) {
    const here = read(low + at);
    const correction = sub(read(flux + at), here);
    const doubled = add(correction, correction);
    write(before + at, sub(read(origin + at), mul(lambda, add(sub(here, read(low + at - stride)), doubled))));
    write(after + at, sub(read(origin + at + stride), mul(lambda, sub(sub(read(low + at + stride), here), doubled))));
  }
}

/**
 * A cell's update is the mean of two states: its first-order update plus twice the correction of either face.
 * A face keeps its flux if that state is physical in both of its cells, so every mean is physical too.
 * The others fall back to first order, which changes fluxes only and so conserves.
 */
export function keepPositive(flux: usize, origin: usize, ratio: f64, bytes: i32): void {
  const primitive = plane(Plane.Primitive);
  const low = plane(Plane.FirstOrder);
  const before = plane(Plane.Left);
  const after = plane(Plane.Right);
  toPrimitive(primitive, origin - stride, bytes + 3 * stride);
  systemFlux(low - stride, primitive, primitive + stride, bytes + 2 * stride);
  const end = mesh.variables * PLANE;
  for (let variable = 0; variable < end; variable += PLANE) {
    trialStates(before + variable, after + variable, origin + variable, flux + variable, low + variable, ratio, bytes);
  }
  const faultsBefore = plane(Plane.Leftward);
  const faultsAfter = plane(Plane.Rightward);
  inspect(faultsBefore, before, false, false, bytes);
  inspect(faultsAfter, after, false, false, bytes);
  for (let variable = 0; variable < end; variable += PLANE) {
    for (let at = 0; at < bytes; at += VECTOR) {
      const isRisky = v128.or(read(faultsBefore + at), read(faultsAfter + at));
      write(flux + variable + at, choose(isRisky, read(low + variable + at), read(flux + variable + at)));
    }
  }
}
