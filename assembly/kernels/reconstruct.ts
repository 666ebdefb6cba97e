// The loops over a limiter. `step` is the distance in bytes to the neighbouring cell: one number in a row,
// one row of a tile in a y sweep, and negative to look the other way.
import { Limiter } from '../abi';
import { add, constant, EPSILON, mul, read, sub, TINY, VECTOR, write } from './lanes';
import { kappa, lagrange, mc, minmod, minmodAbs, superbee, uno2, vanAlbada, vanLeer, withinSweby } from './limiters';

export enum Loop {
  /** first = the value of each cell of `input` at the face towards `step`. */
  OneFace = 0,
  /** The same, and second = the value at the opposite face. */
  BothFaces = 1,
  /** first = second + the limited half of each difference in `input`. */
  Increments = 2,
}

@inline
function increment(
  limiter: Limiter,
  a: v128,
  b: v128,
  zero: v128,
  signBit: v128,
  p: v128,
  q: v128,
  r: v128,
  s: v128,
): v128 {
  if (limiter === Limiter.Lagrange) return lagrange(a, b, zero, signBit, p, q, r, s);
  if (limiter === Limiter.Mc) return mc(a, b, p, zero, signBit);
  if (limiter === Limiter.Koren) return withinSweby(add(mul(a, p), mul(b, q)), a, b, zero, signBit);
  if (limiter === Limiter.Minmod) return mul(minmod(a, b, zero), p); // (6.16)
  if (limiter === Limiter.MinmodAbs) return minmodAbs(a, b, signBit, p);
  if (limiter === Limiter.Superbee) return superbee(a, b, zero, p);
  if (limiter === Limiter.VanLeer) return vanLeer(a, b, zero, signBit, p);
  if (limiter === Limiter.VanAlbada) return vanAlbada(a, b, signBit, p, q);
  if (limiter === Limiter.Kappa) return kappa(a, b, zero, signBit, p, q, r, s);
  return add(mul(a, p), mul(b, q)); // The unlimited ones: (6.13), (6.14) and Example 2.1.
}

/** Whether phi(r) = r phi(1/r), so that one slope serves both faces. */
@inline
function isSymmetric(limiter: Limiter): bool {
  return (
    limiter === Limiter.Mc ||
    limiter === Limiter.Minmod ||
    limiter === Limiter.Superbee ||
    limiter === Limiter.VanLeer ||
    limiter === Limiter.VanAlbada
  );
}

/** Inlined with a constant `limiter`, so that each limiter gets loops of its own. */
@inline
function loops(
  limiter: Limiter,
  loop: Loop,
  input: usize,
  step: i32,
  first: usize,
  second: usize,
  bytes: i32,
  c0: f64,
  c1: f64 = 0,
  c2: f64 = 0,
  c3: f64 = 0,
): void {
  const zero = constant(0);
  const signBit = constant(-0.0);
  const p = constant(c0);
  const q = constant(c1);
  const r = constant(c2);
  const s = constant(c3);
  const behind = input - step;
  const ahead = input + step;
  if (loop === Loop.OneFace) {
    for (let at = 0; at < bytes; at += 2 * VECTOR) {
      const cell = input + at;
      const back = behind + at;
      const next = ahead + at;
      const face = first + at;
      const u = read(cell);
      const v = read(cell + VECTOR);
      const ofU = add(u, increment(limiter, sub(u, read(back)), sub(read(next), u), zero, signBit, p, q, r, s));
      const ofV = add(
        v,
        increment(limiter, sub(v, read(back + VECTOR)), sub(read(next + VECTOR), v), zero, signBit, p, q, r, s),
      );
      write(face, ofU);
      write(face + VECTOR, ofV);
    }
  } else if (loop === Loop.BothFaces) {
    for (let at = 0; at < bytes; at += VECTOR) {
      const u = read(input + at);
      const a = sub(u, read(behind + at));
      const b = sub(read(ahead + at), u);
      const forward = increment(limiter, a, b, zero, signBit, p, q, r, s);
      write(first + at, add(u, forward));
      write(second + at, sub(u, isSymmetric(limiter) ? forward : increment(limiter, b, a, zero, signBit, p, q, r, s)));
    }
  } else {
    for (let at = 0; at < bytes; at += VECTOR) {
      write(
        first + at,
        add(read(second + at), increment(limiter, read(behind + at), read(input + at), zero, signBit, p, q, r, s)),
      );
    }
  }
}

