// The primitive states at each cell's faces.
import { Limiter, NumericalFlux } from '../../abi';
import { fill } from '../../kernels/arrays';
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
  SINGLE,
  sub,
  VECTOR,
  write,
} from '../../kernels/lanes';
import { law } from '../../law';
import { mesh, parameters, step } from '../../layout';
import { hasSolid } from '../../mesh/solid';
import { stride } from '../../mesh/tile';
import { dryShare } from '../../rules';
import { Group, group, PLANE, Plane, plane } from '../../scratch';
import { isFirstOrder, limitEach, slopeAt, stencilOf, stencilStep } from '../../systems/faces';
import { ALONG, acrossOffset, soundPlane } from '../../systems/planes';
import { GAMMA, MASS, PRESSURE } from './gas';
import { limitWaves, mcFaces, splitJumps } from './waves';
import { wenoStates } from './weno';

/** Of the largest density. */
const THIN = 2.0 ** -10;

@inline
function lower(left: usize, right: usize, change: v128): void {
  write(left, sub(read(left), change));
  write(right, sub(read(right), change));
}

/**
 * Hancock's predictor: rho_t = -(u rho_x + rho u_x), u_t = -(u u_x + p_x / rho), p_t = -(u p_x + gamma p u_x),
 * v_t = -u v_x.
 */
function predict(ratio: f64, start: i32, bytes: i32): void {
  const across = acrossOffset();
  const lambda = constant(ratio);
  const gamma = constant(parameters[GAMMA]);
  for (let at = start; at < start + bytes; at += VECTOR) {
    const cell = group(Group.Primitive) + at;
    const left = group(Group.Left) + at;
    const right = group(Group.Right) + at;
    const courant = mul(lambda, v128.load(cell, ALONG));
    const du = slopeAt(left, right, ALONG);
    const dp = slopeAt(left, right, PRESSURE);
    const dilation = mul(lambda, du);
    lower(left, right, add(mul(courant, slopeAt(left, right, MASS)), mul(read(cell), dilation)));
    lower(left + ALONG, right + ALONG, add(mul(courant, du), mul(lambda, div(dp, read(cell)))));
    lower(
      left + PRESSURE,
      right + PRESSURE,
      add(mul(courant, dp), mul(mul(gamma, v128.load(cell, PRESSURE)), dilation)),
    );
    if (across) lower(left + across, right + across, mul(courant, slopeAt(left, right, across)));
  }
}

/** `face` within the range of three densities, each less `loss`. */
@inline
function among(face: v128, a: v128, b: v128, c: v128, loss: v128): v128 {
  return clamp(face, sub(lesser(lesser(a, b), c), loss), sub(greater(greater(a, b), c), loss));
}

/**
 * Two rules, for cells with a face that is not physical or a neighbour of at most half their density.
 *
 * 1. The predictor carries no face's density beyond the neighbour's, except by compression. HLLC does not carry off
 *    what lies at an upwind face, but the other fluxes do, so with `isDiffusive` this holds wherever `margins` are
 *    not above 0.
 * 2. A cell has its own state at both faces if one is still not physical, or if it is at the edge of a vacuum, which
 *    slopes would heat without bound. There, density and pressure fall to 1/32 in the next cell, or to 1/2 where THIN
 *    gas expands above Mach 2.
 */
