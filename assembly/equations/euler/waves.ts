// Limiting wave by wave. The jump between two cells is split into sound waves that run each way, an entropy wave and a
// shear wave. With sums over the two cells, and q = rho c^2, their strengths are
//
//   forward, backward = dp / sum(q) +- du / max(sum(c), gamma |du|),   entropy = d rho - sum(rho) dp / sum(q),   dv.
//
// A weak shock is then a single wave, and by the maximum so is a strong one.
import { NumericalFlux } from '../../abi';
import { addIncrements } from '../../faces';
import { fill } from '../../kernels/arrays';
import {
  add,
  constant,
  div,
  greater,
  isLess,
  lesser,
  magnitude,
  mul,
  read,
  sub,
  TINY,
  VECTOR,
  write,
} from '../../kernels/lanes';
import { mc, withinSweby } from '../../kernels/limiters';
import { law } from '../../law';
import { mesh, parameters } from '../../layout';
import { hasSolid } from '../../mesh/solid';
import { stride } from '../../mesh/tile';
import { Group, group, PLANE, Plane, plane } from '../../scratch';
import { ALONG, acrossOffset, soundPlane } from '../../systems/planes';
import { ACROSS, BACKWARD, FORWARD, GAMMA, MASS, PRESSURE, STIFFNESS, VOLUME } from './gas';

const SHOCK_STEEPENING = 1.5;
// MC with HLLC takes more: of a contact, and of the pressure in an expansion. That would be too much for superbee, and
// the other fluxes are chosen for their damping.
const CONTACT_STEEPENING = 4;
const EXPANSION_STEEPENING = 2;

/** The waves at the face after each cell, into Group.LeftFlux. */
export function splitJumps(start: i32, bytes: i32): void {
  const across = acrossOffset();
  const tiny = constant(TINY);
  const gamma = constant(parameters[GAMMA]);
  const cells = group(Group.Primitive);
  const sounds = soundPlane();
  const waves = group(Group.LeftFlux);
  const mask = hasSolid ? plane(Plane.Solid) : 0;
  const toNext = stride;
  for (let at = start, end = start + bytes; at < end; at += VECTOR) {
    const cell = cells + at;
    const next = cell + toNext;
    const sound = sounds + at;
    const closing = sub(v128.load(next, ALONG), v128.load(cell, ALONG));
    const speed = greater(add(read(sound), read(sound + toNext)), mul(gamma, magnitude(closing)));
    const stiffness = add(v128.load(sound, STIFFNESS), v128.load(sound + toNext, STIFFNESS));
    const motion = div(closing, greater(speed, tiny));
    let squeeze = div(sub(v128.load(next, PRESSURE), v128.load(cell, PRESSURE)), greater(stiffness, tiny));
    let entropy = sub(sub(read(next), read(cell)), mul(squeeze, add(read(next), read(cell))));
    if (across) v128.store(waves + at, sub(v128.load(next, ACROSS), v128.load(cell, ACROSS)), ACROSS);
    if (mask) {
      // A solid cell holds zeros, which give the same `motion` as its neighbour's mirror image. All else is level.
      const isWall = v128.or(read(mask + at), read(mask + at + toNext));
      squeeze = v128.andnot(squeeze, isWall);
      entropy = v128.andnot(entropy, isWall);
      if (across) v128.store(waves + at, v128.andnot(v128.load(waves + at, ACROSS), isWall), ACROSS);
    }
    v128.store(waves + at, entropy, MASS);
    v128.store(waves + at, add(squeeze, motion), FORWARD);
    v128.store(waves + at, sub(squeeze, motion), BACKWARD);
  }
}

// From a cell's limited waves back to the steps to its face. With S = forward + backward and D = forward - backward,
// they are rho S + entropy, c D and q S to first order. The terms of second order follow the curves along which strong
// waves change the state: a shock (D < 0) is steeper in density and less so in velocity, an expansion is steeper in
// velocity and pressure. Their factors were fitted to Riemann problems.

@inline
function massStep(mass: v128, entropy: v128, sum: v128, spread: v128, zero: v128, one: v128, shock: v128): v128 {
  return add(entropy, mul(mul(mass, sum), sub(one, mul(shock, lesser(spread, zero)))));
}

@inline
function velocityStep(sound: v128, spread: v128, one: v128, half: v128): v128 {
  return mul(mul(sound, spread), add(one, mul(half, spread)));
}

@inline
function pressureShare(sum: v128, spread: v128, zero: v128, one: v128, expansion: v128): v128 {
  return mul(sum, add(one, mul(expansion, greater(spread, zero))));
}

/** The faces for any limiter of three cells. `way` is 1 for the right ones and -1 for the left. */
export function limitWaves(faces: usize, way: i32, start: i32, bytes: i32): void {
  const waves = group(Group.LeftFlux) + (way < 0 ? -stride : 0);
  for (let at = start; at < start + law.variables * PLANE; at += PLANE) {
    fill(faces + at, 0, bytes);
    addIncrements(waves + at, way * stride, faces + at, faces + at, bytes);
  }
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const shock = constant(SHOCK_STEEPENING);
  const sign = constant(way);
  for (let at = start; at < start + bytes; at += VECTOR) {
    const cell = group(Group.Primitive) + at;
    const sound = soundPlane() + at;
    const face = faces + at;
    const sum = add(v128.load(face, FORWARD), v128.load(face, BACKWARD));
    const spread = sub(v128.load(face, FORWARD), v128.load(face, BACKWARD));
    const pressure = mul(v128.load(sound, STIFFNESS), pressureShare(sum, spread, zero, one, half));
    write(face, add(read(cell), mul(sign, massStep(read(cell), read(face), sum, spread, zero, one, shock))));
    v128.store(face, add(v128.load(cell, ALONG), mul(sign, velocityStep(read(sound), spread, one, half))), ALONG);
    v128.store(face, add(v128.load(cell, PRESSURE), mul(sign, pressure)), PRESSURE);
    if (across) v128.store(face, add(v128.load(cell, ACROSS), mul(sign, v128.load(face, ACROSS))), ACROSS);
  }
}

