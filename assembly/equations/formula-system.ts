// u_t + f(u, c)_x = 0, with the flux, the wave speeds and what must stay positive given by the model.
import { NumericalFlux, Output } from '../abi';
import { evaluateModel, want } from '../formulas/interpreter';
import { writtenOf } from '../formulas/program';
import {
  add,
  constant,
  greater,
  isAtMost,
  isNotFinite,
  lesser,
  mul,
  read,
  splat,
  sub,
  VECTOR,
  write,
} from '../kernels/lanes';
import { law } from '../law';
import { mesh, settings, step } from '../layout';
import { hasSolid } from '../mesh/solid';
import { cells, stride } from '../mesh/tile';
import { findings, Group, group, PLANE, Plane, plane } from '../scratch';
import { aligned } from '../stages';
import { cellCoefficients, hasJump } from '../systems/coefficients';
import { isFirstOrder, replaceWhere } from '../systems/faces';
import { conservedFaces } from '../systems/general';
import { boundSpeeds, hll } from '../systems/hll';
import {
  hasFault,
  largestSpeedIn,
  markNegative,
  markNotFinite,
  noteSpeeds,
  rangeOfPlanes,
} from '../systems/inspection';
import { crossInterfaces } from '../systems/interfaces';
import { coefficientOffset } from '../systems/planes';

/** The speeds of a single variable are also taken this many times between the two sides of a face. */
const SAMPLES_BETWEEN = 3;

/** What must stay positive may fall, at a predicted face, to this share of its least value in the cell and its neighbours. */
const LEAST_SHARE = 0.95;

function positiveCount(): i32 {
  return popcnt(writtenOf(Output.Positive));
}

function fluxOf(axis: i32, out: usize, states: usize, coefficients: usize, bytes: i32): void {
  evaluateModel(want(Output.Flux, axis, out), states, coefficients, 0, bytes);
}

/** The planes of what must stay positive: at the left faces, at the right ones, and in the cells. */
function positivesOf(set: i32): usize {
  return group(Group.Outputs) + set * positiveCount() * PLANE;
}

/** Finds the flux, the speeds and what must stay positive at both faces of each cell. */
function evaluateFaces(start: i32, bytes: i32): void {
  for (let side = 0; side < 2; side++) {
    const states = group(side ? Group.Right : Group.Left) + start;
    const rows =
      want(Output.Flux, step.axis, group(side ? Group.RightFlux : Group.LeftFlux) + start) |
      want(Output.Speeds, step.axis, plane(side ? Plane.RightSpeeds : Plane.LeftSpeeds) + start) |
      want(Output.Positive, 0, positivesOf(side) + start);
    evaluateModel(rows, states, states + coefficientOffset(), 0, bytes);
  }
}

/**
 * Marks the cells with a face whose speeds are not finite, or which is not positive. Hancock's predictor can also take
 * a face far below a thin neighbour and so dig a false vacuum, which `hasFloor` guards against.
 */
function markFaces(hasFloor: bool, start: i32, bytes: i32): void {
  const faults = plane(Plane.Faults);
  const left = plane(Plane.LeftSpeeds);
  const right = plane(Plane.RightSpeeds);
  for (let at = start; at < start + bytes; at += VECTOR) {
    const ofLeft = add(read(left + at), v128.load(left + at, PLANE));
    write(faults + at, isNotFinite(add(ofLeft, add(read(right + at), v128.load(right + at, PLANE)))));
  }
  const zero = constant(0);
  const share = constant(LEAST_SHARE);
  for (let first = 0; first < positiveCount() * PLANE; first += PLANE) {
    const lefts = positivesOf(0) + first;
    const rights = positivesOf(1) + first;
    const centers = positivesOf(2) + first;
    // All bits set is a NaN, which `lesser` drops.
    for (let at = start - stride; at < start + bytes + stride && hasSolid; at += VECTOR) {
      write(centers + at, v128.or(read(centers + at), read(plane(Plane.Solid) + at)));
    }
    for (let at = start; at < start + bytes; at += VECTOR) {
      const cell = centers + at;
      const least = hasFloor
        ? greater(zero, mul(share, lesser(lesser(read(cell), read(cell - stride)), read(cell + stride))))
        : zero;
      const isValid = v128.and(isAtMost(least, read(lefts + at)), isAtMost(least, read(rights + at)));
      write(faults + at, v128.or(read(faults + at), v128.not(isValid)));
    }
  }
}

