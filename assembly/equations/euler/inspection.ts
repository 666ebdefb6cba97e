// Which states of a gas are physical, and how fast their waves are.
import {
  add,
  constant,
  div,
  firstBytes,
  greater,
  isAtMost,
  isLess,
  isNotFinite,
  lesser,
  magnitude,
  mul,
  read,
  root,
  SINGLE,
  splat,
  sub,
  VECTOR,
  write,
} from '../../kernels/lanes';
import { updated } from '../../kernels/update';
import { parameters, step } from '../../layout';
import { stride } from '../../mesh/tile';
import { dryShare } from '../../rules';
import { Group, group, homes, Plane, plane } from '../../scratch';
import { noteFastest } from '../../systems/inspection';
import { ALONG, acrossOffset } from '../../systems/planes';
import { ACROSS, ENERGY, GAMMA, holdsGas, MASS } from './gas';

/** The share of its kinetic energy by which a gas at pressure 0 may seem to be below it. */
const ROUND_OFF: f64 = SINGLE ? 2.0 ** -21 : 2.0 ** -50;
/** The same after many steps. */
const DRIFT: f64 = SINGLE ? 2.0 ** -14 : 2.0 ** -36;

/**
 * A state is physical if it is finite, rho >= 0 and E is at least the kinetic energy. Round-off stays behind in a cell
 * that drains, so `isLenient` allows as much as the densest gas could leave. Waves are no faster than |u| + c.
 */
export function inspect(state: usize, isLenient: bool, measuresSpeeds: bool, start: i32, bytes: i32): bool {
  const faults = plane(Plane.Faults);
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const slack = constant(-0.5 * (isLenient ? (DRIFT * step.dry) / dryShare(SINGLE) : ROUND_OFF));
  const dry = constant(step.dry);
  const stiffness = constant(parameters[GAMMA] * (parameters[GAMMA] - 1));
  let areAllPhysical = v128.not(zero);
  let fastestAlong = zero;
  let fastestAcross = zero;
  for (let at = start, end = start + bytes; at < end; at += VECTOR) {
    const cell = state + at;
    let mass = read(cell);
    let along = v128.load(cell, ALONG);
    let sideways = across ? v128.load(cell, ACROSS) : zero;
    let energy = v128.load(cell, ENERGY);
    let inverse = div(one, mass);
    if (end - at < VECTOR || !i32x4.all_true(isLess(dry, mass))) {
      // A vacuum and the lanes past the end become zeros, but NaN where the mass is negative or a value not finite.
      const inRange = firstBytes(end - at);
      const isGas = v128.and(holdsGas(mass, along, sideways, energy, inverse, dry), inRange);
      const isBad = v128.or(isLess(mass, zero), isNotFinite(add(add(mass, energy), add(along, sideways))));
      mass = v128.and(isBad, inRange);
      along = v128.and(along, isGas);
      sideways = v128.and(sideways, isGas);
      energy = v128.and(energy, isGas);
      inverse = v128.and(inverse, isGas);
    }
    const velocity = mul(along, inverse);
    let twiceKinetic = mul(along, velocity);
    if (across) twiceKinetic = add(twiceKinetic, mul(sideways, mul(sideways, inverse)));
    const internal = sub(energy, mul(half, twiceKinetic));
    const total = add(mass, internal);
    const deficit = mul(twiceKinetic, isLenient ? mul(slack, inverse) : slack);
    const isPhysical = isAtMost(add(deficit, sub(total, total)), internal);
    write(faults + at, v128.not(isPhysical));
    areAllPhysical = v128.and(areAllPhysical, isPhysical);
    if (!measuresSpeeds) continue;
    const sound = root(mul(greater(zero, internal), mul(stiffness, inverse)));
    fastestAlong = greater(fastestAlong, add(magnitude(velocity), sound));
    if (across) fastestAcross = greater(fastestAcross, add(magnitude(mul(sideways, inverse)), sound));
  }
  noteFastest(fastestAlong, fastestAcross);
  return !i32x4.all_true(areAllPhysical);
}

/** Plainly physical is a finite state with rho above the dry level and an internal energy that is not negative. */
export function finish(measuresSpeeds: bool, bytes: i32): bool {
  const origins = group(Group.Base);
  const fluxes = group(Group.Flux);
  const back = stride;
  const masses = homes()[0];
  const momenta = homes()[1];
  const energies = homes()[2];
  const crosswise = acrossOffset() ? homes()[3] : 0;
  const half = constant(0.5);
  const one = constant(1);
  const lambda = constant(step.ratio);
  const stiffness = constant(parameters[GAMMA] * (parameters[GAMMA] - 1));
  let thinnest = constant(Infinity);
  let coldest = constant(0);
  let total = coldest;
  let fastestAlong = coldest;
  let fastestAcross = coldest;
  for (let at = 0; at < bytes; at += VECTOR) {
    const origin = origins + at;
    const flux = fluxes + at;
    const before = flux - back;
    const mass = updated(masses + at, origin, flux, before, lambda, MASS);
    const inverse = div(one, mass);
    const along = updated(momenta + at, origin, flux, before, lambda, ALONG);
    const velocity = mul(along, inverse);
    let twiceKinetic = mul(along, velocity);
    let drift = velocity;
    if (crosswise) {
      const sideways = updated(crosswise + at, origin, flux, before, lambda, ACROSS);
      drift = mul(sideways, inverse);
      twiceKinetic = add(twiceKinetic, mul(sideways, drift));
    }
    const internal = sub(updated(energies + at, origin, flux, before, lambda, ENERGY), mul(half, twiceKinetic));
    thinnest = lesser(thinnest, mass);
    coldest = lesser(coldest, internal);
    total = add(total, add(mass, internal));
    if (!measuresSpeeds) continue;
    const sound = root(mul(internal, mul(stiffness, inverse)));
    fastestAlong = greater(fastestAlong, add(magnitude(velocity), sound));
    if (crosswise) fastestAcross = greater(fastestAcross, add(magnitude(drift), sound));
  }
  const isDoubtful = v128.or(isAtMost(thinnest, splat(step.dry)), isLess(coldest, splat(0)));
  if (v128.any_true(v128.or(isDoubtful, isNotFinite(total)))) return false;
  noteFastest(fastestAlong, fastestAcross);
  return true;
}
