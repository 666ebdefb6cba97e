// The fluxes are built from G = F(U) - s U, the flux of a state through a wave of speed s. Its mass part is
// rho (u - s), which has the sign of u - s exactly: nothing flows out of a vacuum.
//
// The outer waves move at s- = min(u_L - c_L, u_R - c) and s+ = max(u_R + c_R, u_L + c), where c is the mean of c_L and
// c_R. These sound speeds are those of the two cells, which spares two roots.
import { NumericalFlux } from '../../abi';
import {
  add,
  choose,
  clamp,
  constant,
  div,
  greater,
  isAtMost,
  isLess,
  lesser,
  magnitude,
  mul,
  read,
  sub,
  TINY,
  VECTOR,
} from '../../kernels/lanes';
import { mesh, parameters } from '../../layout';
import { stride } from '../../mesh/tile';
import { Group, group, PLANE } from '../../scratch';
import { afterFaces, beforeFaces } from '../../systems/faces';
import { ALONG, acrossOffset, soundPlane } from '../../systems/planes';
import { ACROSS, ENERGY, GAMMA, MASS, PRESSURE } from './gas';

/** The energy part of G: m (u^2 + v^2) / 2 + p ((u - s) / (gamma - 1) + u), with `push` m u and `drift` u - s. Less v. */
@inline
function energyFlux(push: v128, drift: v128, velocity: v128, pressure: v128, capacity: v128, half: v128): v128 {
  return add(mul(add(mul(half, push), pressure), velocity), mul(pressure, mul(capacity, drift)));
}

/** The flux of systems/hll.ts in one loop: w G_L(s-) + (1 - w) G_R(s+). Rusanov's has -s- = s+ = max(|u| + c). */
function hll(out: usize, lefts: usize, rights: usize, soundsLeft: usize, soundsRight: usize, bytes: i32): void {
  const isRusanov = mesh.numericalFlux === NumericalFlux.Rusanov;
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const tiny = constant(TINY);
  const capacity = constant(1 / (parameters[GAMMA] - 1));
  for (let at = 0; at < bytes; at += VECTOR) {
    const left = lefts + at;
    const right = rights + at;
    const alongLeft = v128.load(left, ALONG);
    const alongRight = v128.load(right, ALONG);
    const soundLeft = read(soundsLeft + at);
    const soundRight = read(soundsRight + at);
    const sound = mul(half, add(soundLeft, soundRight));
    let slow = lesser(lesser(sub(alongLeft, soundLeft), sub(alongRight, sound)), zero);
    let fast = greater(greater(add(alongRight, soundRight), add(alongLeft, sound)), zero);
    if (isRusanov) {
      fast = greater(add(magnitude(alongLeft), soundLeft), add(magnitude(alongRight), soundRight));
      slow = sub(zero, fast);
    }
    // Each share has its own division, so that a mirror image gets the same bits.
    const width = greater(sub(fast, slow), tiny);
    const shareLeft = div(fast, width);
    const shareRight = div(sub(zero, slow), width);
    const pressureLeft = mul(shareLeft, v128.load(left, PRESSURE));
    const pressureRight = mul(shareRight, v128.load(right, PRESSURE));
    const driftLeft = sub(alongLeft, slow);
    const driftRight = sub(alongRight, fast);
    const fromLeft = mul(shareLeft, mul(v128.load(left, MASS), driftLeft));
    const fromRight = mul(shareRight, mul(v128.load(right, MASS), driftRight));
    const pushLeft = mul(fromLeft, alongLeft);
    const pushRight = mul(fromRight, alongRight);
    let energy = add(
      energyFlux(pushLeft, driftLeft, alongLeft, pressureLeft, capacity, half),
      energyFlux(pushRight, driftRight, alongRight, pressureRight, capacity, half),
    );
    v128.store(out + at, add(fromLeft, fromRight), MASS);
    v128.store(out + at, add(add(pushLeft, pressureLeft), add(pushRight, pressureRight)), ALONG);
    if (across) {
      const dragLeft = mul(fromLeft, v128.load(left, ACROSS));
      const dragRight = mul(fromRight, v128.load(right, ACROSS));
      v128.store(out + at, add(dragLeft, dragRight), ACROSS);
      energy = add(
        energy,
        mul(half, add(mul(dragLeft, v128.load(left, ACROSS)), mul(dragRight, v128.load(right, ACROSS)))),
      );
    }
    v128.store(out + at, energy, ENERGY);
  }
}

// HLLC, of Toro, Spruce and Speares (1994), in two loops so that neither waits long for its divisions. These are the
// planes between them, in Group.LeftFlux and the group after it.
const IS_LEFT = 0;
const CONTACT = PLANE;
const SPEED = 2 * PLANE;
const SIDE_SHARE = 3 * PLANE;
const STRESS = 4 * PLANE;

const SLOW_MACH = 0.125;

/**
 * With m_L = rho_L (u_L - s-) and m_R = rho_R (s+ - u_R), the contact moves at
 * u* = (p_L - p_R + m_L u_L + m_R u_R) / (m_L + m_R). The face lies on the side that it leaves. That side's wave has the
 * speed s, or 0 if it misses the face, and its share is w = u* / (u* - s).
 *
 * With no friction between rows, a strong shock along the mesh breaks up (Quirk, 1994). So the face takes HLL's shear
 * stress, (1 - w) (v_L - v_R) m_L m_R / (m_L + m_R), up to |p_L - p_R|: a slip line has none. Gas crosses such a
 * shock fast, so that limit falls to 0 as the Mach number of v falls from twice SLOW_MACH to SLOW_MACH.
 */
