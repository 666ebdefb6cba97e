// flux[j] is the flux through the face after cell j, and `step` the distance in bytes between neighbours.
import { add, mul, read, splat, sub, VECTOR, write } from './lanes';

@inline
function fluxDifference(flux: usize, before: usize, squared: bool): v128 {
  const out = read(flux);
  const into = read(before);
  return squared ? sub(mul(out, out), mul(into, into)) : sub(out, into);
}

@inline
function loops(
  squared: bool,
  out: usize,
  origin: usize,
  flux: usize,
  step: i32,
  ratio: f64,
  base: usize,
  weight: f64,
  bytes: i32,
): void {
  const lambda = splat(ratio);
  const share = splat(weight);
  const before = flux - step;
  if (weight === 1) {
    for (let at = 0; at < bytes; at += VECTOR) {
      write(out + at, sub(read(origin + at), mul(lambda, fluxDifference(flux + at, before + at, squared))));
    }
    return;
  }
  for (let at = 0; at < bytes; at += VECTOR) {
    const start = read(base + at);
    const change = sub(sub(read(origin + at), start), mul(lambda, fluxDifference(flux + at, before + at, squared)));
    write(out + at, add(start, mul(share, change)));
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
  loops(false, out, origin, flux, step, ratio, base, weight, bytes);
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
  loops(true, out, origin, faces, step, ratio, base, weight, bytes);
}

/** (6.9). `faces` holds each cell's downwind face, and `step` points downwind. */
export function updateFivePoint(out: usize, u: usize, faces: usize, step: i32, courant: f64, bytes: i32): void {
  const ofCells = splat(courant * courant);
  const ofFaces = splat(courant * (1 - courant));
  const upwindCells = u - step;
  const upwindFaces = faces - step;
  for (let at = 0; at < bytes; at += VECTOR) {
    const value = read(u + at);
    const firstOrder = mul(ofCells, sub(value, read(upwindCells + at)));
    write(out + at, sub(value, add(firstOrder, mul(ofFaces, sub(read(faces + at), read(upwindFaces + at))))));
  }
}
