// The ideal gas, and where its variables lie.
import { NumericalFlux } from '../../abi';
import { add, constant, div, greater, isLess, mul, root, splat, sub, TINY, VECTOR, write } from '../../kernels/lanes';
import { mesh, parameters, step } from '../../layout';
import { fetched } from '../../mesh/homes';
import { Group, group, homes, PLANE } from '../../scratch';
import { ALONG, acrossOffset, soundPlane } from '../../systems/planes';

export const GAMMA = 0;

// Offsets within a group. Of the waves, the entropy wave lies at MASS and the shear wave at ACROSS.
export const MASS = 0;
export const ENERGY = 2 * PLANE;
export const PRESSURE = ENERGY;
export const ACROSS = 3 * PLANE;
export const FORWARD = PLANE;
export const BACKWARD = 2 * PLANE;

/** From the plane of sound speeds to those of rho c^2 and of 1 / rho. */
export const STIFFNESS = PLANE;
export const VOLUME = 2 * PLANE;

/** The share of u^2 that is added to c^2, since the pressure of a hypersonic gas is mostly the error of its energy. */
const WARMTH = 2.0 ** -8;
/** Less with Rusanov's flux, where it adds to the viscosity and so to the Courant number. */
const RUSANOV_WARMTH = 2.0 ** -18;

/**
 * Which cells hold gas. The mesh drags a tail of ever thinner and faster gas into a vacuum, which is cut off at
 * `step.dry`. Gas far thinner than that still counts unless, like that tail, nearly all of its energy is kinetic.
 */
@inline
export function holdsGas(mass: v128, along: v128, across: v128, energy: v128, inverse: v128, dry: v128): v128 {
  const twiceKinetic = add(mul(along, mul(along, inverse)), mul(across, mul(across, inverse)));
  const isHot = isLess(twiceKinetic, mul(splat(15.0 / 8), energy));
  return v128.or(isLess(dry, mass), v128.and(isHot, isLess(splat(max(step.dry * 2.0 ** -46, TINY)), mass)));
}

/** A vacuum's primitive variables are all 0. Also writes c^2 = gamma p / rho + WARMTH u^2. */
export function toPrimitive(state: usize, start: i32, bytes: i32): void {
  const out = group(Group.Primitive);
  const sound = soundPlane();
  const masses = homes()[0];
  const momenta = homes()[1];
  const energies = homes()[2];
  const crosswise = homes()[3];
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const warmth = constant(mesh.numericalFlux === NumericalFlux.Rusanov ? RUSANOV_WARMTH : WARMTH);
  const dry = constant(step.dry);
  const gamma = constant(parameters[GAMMA]);
  const gammaLessOne = constant(parameters[GAMMA] - 1);
  for (let at = start; at < start + bytes; at += VECTOR) {
    const momentum = fetched(state + at + ALONG, momenta + at);
    const sideways = across ? fetched(state + at + ACROSS, crosswise + at) : zero;
    let mass = fetched(state + at, masses + at);
    let energy = fetched(state + at + ENERGY, energies + at);
    let inverse = div(one, mass);
    if (!i32x4.all_true(isLess(dry, mass))) {
      const isGas = holdsGas(mass, momentum, sideways, energy, inverse, dry);
      mass = v128.and(mass, isGas);
      energy = v128.and(energy, isGas);
      inverse = v128.and(inverse, isGas);
    }
    const velocity = mul(momentum, inverse);
    const ram = mul(momentum, velocity);
    let twiceKinetic = ram;
    if (across) {
      v128.store(out + at, mul(sideways, inverse), ACROSS);
      twiceKinetic = add(ram, mul(sideways, mul(sideways, inverse)));
    }
    const pressure = greater(zero, mul(gammaLessOne, sub(energy, mul(half, twiceKinetic))));
    const stiffness = add(mul(gamma, pressure), mul(warmth, ram));
    write(out + at, mass);
    v128.store(out + at, velocity, ALONG);
    v128.store(out + at, pressure, PRESSURE);
    v128.store(sound + at, stiffness, STIFFNESS);
    v128.store(sound + at, inverse, VOLUME);
    write(sound + at, root(mul(stiffness, inverse)));
  }
}
