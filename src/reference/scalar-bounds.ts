// Keeps a scalar solution within the range of its data and inflow.
import { faceReach, roundOffShare } from '../../assembly/rules';
import type { ResolvedLimiter } from '../problem/limiters';
import type { Interval } from '../problem/types';

/** A limiter whose faces are scaled afterwards, in place. */
export interface ScaledLimiter extends ResolvedLimiter {
  scale?(faces: Float64Array, u: Float64Array): void;
}

/** Values that rounding alone has taken past a bound go back onto it. */
export function removeRoundOff(values: Float64Array, low: number, high: number, roundOff: number): void {
  for (let j = 0; j < values.length; j++) {
    const value = values[j];
    if (value < low && low - value < roundOff) values[j] = low;
    if (value > high && value - high < roundOff) values[j] = high;
  }
}

/** weno5 shortens each step from a cell to a face until a stage at this Courant number stays within the bounds. */
export function withinBounds(limiter: ResolvedLimiter, [low, high]: Interval, courant: number): ScaledLimiter {
  if (limiter.name !== 'weno5') return limiter;
  const reach = Math.max(faceReach(courant), Number.MIN_VALUE);
  function scale(faces: Float64Array, u: Float64Array): void {
    for (let j = 0; j < u.length; j++) {
      const face = Math.min(Math.max(faces[j], u[j] - reach * (high - u[j])), u[j] + reach * (u[j] - low));
      faces[j] = Math.min(Math.max(face, low), high);
    }
  }
  return { ...limiter, scale };
}

/** The bounds of a law without a maximum principle: data of one sign keep it. */
export function signBounds([low, high]: Interval, isSingle: boolean): Interval {
  const noise = roundOffShare(isSingle) * (high - low);
  if (low >= -noise) return [0, Number.POSITIVE_INFINITY];
  return [Number.NEGATIVE_INFINITY, high <= noise ? 0 : Number.POSITIVE_INFINITY];
}
