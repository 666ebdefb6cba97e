// Which states of water are physical, and how fast their waves are.
import {
  add,
  constant,
  div,
  firstBytes,
  greater,
  isLess,
  isNotFinite,
  lesser,
  magnitude,
  mul,
  read,
  root,
  VECTOR,
  write,
} from '../../kernels/lanes';
import { updated } from '../../kernels/update';
import { parameters, step } from '../../layout';
import { stride } from '../../mesh/tile';
import { Group, group, homes, Plane, plane } from '../../scratch';
import { noteFastest } from '../../systems/inspection';
import { ALONG, acrossOffset } from '../../systems/planes';
import { ACROSS, DEPTH, GRAVITY } from './names';

/** A state is physical if it is finite and h >= 0. Its waves are no faster than |u| + sqrt(g h). */
export function inspect(state: usize, _isLenient: bool, measuresSpeeds: bool, start: i32, bytes: i32): bool {
  const faults = plane(Plane.Faults);
  const across = acrossOffset();
  const zero = constant(0);
  const one = constant(1);
  const dry = constant(step.dry);
  const gravity = constant(parameters[GRAVITY]);
  let inRange = v128.not(zero);
  let anyFault = zero;
  let fastestAlong = zero;
  let fastestAcross = zero;
  for (let at = start, end = start + bytes; at < end; at += VECTOR) {
    const depth = v128.load(state + at, DEPTH);
    const along = v128.load(state + at, ALONG);
    const sideways = across ? read(state + at + across) : zero;
    const fault = v128.or(isLess(depth, zero), isNotFinite(add(depth, add(along, sideways))));
    if (end - at < VECTOR) inRange = firstBytes(end - at);
    write(faults + at, fault);
    anyFault = v128.or(anyFault, v128.and(fault, inRange));
    if (!measuresSpeeds) continue;
    const isWet = isLess(dry, depth);
    const inverse = v128.and(div(one, depth), isWet);
    const sound = root(mul(gravity, v128.and(depth, isWet)));
    fastestAlong = greater(fastestAlong, v128.and(add(magnitude(mul(along, inverse)), sound), inRange));
    fastestAcross = greater(fastestAcross, v128.and(add(magnitude(mul(sideways, inverse)), sound), inRange));
  }
  noteFastest(fastestAlong, fastestAcross);
  return v128.any_true(anyFault);
}

/** For a flat bed. */
export function finish(measuresSpeeds: bool, bytes: i32): bool {
  const origins = group(Group.Base);
  const fluxes = group(Group.Flux);
  const back = stride;
  const depths = homes()[0];
  const momenta = homes()[1];
  const crosswise = acrossOffset() ? homes()[2] : 0;
  const one = constant(1);
  const dry = constant(step.dry);
  const lambda = constant(step.ratio);
  const gravity = constant(parameters[GRAVITY]);
  const zero = constant(0);
  let lowest = zero;
  let total = zero;
  let fastestAlong = zero;
  let fastestAcross = zero;
  for (let at = 0; at < bytes; at += VECTOR) {
    const origin = origins + at;
    const flux = fluxes + at;
    const before = flux - back;
    const depth = updated(depths + at, origin, flux, before, lambda, DEPTH);
    const along = updated(momenta + at, origin, flux, before, lambda, ALONG);
    const sideways = crosswise ? updated(crosswise + at, origin, flux, before, lambda, ACROSS) : zero;
    lowest = lesser(lowest, depth);
    total = add(total, add(depth, add(along, sideways)));
    if (!measuresSpeeds) continue;
    const isWet = isLess(dry, depth);
    const inverse = v128.and(div(one, depth), isWet);
    const sound = root(mul(gravity, v128.and(depth, isWet)));
    fastestAlong = greater(fastestAlong, add(magnitude(mul(along, inverse)), sound));
    fastestAcross = greater(fastestAcross, add(magnitude(mul(sideways, inverse)), sound));
  }
  if (v128.any_true(v128.or(isLess(lowest, zero), isNotFinite(total)))) return false;
  noteFastest(fastestAlong, fastestAcross);
  return true;
}