/**
 * MC's mean with CONTACT_STEEPENING (a - b)^2 / rho added, within the same bounds. A contact, unlike a shock, does
 * not steepen by itself. In a smooth flow the term is of fourth order.
 */
@inline
function steepened(a: v128, b: v128, weight: v128, quarter: v128, zero: v128, signBit: v128): v128 {
  const bend = sub(a, b);
  const extra = v128.or(mul(mul(weight, bend), bend), v128.and(b, signBit));
  return withinSweby(add(mul(add(a, b), quarter), extra), a, b, zero, signBit);
}

/** The limited waves of each cell, with S and D in place of the sound waves. */
function limitWithMc(out: usize, waves: usize, volumes: usize, bytes: i32): void {
  const across = acrossOffset();
  const zero = constant(0);
  const signBit = constant(-0.0);
  const quarter = constant(0.25);
  const contact = constant(mesh.numericalFlux === NumericalFlux.Hllc ? CONTACT_STEEPENING : 0);
  for (let at = 0, before = waves - stride; at < bytes; at += VECTOR) {
    const behind = before + at;
    const ahead = waves + at;
    const forward = mc(v128.load(behind, FORWARD), v128.load(ahead, FORWARD), quarter, zero, signBit);
    const backward = mc(v128.load(behind, BACKWARD), v128.load(ahead, BACKWARD), quarter, zero, signBit);
    write(out + at, steepened(read(behind), read(ahead), mul(contact, read(volumes + at)), quarter, zero, signBit));
    v128.store(out + at, add(forward, backward), FORWARD);
    v128.store(out + at, sub(forward, backward), BACKWARD);
    if (across)
      v128.store(out + at, mc(v128.load(behind, ACROSS), v128.load(ahead, ACROSS), quarter, zero, signBit), ACROSS);
  }
}

/** `limitWaves` and `predict` for MC, in fewer loops. `margins` are above 0 where the cell needs no safeguard. */
export function mcFaces(margins: usize, ratio: f64, isDiffusive: bool, start: i32, bytes: i32): void {
  limitWithMc(group(Group.Left) + start, group(Group.LeftFlux) + start, soundPlane() + VOLUME + start, bytes);
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const shock = constant(SHOCK_STEEPENING);
  const expansion = constant(mesh.numericalFlux === NumericalFlux.Hllc ? EXPANSION_STEEPENING : 0.5);
  const lambda = constant(2 * ratio);
  const gamma = constant(parameters[GAMMA]);
  const toNext = stride;
  const toLeft = group(Group.Left) - group(Group.Primitive);
  const toRight = group(Group.Right) - group(Group.Primitive);
  const toSound = soundPlane() - group(Group.Primitive);
  const toMargin = margins - group(Group.Primitive);
  for (let cell = group(Group.Primitive) + start, end = cell + bytes; cell < end; cell += VECTOR) {
    const left = cell + toLeft;
    const right = cell + toRight;
    const sum = v128.load(left, FORWARD);
    const spread = v128.load(left, BACKWARD);
    const sound = read(cell + toSound);
    const velocity = v128.load(cell, ALONG);
    const share = pressureShare(sum, spread, zero, one, expansion);
    const du = velocityStep(sound, spread, one, half);
    const courant = mul(lambda, velocity);
    const dilation = mul(lambda, du);
    const nextVelocity = sub(velocity, add(mul(courant, du), mul(mul(lambda, mul(sound, sound)), share)));
    v128.store(left, sub(nextVelocity, du), ALONG);
    v128.store(right, add(nextVelocity, du), ALONG);

    const pressure = v128.load(cell, PRESSURE);
    const dp = mul(v128.load(cell + toSound, STIFFNESS), share);
    const nextPressure = sub(pressure, add(mul(courant, dp), mul(mul(gamma, pressure), dilation)));
    v128.store(left, sub(nextPressure, dp), PRESSURE);
    v128.store(right, add(nextPressure, dp), PRESSURE);

    const mass = read(cell);
    const dm = massStep(mass, read(left), sum, spread, zero, one, shock);
    const nextMass = sub(mass, add(mul(courant, dm), mul(mass, dilation)));
    write(left, sub(nextMass, dm));
    write(right, add(nextMass, dm));
    const least = lesser(sub(nextPressure, magnitude(dp)), sub(nextMass, magnitude(dm)));
    const before = read(cell - toNext);
    const after = read(cell + toNext);
    let margin = lesser(least, sub(lesser(before, after), mul(half, mass)));
    if (isDiffusive) {
      const sign = v128.xor(dm, magnitude(dm));
      const room = lesser(v128.xor(sub(mass, before), sign), v128.xor(sub(after, mass), sign));
      const excess = sub(mul(magnitude(dm), add(one, magnitude(courant))), room);
      margin = v128.andnot(margin, isLess(zero, excess));
    }
    write(cell + toMargin, margin);
    if (!across) continue;
    const dv = v128.load(left, ACROSS);
    const nextAcross = sub(v128.load(cell, ACROSS), mul(courant, dv));
    v128.store(left, sub(nextAcross, dv), ACROSS);
    v128.store(right, add(nextAcross, dv), ACROSS);
  }
}
