// Fifth-order WENO with the Z weights of Borges, Carmona, Costa and Don (2008). With the differences p, a, b, q of five
// cells, in order towards a face, three parabolas give the steps from the middle cell's value to that face:
//
//   step    (5a - 2p) / 6               (a + 2b) / 6               (4b - q) / 6
//   beta    13/3 (a - p)^2 + (3a - p)^2   13/3 (b - a)^2 + (a + b)^2   13/3 (b - q)^2 + (3b - q)^2
//   weight  1 (1 + tau / beta)          6 (1 + tau / beta)         3 (1 + tau / beta)
//
// tau is the distance between the outer betas. The differences are first divided by the largest of them, so that the
// weights have no unit and nothing overflows or underflows.
import { add, constant, div, greater, magnitude, mul, read, sub, TINY, VECTOR, write } from './lanes';

/** Added to each beta. Its square is still a normal number in f32. */
const LEAST_BETA = 1e-12;

@inline
function beta(bend: v128, slope: v128, thirteenThirds: v128, least: v128): v128 {
  return add(add(mul(mul(bend, bend), thirteenThirds), mul(slope, slope)), least);
}

/** The weighted mean of the steps, times 6. `behind`, `middle` and `ahead` lack the factors 1 and 3 of their weights. */
@inline
function meanStep(p: v128, a: v128, b: v128, q: v128, behind: v128, middle: v128, ahead: v128, three: v128): v128 {
  const bend = sub(a, p);
  const ofBehind = mul(behind, add(mul(three, a), add(bend, bend)));
  const ofMiddle = mul(middle, add(a, add(b, b)));
  const thrice = mul(three, ahead);
  const ofAhead = mul(thrice, add(mul(three, b), sub(b, q)));
  return div(add(add(ofBehind, ofMiddle), ofAhead), add(add(behind, middle), thrice));
}

@inline
function distance(a: usize, b: usize): v128 {
  return magnitude(sub(read(a), read(b)));
}

/** first = each cell's value at the face towards `step`. Unless it is 0, second = that at the opposite face. */
export function wenoFaces(input: usize, step: i32, first: usize, second: usize, bytes: i32): void {
  const tiny = constant(TINY);
  const one = constant(1);
  const three = constant(3);
  const six = constant(6);
  const sixth = constant(1.0 / 6);
  const thirteenThirds = constant(13.0 / 3);
  const least = constant(LEAST_BETA);
  // In a loop of its own, since all the rest would wait for this division.
  for (let at = 0; at < bytes; at += VECTOR) {
    const cell = input + at;
    const behind = greater(distance(cell - step, cell - 2 * step), distance(cell, cell - step));
    const ahead = greater(distance(cell + step, cell), distance(cell + 2 * step, cell + step));
    write(first + at, div(one, greater(greater(behind, ahead), tiny)));
  }
  for (let at = 0; at < bytes; at += VECTOR) {
    const cell = input + at;
    const u = read(cell);
    const back = read(cell - step);
    const next = read(cell + step);
    const scale = read(first + at);
    const size = div(one, scale);
    const p = mul(sub(back, read(cell - 2 * step)), scale);
    const a = mul(sub(u, back), scale);
    const b = mul(sub(next, u), scale);
    const q = mul(sub(read(cell + 2 * step), next), scale);
    const betaBehind = beta(sub(a, p), sub(mul(three, a), p), thirteenThirds, least);
    const betaMiddle = beta(sub(b, a), add(a, b), thirteenThirds, least);
    const betaAhead = beta(sub(b, q), sub(mul(three, b), q), thirteenThirds, least);
    const tau = magnitude(sub(betaBehind, betaAhead));
    // Each weight times the product of the betas, which saves three divisions.
    const behind = mul(add(betaBehind, tau), mul(betaMiddle, betaAhead));
    const middle = mul(mul(six, add(betaMiddle, tau)), mul(betaBehind, betaAhead));
    const ahead = mul(add(betaAhead, tau), mul(betaMiddle, betaBehind));
    write(first + at, add(u, mul(mul(meanStep(p, a, b, q, behind, middle, ahead, three), sixth), size)));
    if (second) write(second + at, sub(u, mul(mul(meanStep(q, b, a, p, ahead, middle, behind, three), sixth), size)));
  }
}
