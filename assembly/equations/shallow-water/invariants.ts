// The faces of water on a flat bed, for MC. It limits the Riemann invariants 2c + u and 2c - u, with c^2 = g h, since a
// wave that runs one way changes only one of them. With S and D the sum and the difference of their limited halves, over
// 2c, the steps to a face are h S and c D to first order. As for a gas, terms of second order steepen a strong wave:
//
//   dh = h S (1 + 2 |d|),   du = c D (1 + d),   where d is D up to +-STRONG.
//
// Their factors were fitted to Riemann problems.
import { add, clamp, constant, isAtMost, isLess, magnitude, mul, read, sub, VECTOR, write } from '../../kernels/lanes';
import { mc } from '../../kernels/limiters';
import { law } from '../../law';
import { parameters } from '../../layout';
import { stride } from '../../mesh/tile';
import { Group, group } from '../../scratch';
import { afterFaces, beforeFaces, stencilOf, stencilStep } from '../../systems/faces';
import { ALONG, acrossOffset, soundPlane } from '../../systems/planes';
import { ACROSS, DEPTH, GRAVITY, PER_DEPTH } from './names';

const STRONG = 0.125;

/** Leaves half the sum and half the difference of the limited invariants in Group.Left, and the step of v. */
function limitInvariants(start: i32, bytes: i32): void {
  const stencil = stencilOf(group(Group.Primitive), law.variables, start, bytes);
  const soundsBehind = beforeFaces(soundPlane(), start - stride, bytes) - stride;
  const soundsAhead = afterFaces(soundPlane(), start, bytes);
  const sounds = soundPlane();
  const out = group(Group.Left);
  const next = stencilStep;
  const across = acrossOffset();
  const zero = constant(0);
  const signBit = constant(-0.0);
  const quarter = constant(0.25);
  for (let at = start; at < start + bytes; at += VECTOR) {
    const cell = stencil + at;
    const soundBehind = sub(read(sounds + at), read(soundsBehind + at));
    const soundAhead = sub(read(soundsAhead + at), read(sounds + at));
    const twiceBehind = add(soundBehind, soundBehind);
    const twiceAhead = add(soundAhead, soundAhead);
    const behind = sub(v128.load(cell, ALONG), v128.load(cell - next, ALONG));
    const ahead = sub(v128.load(cell + next, ALONG), v128.load(cell, ALONG));
    const forward = mc(add(twiceBehind, behind), add(twiceAhead, ahead), quarter, zero, signBit);
    const backward = mc(sub(twiceBehind, behind), sub(twiceAhead, ahead), quarter, zero, signBit);
    v128.store(out + at, add(forward, backward), DEPTH);
    v128.store(out + at, sub(forward, backward), ALONG);
    if (!across) continue;
    const sideways = v128.load(cell, ACROSS);
    const dv = mc(
      sub(sideways, v128.load(cell - next, ACROSS)),
      sub(v128.load(cell + next, ACROSS), sideways),
      quarter,
      zero,
      signBit,
    );
    v128.store(out + at, dv, ACROSS);
  }
}

@inline
function writeFaces(left: usize, right: usize, plane: i32, centre: v128, step: v128): void {
  write(left + plane, sub(centre, step));
  write(right + plane, add(centre, step));
}

/** With the predictor of ../shallow-water.ts. */
export function invariantFaces(ratio: f64, start: i32, bytes: i32): void {
  limitInvariants(start, bytes);
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const perGravity = constant(0.5 / parameters[GRAVITY]);
  const most = constant(STRONG);
  const least = constant(-STRONG);
  const lambda = constant(2 * ratio);
  const gravity = constant(parameters[GRAVITY]);
  const cells = group(Group.Primitive);
  const lefts = group(Group.Left);
  const rights = group(Group.Right);
  const sounds = soundPlane();
  for (let at = start; at < start + bytes; at += VECTOR) {
    const cell = cells + at;
    const left = lefts + at;
    const right = rights + at;
    const depth = v128.load(cell, DEPTH);
    const velocity = v128.load(cell, ALONG);
    // h / 2c
    const share = mul(read(sounds + at), perGravity);
    const spread = v128.load(left, ALONG);
    const strength = clamp(mul(spread, mul(share, v128.load(sounds + at, PER_DEPTH))), least, most);
    let dh = mul(mul(share, v128.load(left, DEPTH)), add(one, magnitude(add(strength, strength))));
    let du = mul(mul(half, spread), add(one, strength));
    let dv = across ? v128.load(left, ACROSS) : zero;
    const courant = mul(lambda, velocity);
    let depthChange = add(mul(courant, dh), mul(mul(lambda, depth), du));
    const isValid = v128.and(isLess(zero, depth), isAtMost(magnitude(dh), sub(depth, depthChange)));
    if (!i32x4.all_true(isValid)) {
      dh = v128.and(dh, isValid);
      du = v128.and(du, isValid);
      dv = v128.and(dv, isValid);
      depthChange = v128.and(depthChange, isValid);
    }
    writeFaces(left, right, DEPTH, sub(depth, depthChange), dh);
    writeFaces(left, right, ALONG, sub(velocity, add(mul(courant, du), mul(mul(lambda, gravity), dh))), du);
    if (across) writeFaces(left, right, ACROSS, sub(v128.load(cell, ACROSS), mul(courant, dv)), dv);
  }
}
