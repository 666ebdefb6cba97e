/** The 4-point Lobatto rule and its 7-point Kronrod extension: nodes on [-1, 1], and weights that sum to 1. */
const NODES = [-1, -Math.sqrt(2 / 3), -Math.sqrt(1 / 5), 0, Math.sqrt(1 / 5), Math.sqrt(2 / 3), 1];
const KRONROD = [11 / 420, 36 / 245, 125 / 588, 8 / 35, 125 / 588, 36 / 245, 11 / 420];
const LOBATTO = [1 / 12, 0, 5 / 12, 0, 5 / 12, 0, 1 / 12];
/** Enough for fifty jumps in one interval. */
const MOST_SPLITS = 2000;

/** Summing departures from one value keeps a constant exact. */
function weighted(weights: number[], samples: number[][], component: number): number {
  const anchor = samples[0][component];
  let sum = 0;
  for (let node = 1; node < weights.length; node++) sum += weights[node] * (samples[node][component] - anchor);
  return anchor + sum;
}

/**
 * The mean of each component of `f` on [low, high], to about its `tolerances`. Both rules use the ends of the
 * interval, so they disagree wherever a jump lies in it, and it is halved until the jump no longer matters.
 */
export function meanOf(f: (x: number) => number[], low: number, high: number, tolerances: number[]): number[] {
  const mean = tolerances.map(() => 0);
  const pending = [{ center: (low + high) / 2, share: 1 }];
  for (const { center, share } of pending) {
    const radius = (share * (high - low)) / 2;
    const samples = NODES.map((node) => f(center + node * radius));
    const isRough = (tolerance: number, k: number): boolean =>
      share * Math.abs(weighted(KRONROD, samples, k) - weighted(LOBATTO, samples, k)) > tolerance;
    if (pending.length < 2 * MOST_SPLITS && tolerances.some(isRough)) {
      pending.push(
        { center: center - radius / 2, share: share / 2 },
        { center: center + radius / 2, share: share / 2 },
      );
    } else for (let k = 0; k < mean.length; k++) mean[k] += share * weighted(KRONROD, samples, k);
  }
  return mean;
}
