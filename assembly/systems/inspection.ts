// Pieces from which an equation builds its `inspect`. They mark states in the mask Plane.Faults.
import { Range, scan } from '../kernels/arrays';
import { add, constant, firstBytes, isAtMost, isNotFinite, largestLane, read, VECTOR, write } from '../kernels/lanes';
import { law } from '../law';
import { step } from '../layout';
import { clearSolid } from '../mesh/solid';
import { findings, PLANE, Plane, plane, tileRange } from '../scratch';

/** Starts the mask with the states that are not finite. */
export function markNotFinite(state: usize, start: i32, bytes: i32): void {
  const faults = plane(Plane.Faults);
  const end = law.variables * PLANE;
  for (let at = start; at < start + bytes; at += VECTOR) {
    let sum = read(state + at);
    for (let next = PLANE; next < end; next += PLANE) sum = add(sum, read(state + at + next));
    write(faults + at, isNotFinite(sum));
  }
}

/** Marks values below 0, and NaN. */
export function markNegative(planes: usize, count: i32, start: i32, bytes: i32): void {
  const faults = plane(Plane.Faults) + start;
  const zero = constant(0);
  for (let values = planes + start; values < planes + start + count * PLANE; values += PLANE) {
    for (let at = 0; at < bytes; at += VECTOR) {
      write(faults + at, v128.or(read(faults + at), v128.not(isAtMost(zero, read(values + at)))));
    }
  }
}

/** Whether a mask is set in exactly `bytes` of a plane. */
export function isAnySet(mask: usize, bytes: i32): bool {
  const whole = bytes & -VECTOR;
  let any = v128.and(read(mask + whole), firstBytes(bytes - whole));
  let at = 0;
  for (; at + 4 * VECTOR <= whole; at += 4 * VECTOR) {
    const first = v128.or(v128.load(mask + at), v128.load(mask + at, VECTOR));
    any = v128.or(any, v128.or(first, v128.or(v128.load(mask + at, 2 * VECTOR), v128.load(mask + at, 3 * VECTOR))));
  }
  for (; at < whole; at += VECTOR) any = v128.or(any, read(mask + at));
  return v128.any_true(any);
}

export function hasFault(start: i32, bytes: i32): bool {
  clearSolid(plane(Plane.Faults), 1, start, bytes);
  return isAnySet(plane(Plane.Faults) + start, bytes);
}

/** The range of `count` planes, and of 0. */
export function rangeOfPlanes(planes: usize, count: i32, bytes: i32): Range {
  const range = tileRange();
  range.low = range.high = 0;
  for (let index = 0; index < count; index++) scan(range, planes + index * PLANE, bytes);
  return range;
}

/** The largest magnitude in the two planes of the slowest and fastest waves; NaN if one is not finite. */
export function largestSpeedIn(speeds: usize, bytes: i32): f64 {
  const range = rangeOfPlanes(speeds, 2, bytes);
  return max(-range.low, range.high);
}

/** The largest speeds along the sweep and across it, by lane. */
@inline
export function noteFastest(along: v128, across: v128): void {
  findings().noteSpeed(step.axis, largestLane(along));
  findings().noteSpeed(1 - step.axis, largestLane(across));
}

export function noteSpeeds(axis: i32, speeds: usize, start: i32, bytes: i32): void {
  clearSolid(speeds, 2, start, bytes);
  const largest = largestSpeedIn(speeds + start, bytes);
  if (isFinite(largest)) findings().noteSpeed(axis, largest);
  else findings().hasFailed = true;
}