/** A cell whose faces would not be physical takes its own state at both. The fluxes and speeds come with the check. */
function faceStates(state: usize, ratio: f64, start: i32, bytes: i32): void {
  const faults = plane(Plane.Faults) + start;
  const first = aligned(start - stride);
  conservedFaces(state, ratio, start, bytes);
  evaluateFaces(start, bytes);
  if (ratio > 0) {
    const rows = want(Output.Positive, 0, positivesOf(2) + first);
    evaluateModel(rows, state + first, cellCoefficients() + first, 0, start + bytes + stride - first);
  }
  markFaces(ratio > 0, start, bytes);
  if (!hasFault(start, bytes)) return;
  replaceWhere(faults, group(Group.Left) + start, state + start, bytes);
  replaceWhere(faults, group(Group.Right) + start, state + start, bytes);
  evaluateFaces(start, bytes);
}

/** A flux that is not convex is fastest between two values, so the speeds before each face take that in. */
function widenSpeeds(start: i32, bytes: i32): void {
  const left = group(Group.Right) + start;
  const right = group(Group.Left) + start + stride;
  const jumps = plane(Plane.Jumps) + start;
  const between = group(Group.Trial);
  const sampled = plane(Plane.FaceSpeeds);
  const speeds = plane(Plane.RightSpeeds) + start;
  for (let sample = 1; sample <= SAMPLES_BETWEEN; sample++) {
    const share = constant(<f64>sample / (SAMPLES_BETWEEN + 1));
    for (let at = 0; at < bytes; at += VECTOR) {
      write(between + at, add(read(left + at), mul(share, sub(read(right + at), read(left + at)))));
    }
    evaluateModel(want(Output.Speeds, step.axis, sampled), between, left + coefficientOffset(), 0, bytes);
    for (let at = 0; at < bytes; at += VECTOR) {
      // Across a jump of a coefficient there is no value between. All bits set is a NaN, which is dropped.
      const isJump = hasJump ? read(jumps + at) : splat(0);
      write(speeds + at, lesser(read(speeds + at), v128.or(read(sampled + at), isJump)));
      write(speeds + PLANE + at, greater(read(speeds + PLANE + at), v128.or(read(sampled + PLANE + at), isJump)));
    }
  }
}

function faceFluxes(flux: usize, start: i32, bytes: i32): void {
  if (hasSolid) evaluateFaces(start, bytes + stride);
  if (law.variables === 1) widenSpeeds(start, bytes);
  boundSpeeds(start, bytes);
  hll(flux, start, bytes);
  if (isFirstOrder) return;
  if (law.variables === 1) {
    const fastest = largestSpeedIn(plane(Plane.FaceSpeeds) - stride, (cells + 1) * stride);
    if (fastest > findings().faceSpeed) findings().faceSpeed = fastest;
  } else if (law.coefficients) crossInterfaces(flux, start, bytes);
}

function isPlainlyPhysical(state: usize, start: i32, bytes: i32): bool {
  const positives = rangeOfPlanes(group(Group.Outputs) + start, positiveCount(), bytes);
  return positives.low === 0 && positives.isFinite && rangeOfPlanes(state + start, law.variables, bytes).isFinite;
}

function inspect(state: usize, _isLenient: bool, measuresSpeeds: bool, start: i32, bytes: i32): bool {
  let rows = want(Output.Positive, 0, group(Group.Outputs) + start);
  for (let axis = 0; axis < mesh.dimensions && measuresSpeeds; axis++) {
    rows |= want(Output.Speeds, axis, plane(Plane.LeftSpeeds + 2 * axis) + start);
  }
  evaluateModel(rows, state + start, cellCoefficients() + start, 0, bytes);
  for (let axis = 0; axis < mesh.dimensions && measuresSpeeds; axis++) {
    noteSpeeds(axis, plane(Plane.LeftSpeeds + 2 * axis), start, bytes);
  }
  // Only a step that has failed reads the mask.
  if (step.failures === 0 && isPlainlyPhysical(state, start, bytes)) return false;
  markNotFinite(state, start, bytes);
  markNegative(group(Group.Outputs), positiveCount(), start, bytes);
  return hasFault(start, bytes);
}

/** Whether the bits that are set are the lowest ones. */
function hasNoGap(bits: u32): bool {
  return (bits & (bits + 1)) === 0;
}

export function describeFormulaSystem(): void {
  law.variables = settings.systemVariables;
  law.coefficients = law.faceCoefficients = writtenOf(Output.Coefficient);
  law.isValid = law.variables > 0 && hasNoGap(law.coefficients) && hasNoGap(writtenOf(Output.Positive));
  for (let axis = 0; axis < mesh.dimensions; axis++) {
    const isComplete =
      writtenOf(Output.Flux, axis) === (1 << law.variables) - 1 && writtenOf(Output.Speeds, axis) === 3;
    law.isValid = law.isValid && isComplete;
  }
  law.allowFluxes(NumericalFlux.Hll, NumericalFlux.Rusanov);
  law.fluxOf = fluxOf;
  law.faceStates = faceStates;
  law.faceFluxes = faceFluxes;
  law.inspect = inspect;
}
