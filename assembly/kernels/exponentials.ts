// exp, tanh, log and pow on whole vectors, with JavaScript's special values. An operand's `advance` is 0 if it is one
// vector repeated. No lane depends on another, and `out` may be an operand.
import {
  add,
  choose,
  div,
  isAtMost,
  isEqual,
  isLess,
  lesser,
  magnitude,
  mul,
  REAL,
  read,
  roundDown,
  SINGLE,
  sub,
  VECTOR,
  write,
} from './lanes';

const FRACTION_BITS: i32 = SINGLE ? 23 : 52;

/** Places in NUMBERS. A load is cheaper than the vector that V8 would build in every turn of a loop. */
enum Is {
  One,
  Half,
  RootOfHalf,
  Infinite,
  Log2E,
  /** ln 2 in two parts, the first so short that its product with any exponent is exact. */
  Ln2High,
  Ln2Low,
  /** Adding this rounds to a whole number, and leaves it in the lowest bits. */
  Rounder,
  /** Beyond this, exp is 0 or infinite. */
  Reach,
  /** Beyond half of this, tanh is 1. */
  Saturation,
  /** Lifts a subnormal number to a normal one. */
  Lift,
  LiftExponent,
  Bias,
  /** The coefficients of the Pade approximant of exp, from the highest power but one. */
  Pade,
}

// biome-ignore format: one row for each group
const NUMBERS: usize = SINGLE
  ? memory.data<f32>([
    1, 0.5, 0.71, Infinity, <f32>Math.LOG2E, 355.0 / 512, -2.12194440e-4, 12582912, 105, 20, 16777216, 24, 127,
    12, 60, 120,
  ])
  : memory.data<f64>([
    1, 0.5, 0.71, Infinity, Math.LOG2E, 2977044471.0 / 4294967296, 1.9082149292705877e-10,
    6755399441055744, 746, 40, 18014398509481984, 54, 1023,
    42, 840, 10080, 75600, 332640, 665280,
  ]);

/** 2/3, 2/5, 2/7 and so on. */
const ATANH: usize = SINGLE
  ? memory.data<f32>([2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11])
  : memory.data<f64>([
      2.0 / 3,
      2.0 / 5,
      2.0 / 7,
      2.0 / 9,
      2.0 / 11,
      2.0 / 13,
      2.0 / 15,
      2.0 / 17,
      2.0 / 19,
      2.0 / 21,
      2.0 / 23,
    ]);

@inline
function number(place: i32, table: usize = NUMBERS): v128 {
  return SINGLE ? v128.load32_splat(table + place * REAL) : v128.load64_splat(table + place * REAL);
}

@inline
function negated(a: v128): v128 {
  return SINGLE ? f32x4.neg(a) : f64x2.neg(a);
}

@inline
function shiftedUp(bits: v128, count: i32): v128 {
  return SINGLE ? i32x4.shl(bits, count) : i64x2.shl(bits, count);
}

@inline
function shiftedDown(bits: v128, count: i32): v128 {
  return SINGLE ? i32x4.shr_u(bits, count) : i64x2.shr_u(bits, count);
}

@inline
function withoutLowBits(a: v128, count: i32): v128 {
  return shiftedUp(shiftedDown(a, count), count);
}

/** The leading half of the digits. The product of two such numbers is exact. */
@inline
function head(a: v128): v128 {
  return withoutLowBits(a, SINGLE ? 12 : 27);
}

@inline
function signOf(a: v128): v128 {
  return v128.xor(a, magnitude(a));
}

/** The whole number k nearest to x / ln 2, plus Rounder. */
@inline
function doublings(x: v128): v128 {
  return add(mul(x, number(Is.Log2E)), number(Is.Rounder));
}

