/** The 4-point Lobatto rule and its 7-point Kronrod extension, as [node on (-1, 1), Kronrod weight, Lobatto weight]. */
const RULE = [
  [-1, 11 / 420, 1 / 12],
  [-Math.sqrt(2 / 3), 36 / 245, 0],
  [-Math.sqrt(1 / 5), 125 / 588, 5 / 12],
  [0, 8 / 35, 0],
  [Math.sqrt(1 / 5), 125 / 588, 5 / 12],
  [Math.sqrt(2 / 3), 36 / 245, 0],
  [1, 11 / 420, 1 / 12],
];
/** Enough for fifty jumps in one interval. */
const MOST_SPLITS = 2000;

/**
 * The mean of each component of `f` on [low, high], to about its `tolerances`. Both rules use the ends of the
 * interval, so they disagree wherever a jump lies in it, and it is halved until the jump no longer matters.
 */
export function meanOf(f: (x: number) => number[], low: number, high: number, tolerances: number[]): number[] {
  // Summing departures from one value keeps a constant exact.
  const anchor = f((low + high) / 2);
  const mean = [...anchor];
  const pending = [[(low + high) / 2, 1]];
  for (const [center, share] of pending) {
    const [sums, errors] = [anchor.map(() => 0), anchor.map(() => 0)];
    for (const [node, fine, coarse] of RULE) {
      const values = f(center + (node * share * (high - low)) / 2);
      for (let k = 0; k < values.length; k++) {
        sums[k] += share * fine * (values[k] - anchor[k]);
        errors[k] += share * (fine - coarse) * (values[k] - anchor[k]);
      }
    }
    if (pending.length < 2 * MOST_SPLITS && errors.some((error, k) => Math.abs(error) > tolerances[k])) {
      const offset = (share * (high - low)) / 4;
      pending.push([center - offset, share / 2], [center + offset, share / 2]);
    } else for (let k = 0; k < sums.length; k++) mean[k] += sums[k];
  }
  return mean;
}
