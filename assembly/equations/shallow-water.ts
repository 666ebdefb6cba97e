// h_t + (h u)_x = 0,  (h u)_t + (h u^2 + g h^2 / 2)_x = -g h b_x,  (h v)_t + (h u v)_x = 0.
// The primitive variables are the depth h and the velocities u and v. A dry cell's are all 0.
// The folder of this name has what a bed, friction and the boundaries of a river add.
import { Limiter, NumericalFlux, Output } from '../abi';
import { writtenOf } from '../formulas/program';
import {
  add,
  choose,
  constant,
  div,
  greater,
  isAtMost,
  isLess,
  lesser,
  mul,
  read,
  root,
  sub,
  VECTOR,
  write,
} from '../kernels/lanes';
import { law } from '../law';
import { axisOf, mesh, parameters, step } from '../layout';
import { fetched } from '../mesh/homes';
import { stride } from '../mesh/tile';
import { Group, group, homes, PLANE } from '../scratch';
import { isFirstOrder, limitEach, settleFaces, slopeAt } from '../systems/faces';
import { ALONG, acrossOffset, soundPlane } from '../systems/planes';
import { advanceOverBed, limitOverBed } from './shallow-water/bed';
import { continueSlopes } from './shallow-water/bed-ends';
import { faceFluxes } from './shallow-water/fluxes';
import { dragPlanes, findDrag, resisted } from './shallow-water/friction';
import { finish, inspect } from './shallow-water/inspection';
import { invariantFaces } from './shallow-water/invariants';
import {
  ACROSS,
  BED,
  DEPTH,
  GRAVITY,
  hasFriction,
  levelOffset,
  MANNING,
  PER_DEPTH,
  varies,
} from './shallow-water/names';
import { conservedWenoFaces } from './shallow-water/weno';

/** On a flat bed it also finds c = sqrt(g h) and 1 / h. */
function toPrimitive(state: usize, start: i32, bytes: i32): void {
  const out = group(Group.Primitive);
  const sounds = law.coefficients ? 0 : soundPlane();
  const depths = homes()[0];
  const momenta = homes()[1];
  const crosswise = homes()[2];
  const across = acrossOffset();
  const one = constant(1);
  const dry = constant(step.dry);
  const gravity = constant(parameters[GRAVITY]);
  for (let at = start; at < start + bytes; at += VECTOR) {
    const depth = fetched(state + at, depths + at);
    const isWet = isLess(dry, depth);
    const inverse = v128.and(div(one, depth), isWet);
    v128.store(out + at, v128.and(depth, isWet), DEPTH);
    v128.store(out + at, mul(fetched(state + at + ALONG, momenta + at), inverse), ALONG);
    if (across) v128.store(out + at, mul(fetched(state + at + ACROSS, crosswise + at), inverse), ACROSS);
    if (!sounds) continue;
    write(sounds + at, root(mul(gravity, v128.and(depth, isWet))));
    v128.store(sounds + at, inverse, PER_DEPTH);
  }
}

/**
 * Hancock's predictor: h_t = -(u h_x + h u_x), u_t = -(u u_x + g (h + b)_x), v_t = -u v_x. A cell that is dry, or whose
 * faces would be, is flat. Without friction here, a steady flow would depend on the step.
 */
