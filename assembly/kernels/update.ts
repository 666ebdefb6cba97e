// flux[j] is the flux through the face after cell j, and `step` the distance in bytes between neighbours.
// These loops do so little that their own counting shows, so each turn takes OVERRUN bytes: four vectors.
import { Range } from './arrays';
import {
  add,
  constant,
  greater,
  largestLane,
  lesser,
  mul,
  OVERRUN,
  read,
  smallestLane,
  sub,
  VECTOR,
  write,
} from './lanes';

@inline
function fluxDifference(squared: bool, flux: usize, before: usize, at: i32): v128 {
  const out = read(flux + at);
  const into = read(before + at);
  return squared ? sub(mul(out, out), mul(into, into)) : sub(out, into);
}

@inline
function updateVector(
  squared: bool,
  mixes: bool,
  out: usize,
  origin: usize,
  flux: usize,
  before: usize,
  base: usize,
  lambda: v128,
  share: v128,
  at: i32,
): void {
  const outflow = mul(lambda, fluxDifference(squared, flux, before, at));
  if (mixes) {
    const start = read(base + at);
    write(out + at, add(start, mul(share, sub(sub(read(origin + at), start), outflow))));
  } else write(out + at, sub(read(origin + at), outflow));
}

/** Two calls must differ in more than one argument, or Binaryen merges them into one loop with a branch. */
@inline
function loop(
  squared: bool,
  mixes: bool,
  out: usize,
  origin: usize,
  flux: usize,
  step: i32,
  ratio: f64,
  base: usize,
  weight: f64,
  bytes: i32,
): void {
  const lambda = constant(ratio);
  const share = constant(weight);
  for (let at = 0; at < bytes; at += OVERRUN) {
    const to = out + at;
    const from = origin + at;
    const after = flux + at;
    const before = after - step;
    const start = base + at;
    updateVector(squared, mixes, to, from, after, before, start, lambda, share, 0);
    updateVector(squared, mixes, to, from, after, before, start, lambda, share, VECTOR);
    updateVector(squared, mixes, to, from, after, before, start, lambda, share, 2 * VECTOR);
    updateVector(squared, mixes, to, from, after, before, start, lambda, share, 3 * VECTOR);
  }
}

/** A forward Euler step (5.1) from `origin`, mixed with `base`: `weight` of the step and the rest of `base`. */
export function update(
  out: usize,
  origin: usize,
  flux: usize,
  step: i32,
  ratio: f64,
  base: usize,
  weight: f64,
  bytes: i32,
): void {
  if (weight === 1) loop(false, false, out, origin, flux, step, ratio, 0, 1, bytes);
  else loop(false, true, out, origin, flux, step, ratio, base, weight, bytes);
}

/** (5.1) on one vector, whose inputs lie `at` bytes on. It also writes the result to `out`. */
@inline
export function updated(out: usize, origin: usize, flux: usize, before: usize, lambda: v128, at: i32): v128 {
  const value = sub(read(origin + at), mul(lambda, fluxDifference(false, flux, before, at)));
  write(out, value);
  return value;
}

/** `update` with the square of `faces` as the flux, which spares Burgers' equation a pass. */
export function updateWithSquares(
  out: usize,
  origin: usize,
  faces: usize,
  step: i32,
  ratio: f64,
  base: usize,
  weight: f64,
  bytes: i32,
): void {
  if (weight === 1) loop(true, false, out, origin, faces, step, ratio, 0, 1, bytes);
  else loop(true, true, out, origin, faces, step, ratio, base, weight, bytes);
}

@inline
function fivePointVector(
  out: usize,
  u: usize,
  upwindU: usize,
  faces: usize,
  upwindFaces: usize,
  ofCells: v128,
  ofFaces: v128,
  at: i32,
): v128 {
  const value = read(u + at);
  const firstOrder = mul(ofCells, sub(value, read(upwindU + at)));
  const next = sub(value, add(firstOrder, mul(ofFaces, fluxDifference(false, faces, upwindFaces, at))));
  write(out + at, next);
  return next;
}

/**
 * (6.9). `faces` holds each cell's downwind face, and `step` points downwind. A `range` becomes that of all that it
 * writes, but for NaN.
 */
export function updateFivePoint(
  out: usize,
  u: usize,
  faces: usize,
  step: i32,
  courant: f64,
  range: Range | null,
  bytes: i32,
): void {
  const ofCells = constant(courant * courant);
  const ofFaces = constant(courant * (1 - courant));
  let low = constant(Infinity);
  let high = constant(-Infinity);
  for (let at = 0; at < bytes; at += OVERRUN) {
    const to = out + at;
    const cell = u + at;
    const face = faces + at;
    const a = fivePointVector(to, cell, cell - step, face, face - step, ofCells, ofFaces, 0);
    const b = fivePointVector(to, cell, cell - step, face, face - step, ofCells, ofFaces, VECTOR);
    const c = fivePointVector(to, cell, cell - step, face, face - step, ofCells, ofFaces, 2 * VECTOR);
    const d = fivePointVector(to, cell, cell - step, face, face - step, ofCells, ofFaces, 3 * VECTOR);
    if (!range) continue;
    low = lesser(low, lesser(lesser(a, b), lesser(c, d)));
    high = greater(high, greater(greater(a, b), greater(c, d)));
  }
  if (!range) return;
  range.low = smallestLane(low);
  range.high = largestLane(high);
}
