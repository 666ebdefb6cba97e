// Primitive variables, wave speeds and admissibility of conserved states. A dry cell is all zeros.
import {
  add,
  constant,
  div,
  firstBytes,
  greater,
  isAtMost,
  isLess,
  isNotFinite,
  largestLane,
  magnitude,
  mul,
  read,
  root,
  SINGLE,
  sub,
  VECTOR,
  write,
} from '../kernels/lanes';
import { settings, step } from '../layout';
import { findings } from '../scratch';
import { ALONG, acrossOffset, ENERGY, isGas, MASS, PRESSURE } from './planes';

/** The share of its kinetic energy by which a gas at pressure 0 may seem to be below it. */
const ROUND_OFF: f64 = SINGLE ? 2.0 ** -21 : 2.0 ** -50;
/** The same after many steps. */
const DRIFT: f64 = SINGLE ? 2.0 ** -14 : 2.0 ** -36;

/** A cell with at most this share of the largest depth or density is dry. */
export const DRY_SHARE: f64 = SINGLE ? 2.0 ** -26 : 2.0 ** -46;

/** 1 / mass, or 0 in a dry cell. */
@inline
function inverseOf(mass: v128, dry: v128, one: v128): v128 {
  return v128.and(div(one, mass), isLess(dry, mass));
}

@inline
function kineticEnergy(along: v128, across: v128, inverse: v128, half: v128): v128 {
  return mul(half, add(mul(along, mul(along, inverse)), mul(across, mul(across, inverse))));
}

export function toPrimitive(out: usize, state: usize, bytes: i32): void {
  const gas = isGas();
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const dry = constant(step.dry);
  const gammaLessOne = constant(settings.parameterA - 1);
  for (let at = 0; at < bytes; at += VECTOR) {
    const mass = v128.load(state + at, MASS);
    const along = v128.load(state + at, ALONG);
    const sideways = across ? read(state + at + across) : zero;
    const isWet = isLess(dry, mass);
    const inverse = inverseOf(mass, dry, one);
    v128.store(out + at, v128.and(mass, isWet), MASS);
    v128.store(out + at, mul(along, inverse), ALONG);
    if (across) write(out + at + across, mul(sideways, inverse));
    if (!gas) continue;
    const internal = sub(v128.load(state + at, ENERGY), kineticEnergy(along, sideways, inverse, half));
    v128.store(out + at, v128.and(greater(mul(gammaLessOne, internal), zero), isWet), PRESSURE);
  }
}

/**
 * Writes a mask of the states that are not finite and physical, and tells whether there is one.
 * Round-off stays behind in a cell that drains, so `isLenient` allows as much as the densest gas could leave.
 * With `measuresSpeeds`, also raises the thread's findings to the largest wave speeds.
 */
export function inspect(faults: usize, state: usize, isLenient: bool, measuresSpeeds: bool, bytes: i32): bool {
  const gas = isGas();
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const slack = constant(isLenient ? (DRIFT * step.dry) / DRY_SHARE : ROUND_OFF);
  const dry = constant(step.dry);
  const stiffness = constant(gas ? settings.parameterA * (settings.parameterA - 1) : settings.parameterA);
  let inRange = v128.not(zero);
  let anyFault = zero;
  let fastestAlong = zero;
  let fastestAcross = zero;
  for (let at = 0; at < bytes; at += VECTOR) {
    const mass = v128.load(state + at, MASS);
    const along = v128.load(state + at, ALONG);
    const sideways = across ? read(state + at + across) : zero;
    const energy = gas ? v128.load(state + at, ENERGY) : zero;
    const isWet = isLess(dry, mass);
    const inverse = inverseOf(mass, dry, one);
    const kinetic = gas ? kineticEnergy(along, sideways, inverse, half) : zero;
    const deficit = mul(kinetic, isLenient ? mul(slack, inverse) : slack);
    const isNegative = v128.or(isLess(mass, zero), v128.andnot(isWet, isAtMost(sub(kinetic, energy), deficit)));
    const fault = v128.or(isNegative, isNotFinite(add(add(mass, energy), add(along, sideways))));
    if (bytes - at < VECTOR) inRange = firstBytes(bytes - at);
    write(faults + at, fault);
    anyFault = v128.or(anyFault, v128.and(fault, inRange));
    if (!measuresSpeeds) continue;
    const sound = root(mul(stiffness, gas ? greater(mul(sub(energy, kinetic), inverse), zero) : v128.and(mass, isWet)));
    fastestAlong = greater(fastestAlong, v128.and(add(magnitude(mul(along, inverse)), sound), inRange));
    fastestAcross = greater(fastestAcross, v128.and(add(magnitude(mul(sideways, inverse)), sound), inRange));
  }
  const found = findings();
  found.speedX = max(found.speedX, largestLane(step.axis === 0 ? fastestAlong : fastestAcross));
  found.speedY = max(found.speedY, largestLane(step.axis === 0 ? fastestAcross : fastestAlong));
  return v128.any_true(anyFault);
}