function predict(ratio: f64, start: i32, bytes: i32): void {
  const primitive = group(Group.Primitive);
  const left = group(Group.Left);
  const right = group(Group.Right);
  const drags = hasFriction() && ratio > 0 ? dragPlanes() : 0;
  const across = acrossOffset();
  const rise = law.coefficients ? levelOffset() : 0;
  const zero = constant(0);
  const lambda = constant(ratio);
  const perTime = constant(1 / (ratio * axisOf(step.axis).spacing));
  const gravity = constant(parameters[GRAVITY]);
  for (let at = start; at < start + bytes; at += VECTOR) {
    const l = left + at;
    const r = right + at;
    const depth = v128.load(primitive + at, DEPTH);
    const velocity = v128.load(primitive + at, ALONG);
    const depthSlope = slopeAt(l, r, DEPTH);
    const levelSlope = rise ? add(depthSlope, slopeAt(l, r, rise)) : depthSlope;
    const velocitySlope = slopeAt(l, r, ALONG);
    const depthChange = mul(lambda, add(mul(velocity, depthSlope), mul(depth, velocitySlope)));
    let velocityChange = mul(lambda, add(mul(velocity, velocitySlope), mul(gravity, levelSlope)));
    if (drags) {
      const gain = sub(zero, velocityChange);
      velocityChange = sub(velocity, resisted(velocity, gain, read(drags + at), v128.load(drags + at, PLANE), perTime));
    }
    const isValid = v128.and(isLess(zero, depth), isAtMost(zero, sub(lesser(read(l), read(r)), depthChange)));
    const isUsual = i32x4.all_true(isValid);
    settleFaces(l, r, depth, depthChange, isValid, isUsual);
    settleFaces(l + ALONG, r + ALONG, velocity, velocityChange, isValid, isUsual);
    if (rise && !isUsual) settleFaces(l + rise, r + rise, zero, zero, isValid, false);
    if (!across) continue;
    const acrossChange = mul(lambda, mul(velocity, slopeAt(l, r, across)));
    settleFaces(l + across, r + across, read(primitive + at + across), acrossChange, isValid, isUsual);
  }
}

function faceStates(state: usize, ratio: f64, start: i32, bytes: i32): void {
  if (!law.coefficients && step.limiter === Limiter.Mc && !isFirstOrder) {
    invariantFaces(ratio, start, bytes);
    return;
  }
  if (hasFriction()) findDrag(start - 2 * stride, bytes + 4 * stride);
  if (law.coefficients) {
    continueSlopes();
    limitOverBed(start, bytes);
  } else if (step.limiter === Limiter.Weno5 && !isFirstOrder) conservedWenoFaces(state, start, bytes);
  else limitEach(group(Group.Primitive), start, bytes);
  predict(ratio, start, bytes);
}

/**
 * A source takes no more water than there is. Unless it says what happens to the momentum, what it takes carries its own
 * away, so that the rest keeps its velocity.
 */
function limitSource(out: usize, origin: usize, bytes: i32): void {
  const keepsVelocity = writtenOf(Output.Source) === 1;
  const zero = constant(0);
  const one = constant(1);
  const dry = constant(step.dry);
  for (let at = 0; at < bytes; at += VECTOR) {
    const depth = greater(read(out + at), zero);
    const hasFallen = isLess(depth, read(origin + at));
    let kept = one;
    if (keepsVelocity && v128.any_true(hasFallen)) kept = choose(hasFallen, div(depth, read(origin + at)), one);
    write(out + at, depth);
    for (let momentum = out + at + PLANE; momentum < out + law.variables * PLANE; momentum += PLANE) {
      write(momentum, v128.and(mul(kept, read(momentum)), isLess(dry, depth)));
    }
  }
}

export function describeShallowWater(isNew: bool): void {
  if (isNew) {
    parameters[GRAVITY] = 9.81;
    parameters[BED] = parameters[MANNING] = 0;
  }
  law.isValid = parameters[GRAVITY] > 0 && parameters[MANNING] >= 0;
  law.variables = 1 + mesh.dimensions;
  law.hasVector = true;
  law.allowFluxes(NumericalFlux.Hll, NumericalFlux.Rusanov);
  law.toPrimitive = toPrimitive;
  law.faceStates = faceStates;
  law.faceFluxes = faceFluxes;
  law.inspect = inspect;
  law.limitSource = limitSource;
  law.hasOpenEnds = law.isStillWhenEmpty = true;
  if (!varies(BED) && !hasFriction()) {
    law.finish = finish;
    return;
  }
  law.coefficients = (1 << BED) | (i32(hasFriction()) << MANNING);
  law.advance = advanceOverBed;
}