/** exp(r) - 1 = 2 odd(r) / (even(r) - odd(r)), for r = x + extra - k ln 2, which is within ln 2 / 2 of 0. */
@inline
function excess(x: v128, extra: v128, hasExtra: bool, rounded: v128): v128 {
  const k = sub(rounded, number(Is.Rounder));
  const low = mul(k, number(Is.Ln2Low));
  const r = sub(sub(x, mul(k, number(Is.Ln2High))), hasExtra ? sub(low, extra) : low);
  const square = mul(r, r);
  let odd = add(SINGLE ? square : mul(square, number(Is.Pade)), number(Is.Pade + (SINGLE ? 1 : 2)));
  let even = SINGLE ? number(Is.Pade) : add(square, number(Is.Pade + 1));
  if (!SINGLE) {
    odd = add(mul(odd, square), number(Is.Pade + 4));
    even = add(mul(even, square), number(Is.Pade + 3));
  }
  odd = mul(odd, r);
  even = add(mul(even, square), number(Is.Pade + (SINGLE ? 2 : 5)));
  return div(add(odd, odd), sub(even, odd));
}

/** exp(x + extra) = 2^k exp(r). Near overflow and underflow 2^k is no number, so it is applied in two halves. */
@inline
function exponentialOf(given: v128, extra: v128, hasExtra: bool): v128 {
  const reach = number(Is.Reach);
  const one = number(Is.One);
  // What would underflow to 0 is masked, since processors take very long over it.
  const vanishes = isLess(given, negated(reach));
  const x = lesser(v128.andnot(given, vanishes), reach);
  const rounded = doublings(hasExtra ? add(x, extra) : x);
  const half = shiftedUp(shiftedDown(rounded, 1), FRACTION_BITS);
  const otherHalf = i32x4.sub(shiftedUp(rounded, FRACTION_BITS), half);
  const reduced = add(one, excess(x, extra, hasExtra, rounded));
  return v128.andnot(mul(mul(reduced, i32x4.add(half, one)), i32x4.add(otherHalf, one)), vanishes);
}

export function exponential(out: usize, input: usize, advance: i32, bytes: i32): void {
  for (let at = 0, from = input; at < bytes; at += VECTOR, from += advance) {
    const x = read(from);
    // Most arguments are so moderate that 2^k is a number, which shortens a long chain of operations.
    if (i32x4.all_true(isLess(magnitude(x), number(Is.Saturation)))) {
      const rounded = doublings(x);
      const one = number(Is.One);
      write(out + at, mul(add(one, excess(x, x, false, rounded)), i32x4.add(shiftedUp(rounded, FRACTION_BITS), one)));
    } else write(out + at, exponentialOf(x, x, false));
  }
}

/** tanh |x| = t / (t + 2), where t = exp(2 |x|) - 1 = 2^k (exp(r) - 1) + 2^k - 1. */
export function hyperbolicTangent(out: usize, input: usize, advance: i32, bytes: i32): void {
  for (let at = 0, from = input; at < bytes; at += VECTOR, from += advance) {
    const x = read(from);
    const one = number(Is.One);
    const twice = lesser(magnitude(add(x, x)), number(Is.Saturation));
    const rounded = doublings(twice);
    const scale = i32x4.add(shiftedUp(rounded, FRACTION_BITS), one);
    const t = add(mul(scale, excess(twice, twice, false, rounded)), sub(scale, one));
    write(out + at, v128.or(div(t, add(t, add(one, one))), signOf(x)));
  }
}

/** 2 atanh(s) - 2 s, by its series. */
@inline
function atanhTail(s: v128): v128 {
  const z = mul(s, s);
  const zz = mul(z, z);
  // Odd and even terms apart, which halves the chain of dependent operations.
  let even = number(SINGLE ? 4 : 10, ATANH);
  let odd = number(SINGLE ? 3 : 9, ATANH);
  if (!SINGLE) {
    even = add(mul(add(mul(even, zz), number(8, ATANH)), zz), number(6, ATANH));
    even = add(mul(even, zz), number(4, ATANH));
    odd = add(mul(add(mul(odd, zz), number(7, ATANH)), zz), number(5, ATANH));
    odd = add(mul(odd, zz), number(3, ATANH));
  }
  even = add(mul(add(mul(even, zz), number(2, ATANH)), zz), number(0, ATANH));
  odd = add(mul(odd, zz), number(1, ATANH));
  return mul(mul(s, z), add(even, mul(z, odd)));
}

