// Each limiter returns phi(a/b) b / 2 of (2.29), the step from a cell's value to its face, without forming the ratio.
// Sign bits stand in for `lesser` and `greater` where they can, since those compete with additions for the same units.
// `a` is the difference behind the cell and `b` the one towards the face. The other arguments are constants.
import { add, clamp, div, greater, lesser, mul, sub } from './lanes';

/** (5.41): with s = sign(b), A = s a and B = |b|, this is s max(0, min((A + 3B)/8, 3B/4, max(5A/4, -A/4))). */
@inline
export function lagrange(
  a: v128,
  b: v128,
  zero: v128,
  signBit: v128,
  half: v128,
  threeQuarters: v128,
  minusQuarter: v128,
  fiveQuarters: v128,
): v128 {
  const sign = v128.and(b, signBit);
  const behind = v128.xor(a, sign);
  const plateau = mul(v128.xor(b, sign), threeQuarters);
  const falling = mul(behind, minusQuarter);
  const parabola = mul(sub(plateau, falling), half);
  const nearZero = greater(mul(behind, fiveQuarters), falling);
  return v128.xor(greater(lesser(lesser(parabola, plateau), nearZero), zero), sign);
}

/** A mean of a and b, cut back to Sweby's TVD region: no larger than either, and 0 unless they have one sign. */
@inline
export function withinSweby(mean: v128, a: v128, b: v128, zero: v128, signBit: v128): v128 {
  const sign = v128.and(b, signBit);
  return v128.xor(greater(lesser(lesser(v128.xor(a, sign), v128.xor(b, sign)), v128.xor(mean, sign)), zero), sign);
}

/** (6.15) */
@inline
export function mc(a: v128, b: v128, quarter: v128, zero: v128, signBit: v128): v128 {
  return withinSweby(mul(add(a, b), quarter), a, b, zero, signBit);
}

/** (6.19) */
@inline
export function minmod(a: v128, b: v128, zero: v128): v128 {
  return clamp(a, lesser(b, zero), greater(b, zero));
}

/** (6.17) */
@inline
export function superbee(a: v128, b: v128, zero: v128, half: v128): v128 {
  const low = lesser(a, b);
  const high = greater(a, b);
  return add(greater(lesser(low, mul(high, half)), zero), lesser(greater(high, mul(low, half)), zero));
}

/** (6.18) */
@inline
export function minmodAbs(a: v128, b: v128, signBit: v128, half: v128): v128 {
  const smaller = lesser(v128.andnot(a, signBit), v128.andnot(b, signBit));
  return v128.or(mul(smaller, half), v128.and(b, signBit));
}

/** Half the harmonic mean of differences of one sign. */
@inline
export function vanLeer(a: v128, b: v128, zero: v128, signBit: v128, tiny: v128): v128 {
  const sign = v128.and(b, signBit);
  const behind = greater(v128.xor(a, sign), zero);
  return mul(b, div(behind, greater(add(behind, v128.xor(b, sign)), tiny)));
}

/** (2.37): (a + b) q / (2 + 2 q^2), where q is the smaller difference over the larger so that nothing overflows. */
@inline
export function vanAlbada(a: v128, b: v128, signBit: v128, tiny: v128, one: v128): v128 {
  const behind = v128.andnot(a, signBit);
  const ahead = v128.andnot(b, signBit);
  const size = div(lesser(behind, ahead), greater(greater(behind, ahead), tiny));
  const denominator = add(one, mul(size, size));
  return div(mul(add(a, b), v128.or(size, v128.and(v128.xor(a, b), signBit))), add(denominator, denominator));
}

/** (2.36), multiplied out to min(p A, q B) + min(r B, s A). */
@inline
export function kappa(a: v128, b: v128, zero: v128, signBit: v128, p: v128, q: v128, r: v128, s: v128): v128 {
  const sign = v128.and(b, signBit);
  const behind = greater(v128.xor(a, sign), zero);
  const ahead = v128.xor(b, sign);
  return v128.xor(add(lesser(mul(p, behind), mul(q, ahead)), lesser(mul(r, ahead), mul(s, behind))), sign);
}

/** (6.20) and (6.21), which also read the differences beyond a and b. */
@inline
export function uno2(farBehind: v128, a: v128, b: v128, farAhead: v128, zero: v128, half: v128): v128 {
  const curvature = sub(b, a);
  const fromBehind = add(a, mul(half, minmod(sub(a, farBehind), curvature, zero)));
  const fromAhead = sub(b, mul(half, minmod(curvature, sub(farAhead, b), zero)));
  return mul(half, minmod(fromBehind, fromAhead, zero));
}