function findContacts(
  out: usize,
  lefts: usize,
  rights: usize,
  soundsLeft: usize,
  soundsRight: usize,
  bytes: i32,
): void {
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const tiny = constant(TINY);
  const slowMach = constant(SLOW_MACH);
  for (let at = 0; at < bytes; at += VECTOR) {
    const left = lefts + at;
    const right = rights + at;
    const alongLeft = v128.load(left, ALONG);
    const alongRight = v128.load(right, ALONG);
    const soundLeft = read(soundsLeft + at);
    const soundRight = read(soundsRight + at);
    const sounds = add(soundLeft, soundRight);
    const shock = add(mul(half, sounds), sub(alongLeft, alongRight));
    const leadLeft = greater(soundLeft, shock);
    const leadRight = greater(soundRight, shock);
    const sweptLeft = mul(v128.load(left, MASS), leadLeft);
    const sweptRight = mul(v128.load(right, MASS), leadRight);
    const swept = greater(add(sweptLeft, sweptRight), tiny);
    const drop = sub(v128.load(left, PRESSURE), v128.load(right, PRESSURE));
    const force = add(drop, add(mul(sweptLeft, alongLeft), mul(sweptRight, alongRight)));
    const isLeft = isAtMost(zero, force);
    const speed = choose(isLeft, lesser(sub(alongLeft, leadLeft), zero), greater(add(alongRight, leadRight), zero));
    const sideShare = div(magnitude(force), greater(magnitude(sub(force, mul(speed, swept))), tiny));
    v128.store(out + at, isLeft, IS_LEFT);
    v128.store(out + at, div(force, swept), CONTACT);
    v128.store(out + at, speed, SPEED);
    v128.store(out + at, sideShare, SIDE_SHARE);
    if (!across) continue;
    const acrossLeft = v128.load(left, ACROSS);
    const acrossRight = v128.load(right, ACROSS);
    const slow = mul(slowMach, sounds);
    const excess = sub(magnitude(add(acrossLeft, acrossRight)), slow);
    let stress = zero;
    if (v128.any_true(isLess(zero, excess))) {
      const most = mul(magnitude(drop), div(clamp(excess, zero, slow), greater(slow, tiny)));
      const viscosity = mul(lesser(sweptLeft, sweptRight), div(greater(sweptLeft, sweptRight), swept));
      stress = clamp(
        mul(sub(viscosity, mul(sideShare, viscosity)), sub(acrossLeft, acrossRight)),
        sub(zero, most),
        most,
      );
    }
    v128.store(out + at, stress, STRESS);
  }
}

/** F = w G + (1 - w) p* (0, 1, u*), with p* = p - rho (u - s) (u* - u), and the shear stress. */
function hllc(out: usize, lefts: usize, rights: usize, contacts: usize, bytes: i32): void {
  const across = acrossOffset();
  const half = constant(0.5);
  const one = constant(1);
  const capacity = constant(1 / (parameters[GAMMA] - 1));
  for (let at = 0; at < bytes; at += VECTOR) {
    const left = lefts + at;
    const right = rights + at;
    const isLeft = v128.load(contacts + at, IS_LEFT);
    const contact = v128.load(contacts + at, CONTACT);
    const sideShare = v128.load(contacts + at, SIDE_SHARE);
    const starShare = sub(one, sideShare);
    const along = choose(isLeft, v128.load(left, ALONG), v128.load(right, ALONG));
    const pressure = choose(isLeft, v128.load(left, PRESSURE), v128.load(right, PRESSURE));
    const drift = sub(along, v128.load(contacts + at, SPEED));
    const massFlux = mul(choose(isLeft, v128.load(left, MASS), v128.load(right, MASS)), drift);
    const push = mul(massFlux, along);
    const work = mul(starShare, sub(pressure, mul(massFlux, sub(contact, along))));
    const carried = mul(sideShare, massFlux);
    let energy = add(mul(sideShare, energyFlux(push, drift, along, pressure, capacity, half)), mul(work, contact));
    v128.store(out + at, carried, MASS);
    v128.store(out + at, add(mul(sideShare, add(push, pressure)), work), ALONG);
    if (across) {
      const acrossLeft = v128.load(left, ACROSS);
      const acrossRight = v128.load(right, ACROSS);
      const sideways = choose(isLeft, acrossLeft, acrossRight);
      const drag = mul(carried, sideways);
      const stress = v128.load(contacts + at, STRESS);
      v128.store(out + at, add(drag, stress), ACROSS);
      energy = add(energy, mul(half, add(mul(drag, sideways), mul(stress, add(acrossLeft, acrossRight)))));
    }
    v128.store(out + at, energy, ENERGY);
  }
}

export function faceFluxes(flux: usize, start: i32, bytes: i32): void {
  const left = group(Group.Right) + start;
  const right = group(Group.Left) + start + stride;
  const before = beforeFaces(soundPlane(), start, bytes);
  const after = afterFaces(soundPlane(), start, bytes);
  if (mesh.numericalFlux === NumericalFlux.Hllc) {
    findContacts(group(Group.LeftFlux), left, right, before + start, after + start, bytes);
    hllc(flux + start, left, right, group(Group.LeftFlux), bytes);
  } else hll(flux + start, left, right, before + start, after + start, bytes);
}