/** x^y = exp(y log |x|), where log |x| = high + low has more digits than a number, and `log` is it rounded. */
@inline
function powerOf(x: v128, y: v128, log: v128, high: v128, low: v128): v128 {
  const zero = i64x2(0, 0);
  const rough = mul(y, log);
  const isInReach = isLess(magnitude(rough), number(Is.Reach));
  const extra = v128.and(isInReach, add(mul(sub(y, head(y)), high), mul(y, low)));
  const size = exponentialOf(choose(isInReach, mul(head(y), high), rough), extra, true);
  const isWhole = isEqual(y, roundDown(y));
  const halved = mul(y, number(Is.Half));
  const isOdd = v128.and(isWhole, isLess(roundDown(halved), halved));
  const isNegative = v128.and(isLess(x, zero), isLess(log, number(Is.Infinite)));
  // A mask of ones is a NaN.
  const signed = v128.or(v128.or(size, v128.and(isOdd, signOf(x))), v128.andnot(isNegative, isWhole));
  return choose(isEqual(y, zero), number(Is.One), signed);
}

/**
 * log x, or x^y. With |x| = 2^e (1 + f) and 1 + f within a factor of about sqrt 2 from 1,
 * log |x| = e ln 2 + 2 atanh(s), where s = f / (2 + f).
 */
function logOrPower(isLog: bool, out: usize, a: usize, advanceA: i32, b: usize, advanceB: i32, bytes: i32): void {
  for (let at = 0, fromA = a, fromB = b; at < bytes; at += VECTOR, fromA += advanceA, fromB += advanceB) {
    const zero = i64x2(0, 0);
    const one = number(Is.One);
    const x = read(fromA);
    const size = magnitude(x);
    const isSmall = isLess(size, number(Is.Half));
    const lifted = mul(size, choose(isSmall, number(Is.Lift), one));
    const biased = shiftedDown(i32x4.add(lifted, i32x4.sub(one, number(Is.RootOfHalf))), FRACTION_BITS);
    const f = sub(i32x4.add(i32x4.sub(lifted, shiftedUp(biased, FRACTION_BITS)), one), one);
    const offset = add(add(number(Is.Rounder), number(Is.Bias)), v128.and(isSmall, number(Is.LiftExponent)));
    const e = sub(v128.or(biased, number(Is.Rounder)), offset);

    const inverse = div(one, add(f, add(one, one)));
    const s = mul(f, inverse);
    const whole = mul(e, number(Is.Ln2High));
    const tail = add(atanhTail(s), mul(e, number(Is.Ln2Low)));
    const infinite = number(Is.Infinite);
    // 2 s = f - s f, in which the rounding of s counts for less.
    const unlessZero = choose(isLess(size, infinite), add(whole, add(f, sub(tail, mul(s, f)))), size);
    const log = choose(isAtMost(size, zero), negated(infinite), unlessZero);
    if (isLog) {
      write(out + at, v128.or(log, isLess(x, zero)));
      continue;
    }

    // A power multiplies the error of the logarithm by y. What the head h lacks of s is (f - h (2 + f)) / (2 + f).
    const h = head(s);
    const twice = add(h, h);
    const lack = mul(sub(sub(sub(f, twice), mul(h, head(f))), mul(h, sub(f, head(f)))), inverse);
    const halfRest = add(lack, mul(mul(s, s), add(sub(h, s), lack)));
    const high = head(log);
    const low = add(add(sub(whole, high), twice), add(tail, add(halfRest, halfRest)));
    write(out + at, powerOf(x, read(fromB), log, high, low));
  }
}

export function logarithm(out: usize, input: usize, advance: i32, bytes: i32): void {
  logOrPower(true, out, input, advance, input, 0, bytes);
}

export function power(out: usize, a: usize, advanceA: i32, b: usize, advanceB: i32, bytes: i32): void {
  logOrPower(false, out, a, advanceA, b, advanceB, bytes);
}
