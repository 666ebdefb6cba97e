import { HUGE_RATIO, type Phi, type ResolvedLimiter } from '../problem/limiters';
import type { ScaledLimiter } from './scalar-bounds';
import { copyOf, plane } from './scratch';

/** The values of each cell at its own two faces. */
export interface Faces {
  left: Float64Array;
  right: Float64Array;
}

/** phi(a/b) b / 2 of (2.29), with its limit where b vanishes. */
function ratioIncrement(phi: Phi, a: number, b: number): number {
  const ratio = a / b;
  if (Math.abs(ratio) <= HUGE_RATIO) return (phi(ratio) * b) / 2;
  if (a === 0 && b === 0) return 0;
  const r = Math.sign(ratio) * HUGE_RATIO;
  const growsWithRatio = Math.abs(phi(r)) > 1e6;
  return (phi(r) * (growsWithRatio ? a / r : b)) / 2;
}

/** (6.19) */
export function minmod(a: number, b: number): number {
  return a > 0 ? Math.max(0, Math.min(a, b)) : Math.min(0, Math.max(a, b));
}

/**
 * The limited half of `differences[k]`, for the cell behind it: at k - 1 when `direction` is 1, at k + 1 when -1.
 */
export function increment(limiter: ResolvedLimiter, differences: Float64Array, k: number, direction: 1 | -1): number {
  const behind = differences[k - direction];
  const ahead = differences[k];
  if (limiter.phi) return ratioIncrement(limiter.phi, behind, ahead);
  const curvatureBehind = minmod(behind - differences[k - 2 * direction], ahead - behind); // (6.20)
  const curvatureAhead = minmod(ahead - behind, differences[k + direction] - ahead);
  return minmod(behind + curvatureBehind / 2, ahead - curvatureAhead / 2) / 2; // (6.21)
}

/**
 * WENO5-Z (Borges, Carmona, Costa and Don, 2008): the step from a cell's value to a face, from the four differences of
 * its stencil in order towards that face.
 */
export function wenoIncrement(p: number, a: number, b: number, q: number): number {
  const size = Math.max(Math.abs(p), Math.abs(a), Math.abs(b), Math.abs(q));
  if (size === 0) return 0;
  const roughness = (bend: number, slope: number): number =>
    (13 / 3) * (bend / size) ** 2 + (slope / size) ** 2 + 1e-12;
  const behind = roughness(a - p, 3 * a - p);
  const middle = roughness(b - a, a + b);
  const ahead = roughness(q - b, 3 * b - q);
  const tau = Math.abs(behind - ahead);
  const w0 = 0.1 * (1 + tau / behind);
  const w1 = 0.6 * (1 + tau / middle);
  const w2 = 0.3 * (1 + tau / ahead);
  const total = 6 * (w0 + w1 + w2);
  return (w0 / total) * (5 * a - 2 * p) + (w1 / total) * (a + 2 * b) + (w2 / total) * (4 * b - q);
}

/** (2.29). Cells too near the ends of `u` for the limiter's stencil keep their own value. */
export function faceValues(limiter: ScaledLimiter, u: Float64Array): Faces {
  const { phi } = limiter;
  const left = copyOf(u);
  const right = copyOf(u);
  if (phi) {
    for (let j = 1, last = u.length - 1; j < last; j++) {
      const value = u[j];
      const behind = value - u[j - 1];
      const ahead = u[j + 1] - value;
      right[j] = value + ratioIncrement(phi, behind, ahead);
      left[j] = value - ratioIncrement(phi, ahead, behind);
    }
    return { left, right };
  }
  const d = plane(u.length - 1);
  for (let j = 0; j < d.length; j++) d[j] = u[j + 1] - u[j];
  const isWeno = limiter.name === 'weno5';
  for (let j = 2; j < u.length - 2; j++) {
    right[j] += isWeno ? wenoIncrement(d[j - 2], d[j - 1], d[j], d[j + 1]) : increment(limiter, d, j, 1);
    left[j] -= isWeno ? wenoIncrement(d[j + 1], d[j], d[j - 1], d[j - 2]) : increment(limiter, d, j - 1, -1);
  }
  for (const faces of [left, right]) limiter.scale?.(faces, u);
  return { left, right };
}