// A function for each limiter, since engines compile a function whole and on first use.

function lagrangeLoops(loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  loops(Limiter.Lagrange, loop, input, step, first, second, bytes, 0.5, 0.75, -0.25, 1.25);
}

function mcLoops(loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  loops(Limiter.Mc, loop, input, step, first, second, bytes, 0.25);
}

function minmodLoops(loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  loops(Limiter.Minmod, loop, input, step, first, second, bytes, 0.5);
}

function minmodAbsLoops(loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  loops(Limiter.MinmodAbs, loop, input, step, first, second, bytes, 0.5);
}

function superbeeLoops(loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  loops(Limiter.Superbee, loop, input, step, first, second, bytes, 0.5);
}

function korenLoops(loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  loops(Limiter.Koren, loop, input, step, first, second, bytes, 1.0 / 6, 1.0 / 3);
}

function vanLeerLoops(loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  loops(Limiter.VanLeer, loop, input, step, first, second, bytes, TINY);
}

function vanAlbadaLoops(loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  loops(Limiter.VanAlbada, loop, input, step, first, second, bytes, TINY, 1);
}

function kappaLoops(k: f64, loop: Loop, input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  const steepness = min(((1 + k) * (3 - k)) / (1 - k), 1e30);
  // Rounding must not take a face past the next cell's value.
  const plateau = ((3 - k) / 4) * (1 - 4 * EPSILON);
  loops(Limiter.Kappa, loop, input, step, first, second, bytes, (1 - k) / 4, plateau, (1 + k) / 4, steepness / 4);
}

function linearLoops(
  p: f64,
  q: f64,
  loop: Loop,
  input: usize,
  step: i32,
  first: usize,
  second: usize,
  bytes: i32,
): void {
  loops(Limiter.Quick, loop, input, step, first, second, bytes, p, q);
}

/**
 * Runs a loop of any limiter that reads three cells and is not a formula; any other gives NaN. `k` is the parameter of
 * `Limiter.Kappa`.
 */
export function reconstruct(
  limiter: Limiter,
  k: f64,
  loop: Loop,
  input: usize,
  step: i32,
  first: usize,
  second: usize,
  bytes: i32,
): void {
  if (limiter === Limiter.Lagrange) lagrangeLoops(loop, input, step, first, second, bytes);
  else if (limiter === Limiter.Mc) mcLoops(loop, input, step, first, second, bytes);
  else if (limiter === Limiter.Minmod) minmodLoops(loop, input, step, first, second, bytes);
  else if (limiter === Limiter.MinmodAbs) minmodAbsLoops(loop, input, step, first, second, bytes);
  else if (limiter === Limiter.Superbee) superbeeLoops(loop, input, step, first, second, bytes);
  else if (limiter === Limiter.Koren) korenLoops(loop, input, step, first, second, bytes);
  else if (limiter === Limiter.VanLeer) vanLeerLoops(loop, input, step, first, second, bytes);
  else if (limiter === Limiter.VanAlbada) vanAlbadaLoops(loop, input, step, first, second, bytes);
  else if (limiter === Limiter.Kappa) kappaLoops(k, loop, input, step, first, second, bytes);
  else if (limiter === Limiter.Quick) linearLoops(1.0 / 8, 3.0 / 8, loop, input, step, first, second, bytes);
  else {
    const ahead = limiter === Limiter.Upwind ? 0 : limiter === Limiter.LaxWendroff ? 0.5 : NaN;
    linearLoops(0, ahead, loop, input, step, first, second, bytes);
  }
}

/** `Loop.Increments` for UNO2. */
export function addUno2Increments(differences: usize, step: i32, out: usize, base: usize, bytes: i32): void {
  const zero = constant(0);
  const half = constant(0.5);
  for (let at = 0; at < bytes; at += VECTOR) {
    const here = differences + at;
    write(
      out + at,
      add(read(base + at), uno2(read(here - 2 * step), read(here - step), read(here), read(here + step), zero, half)),
    );
  }
}
