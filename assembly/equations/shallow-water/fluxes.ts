// The flux at each face: that of systems/hll.ts, between the depths that meet over the bed.
import { Integrator, NumericalFlux } from '../../abi';
import {
  add,
  choose,
  constant,
  div,
  greater,
  isLess,
  lesser,
  magnitude,
  mul,
  read,
  root,
  sub,
  TINY,
  VECTOR,
  write,
} from '../../kernels/lanes';
import { law } from '../../law';
import { mesh, parameters, step } from '../../layout';
import { hasSolid } from '../../mesh/solid';
import { stride } from '../../mesh/tile';
import { Group, group, PLANE, Plane, plane } from '../../scratch';
import { afterFaces, beforeFaces } from '../../systems/faces';
import { leanOf } from '../../systems/hll';
import { ALONG, acrossOffset, soundPlane } from '../../systems/planes';
import { dampOutflows } from './bed-ends';
import { bedOffset, DEPTH, GRAVITY, levelOffset } from './names';
import { prescribeFluxes } from './open-ends';

/**
 * Chen and Noelle (SIAM J. Numer. Anal. 55, 2017). The two sides of a face meet on the bed
 * b* = min(max(b_L, b_R), min(b_L + h_L, b_R + h_R)), with the depths h* = min(h, b + h - b*). The step from b to b*
 * pushes each side away from the face with g (h + h*) (b* - b) / 2, which pulls a film over the edge of a high step.
 *
 * Water that runs against a step also piles up before it within a one-step scheme's dt, which pushes it back with
 * g (h - h*)^2 u dt/dx. Without that, round-off grows in a lake over rough ground.
 *
 * This is one side, whose bed lies `jump` below the other's, and which moves `toward` it. It writes that push to
 * `push` and h* to `over`.
 */
@inline
function meet(
  push: usize,
  over: usize,
  depth: v128,
  other: v128,
  jump: v128,
  toward: v128,
  zero: v128,
  halfGravity: v128,
  dry: v128,
): v128 {
  const rise = lesser(lesser(greater(jump, zero), depth), add(other, jump));
  const blocked = greater(rise, zero);
  const rest = sub(depth, blocked);
  const wet = v128.and(rest, isLess(dry, rest));
  write(push, mul(mul(halfGravity, add(add(depth, rest), mul(blocked, toward))), rise));
  write(over, wet);
  return wet;
}

/**
 * Through a wave of speed s, a side's flux is h (u - s) (1, u, v) + (0, g h^2 / 2, 0). With c^2 = g h, the speeds are
 * Rusanov's -+max(|u| + c), or Einfeldt's min(u_L - c_L, ~u - ~c) and max(u_R + c_R, ~u + ~c) (SIAM J. Numer. Anal. 25,
 * 1988). Roe's average is ~u = (c_L u_L + c_R u_R) / S with S = c_L + c_R, and ~c is at most S / 2 + (c_L - c_R)^2 / 4S,
 * which is right to fourth order and needs no root. On a flat bed c is that of each cell, which spares another.
 * HLL's flux would smear a shear, so there v crosses with the water, from the side that it comes from.
 */