function safeguard(margins: usize, ratio: f64, isDiffusive: bool, start: i32, bytes: i32): void {
  const cells = group(Group.Primitive);
  const stencil = stencilOf(cells, 3, start, bytes);
  const zero = constant(0);
  const half = constant(0.5);
  const lambda = constant(ratio);
  const cliff = constant(1.0 / 32);
  const thin = constant((THIN * step.dry) / dryShare(SINGLE));
  for (let at = start; at < start + bytes; at += VECTOR) {
    const left = group(Group.Left) + at;
    const right = group(Group.Right) + at;
    const before = stencil + at - stencilStep;
    const after = stencil + at + stencilStep;
    const mass = read(cells + at);
    const thinnest = lesser(read(before), read(after));
    const hasPressure = isAtMost(zero, lesser(v128.load(left, PRESSURE), v128.load(right, PRESSURE)));
    const isGentle = v128.and(isLess(mul(half, mass), thinnest), isLess(zero, lesser(read(left), read(right))));
    const isFree = isDiffusive ? v128.and(isGentle, isLess(zero, read(margins + at))) : isGentle;
    if (i32x4.all_true(v128.and(isFree, hasPressure))) continue;
    if (ratio > 0) {
      const loss = mul(mass, mul(lambda, slopeAt(left, right, ALONG)));
      const dm = mul(half, slopeAt(left, right, MASS));
      write(left, choose(isFree, read(left), among(read(left), read(before), mass, sub(mass, dm), loss)));
      write(right, choose(isFree, read(right), among(read(right), read(after), mass, add(mass, dm), loss)));
    }
    const isFast = isLess(read(soundPlane() + at), mul(half, magnitude(v128.load(cells + at, ALONG))));
    const expands = isLess(v128.load(before, ALONG), v128.load(after, ALONG));
    const share = choose(v128.and(isLess(mass, thin), v128.and(isFast, expands)), half, cliff);
    const lowest = lesser(v128.load(before, PRESSURE), v128.load(after, PRESSURE));
    const isEdge = v128.and(
      isAtMost(thinnest, mul(share, mass)),
      isAtMost(lowest, mul(share, v128.load(cells + at, PRESSURE))),
    );
    const hasMass = v128.and(isLess(zero, mass), isLess(zero, lesser(read(left), read(right))));
    const isValid = v128.andnot(v128.and(hasMass, hasPressure), isEdge);
    if (i32x4.all_true(isValid)) continue;
    for (let offset = 0; offset < law.variables * PLANE; offset += PLANE) {
      write(left + offset, choose(isValid, read(left + offset), read(cells + at + offset)));
      write(right + offset, choose(isValid, read(right + offset), read(cells + at + offset)));
    }
  }
}

/** `safeguard` wherever `margins` are not above 0. */
function safeguardWhereNeeded(margins: usize, ratio: f64, isDiffusive: bool, start: i32, bytes: i32): void {
  const zero = constant(0);
  for (let at = start, end = start + bytes; at < end; at += 4 * VECTOR) {
    const first = v128.or(isAtMost(read(margins + at), zero), isAtMost(v128.load(margins + at, VECTOR), zero));
    const second = v128.or(
      isAtMost(v128.load(margins + at, 2 * VECTOR), zero),
      isAtMost(v128.load(margins + at, 3 * VECTOR), zero),
    );
    if (v128.any_true(v128.or(first, second))) safeguard(margins, ratio, isDiffusive, at, min(4 * VECTOR, end - at));
  }
}

export function faceStates(_state: usize, ratio: f64, start: i32, bytes: i32): void {
  const cells = group(Group.Primitive);
  const isDiffusive = ratio > 0 && mesh.numericalFlux !== NumericalFlux.Hllc;
  const margins = plane(Plane.Limited);
  if (isFirstOrder || step.limiter === Limiter.Uno2) limitEach(cells, start, bytes);
  else if (step.limiter === Limiter.Weno5) wenoStates(start, bytes);
  else {
    splitJumps(start - stride, bytes + stride);
    if (step.limiter === Limiter.Mc) {
      mcFaces(margins, ratio, isDiffusive, start, bytes);
      if (hasSolid) safeguard(margins, ratio, isDiffusive, start, bytes);
      else safeguardWhereNeeded(margins, ratio, isDiffusive, start, bytes);
      return;
    }
    limitWaves(group(Group.Left), -1, start, bytes);
    limitWaves(group(Group.Right), 1, start, bytes);
  }
  if (ratio > 0) predict(ratio, start, bytes);
  if (isDiffusive) fill(margins + start, 0, bytes);
  safeguard(margins, ratio, isDiffusive, start, bytes);
}
