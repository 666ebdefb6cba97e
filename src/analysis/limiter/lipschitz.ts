import { type Phi, sampleRatios } from '../../problem/limiters';
import { sampledConstant } from './search';

export interface Steepness {
  /** Null where there is no Lipschitz constant. */
  constant: number | null;
  /** Where the function is steepest. */
  at: number;
}

const LARGEST_SLOPE = 1e5;

function slopeOn(f: Phi, [low, high]: number[]): number {
  return Math.abs(f(high) - f(low)) / (high - low);
}

/** Keeps the half that rises more, until the interval is `width` wide, relative to its place. */
function narrow(f: Phi, [start, end]: number[], width: number): number[] {
  let [low, high] = [start, end];
  while (high - low > width * Math.max(1, Math.abs(low))) {
    const middle = (low + high) / 2;
    if (slopeOn(f, [low, middle]) > slopeOn(f, [middle, high])) high = middle;
    else low = middle;
  }
  return [low, high];
}

/** The best K of (2.39). A slope that keeps growing as its interval shrinks belongs to a jump or a cusp. */
export function steepnessOf(f: Phi): Steepness {
  const grid = sampleRatios().filter((r) => r === 0 || (Math.abs(r) >= 2 ** -16 && Math.abs(r) <= 2 ** 24));
  let [constant, at] = [0, 0];
  for (let k = 1; k < grid.length; k++) {
    const wide = narrow(f, [grid[k - 1], grid[k]], 1e-6);
    const close = narrow(f, wide, 1e-8);
    const slope = slopeOn(f, close);
    const place = Number(close[0].toFixed(6)) + 0;
    if (!(slope <= Math.min(1.5 * slopeOn(f, wide) + 1e-4, LARGEST_SLOPE))) return { constant: null, at: place };
    if (slope > constant) [constant, at] = [slope, place];
  }
  return { constant: sampledConstant(constant), at };
}