export function faceFluxes(flux: usize, start: i32, bytes: i32): void {
  const left = group(Group.Right);
  const right = group(Group.Left) + stride;
  const isRusanov = mesh.numericalFlux === NumericalFlux.Rusanov;
  const across = acrossOffset();
  const rise = law.coefficients ? levelOffset() : 0;
  const bedsLeft = (hasSolid ? left : group(Group.Primitive)) + bedOffset();
  const bedsRight = (hasSolid ? right : group(Group.Primitive) + stride) + bedOffset();
  const soundsLeft = rise ? 0 : beforeFaces(soundPlane(), start, bytes);
  const soundsRight = rise ? 0 : afterFaces(soundPlane(), start, bytes);
  const pushLeft = plane(Plane.Leftward);
  const pushRight = plane(Plane.Rightward);
  const overs = plane(Plane.FaceSpeeds);
  const piling = mesh.integrator === Integrator.Hancock ? step.ratio : 0;
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const tiny = constant(TINY);
  const dry = constant(step.dry);
  const twice = constant(2 * piling);
  const gravity = constant(parameters[GRAVITY]);
  const halfGravity = constant(parameters[GRAVITY] / 2);
  const speeds = plane(Plane.RightSpeeds);
  for (let at = start; at < start + bytes; at += VECTOR) {
    let depthLeft = v128.load(left + at, DEPTH);
    let depthRight = v128.load(right + at, DEPTH);
    const alongLeft = v128.load(left + at, ALONG);
    const alongRight = v128.load(right + at, ALONG);
    if (rise) {
      const jump = add(
        sub(read(bedsRight + at), read(bedsLeft + at)),
        sub(read(right + at + rise), read(left + at + rise)),
      );
      const whole = depthLeft;
      depthLeft = meet(
        pushLeft + at,
        overs + at,
        whole,
        depthRight,
        jump,
        mul(twice, alongLeft),
        zero,
        halfGravity,
        dry,
      );
      depthRight = meet(
        pushRight + at,
        overs + PLANE + at,
        depthRight,
        whole,
        sub(zero, jump),
        sub(zero, mul(twice, alongRight)),
        zero,
        halfGravity,
        dry,
      );
    }
    const soundLeft = rise ? root(mul(gravity, depthLeft)) : read(soundsLeft + at);
    const soundRight = rise ? root(mul(gravity, depthRight)) : read(soundsRight + at);
    if (isRusanov) {
      const speed = greater(add(magnitude(alongLeft), soundLeft), add(magnitude(alongRight), soundRight));
      write(speeds + at, sub(zero, speed));
      v128.store(speeds + at, speed, PLANE);
      continue;
    }
    const sum = add(soundLeft, soundRight);
    const gap = mul(half, sub(soundLeft, soundRight));
    const inverse = div(one, greater(sum, tiny));
    const velocity = mul(add(mul(soundLeft, alongLeft), mul(soundRight, alongRight)), inverse);
    const sound = add(mul(half, sum), mul(mul(gap, gap), inverse));
    write(speeds + at, lesser(lesser(sub(alongLeft, soundLeft), sub(velocity, sound)), zero));
    v128.store(speeds + at, greater(greater(add(alongRight, soundRight), add(velocity, sound)), zero), PLANE);
  }
  const depthsLeft = rise ? overs : left;
  const depthsRight = rise ? overs + PLANE : right;
  for (let at = start; at < start + bytes; at += VECTOR) {
    const slow = read(speeds + at);
    const fast = v128.load(speeds + at, PLANE);
    const lean = leanOf(slow, fast, half, tiny);
    const depthLeft = read(depthsLeft + at);
    const depthRight = read(depthsRight + at);
    const partLeft = mul(add(half, lean), depthLeft);
    const partRight = mul(sub(half, lean), depthRight);
    const alongLeft = v128.load(left + at, ALONG);
    const alongRight = v128.load(right + at, ALONG);
    const fromLeft = mul(partLeft, sub(alongLeft, slow));
    const fromRight = mul(partRight, sub(alongRight, fast));
    const discharge = add(fromLeft, fromRight);
    const pressure = mul(halfGravity, add(mul(partLeft, depthLeft), mul(partRight, depthRight)));
    v128.store(flux + at, discharge, DEPTH);
    v128.store(flux + at, add(add(mul(fromLeft, alongLeft), mul(fromRight, alongRight)), pressure), ALONG);
    if (!across) continue;
    const acrossLeft = read(left + at + across);
    const acrossRight = read(right + at + across);
    if (isRusanov) write(flux + at + across, add(mul(fromLeft, acrossLeft), mul(fromRight, acrossRight)));
    else write(flux + at + across, mul(discharge, choose(isLess(zero, discharge), acrossLeft, acrossRight)));
  }
  if (rise) dampOutflows(depthsLeft, depthsRight, piling);
  prescribeFluxes(flux);
}
