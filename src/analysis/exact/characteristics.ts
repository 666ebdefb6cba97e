import { bisect } from '../../problem/landmarks';
import { type Axis, centerOf } from '../../problem/mesh';
import { type Data, type Evolution, foldInto, grainOf, hasArray, surveyAxis } from './data';

type Curve = (x: number) => number;

/** Jumps below this share of the range of the data count as round-off. */
const LEAST_JUMP = 1e-9;
const ZOOM = 16;

/** Whether `u` departs from `slope` on [low, high] by more than `least`, however closely one looks. */
function hidesJump(u: Curve, low: number, high: number, slope: number, least: number, grain: number): boolean {
  const excess = (a: number, b: number): number => Math.abs(u(b) - u(a) - slope * (b - a));
  let [a, b] = [low, high];
  while (excess(a, b) > least) {
    if (b - a <= grain) return true;
    const middle = (a + b) / 2;
    [a, b] = excess(a, middle) > excess(middle, b) ? [a, middle] : [middle, b];
  }
  return false;
}

/** Looks closely at each interval whose rise is out of line with its neighbours', those at the two ends included. */
function isContinuous(u: Curve, survey: Axis, least: number): boolean {
  let [before, low, high] = [-2, -1, 0].map((k) => u(centerOf(survey, k)));
  for (let k = 0; k <= survey.cells; k++) {
    const after = u(centerOf(survey, k + 1));
    const expected = (low - before + (after - high)) / 2;
    if (!Number.isFinite(expected)) return false;
    if (Math.abs(high - low - expected) > least) {
      const [a, b] = [centerOf(survey, k - 1), centerOf(survey, k)];
      if (hidesJump(u, a, b, expected / survey.spacing, least, grainOf(survey))) return false;
    }
    [before, low, high] = [low, high, after];
  }
  return true;
}

/** The largest rate at which `speed` falls, refined around the steepest interval until it settles. */
function steepestFall(speed: Curve, grid: Axis, coarser = 0): number {
  let [steepest, where, previous] = [0, 0, speed(centerOf(grid, -1))];
  for (let k = 0; k <= grid.cells; k++) {
    const current = speed(centerOf(grid, k));
    const fall = (previous - current) / grid.spacing;
    if (fall > steepest || Number.isNaN(fall)) [steepest, where] = [fall, k];
    previous = current;
  }
  const spacing = grid.spacing / ZOOM;
  if (!(steepest > coarser * (1 + 1e-6)) || spacing < 1e3 * grainOf(grid)) return Math.max(steepest, coarser);
  const [start, end] = [centerOf(grid, where - 2), centerOf(grid, where + 1)];
  return steepestFall(speed, { start, end, spacing, cells: 3 * ZOOM }, steepest);
}

function rangeOf(curve: Curve, survey: Axis): { size: number; spread: number } {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let k = -1; k <= survey.cells; k++) {
    const value = curve(centerOf(survey, k));
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return { size: Math.max(-low, high), spread: high - low };
}

/** Continuous data of a scalar law in 1-D: u is constant along straight characteristics, until two of them cross. */
export function characteristics(data: Data): Evolution | undefined {
  const { law, axes, boundaries, initialAt } = data;
  if (law.kind !== 'scalar' || axes.length > 1 || hasArray(data.problem)) return undefined;
  const [axis] = axes;
  const survey = surveyAxis(data);
  const u: Curve = (x) => initialAt(foldInto(axis, boundaries[0].name === 'periodic', x))[0];
  const speed: Curve = (x) => law.fluxes[0].speed(u(x));

  const { size, spread } = rangeOf(u, survey);
  const least = LEAST_JUMP * spread + 64 * Number.EPSILON * size;
  const continuesData = boundaries.every(
    (boundary, side) =>
      boundary.name !== 'inflow' ||
      (!boundary.varies && Math.abs(boundary.stateAt(0)[0] - u(side === 0 ? axis.start : axis.end)) <= least),
  );
  if (!continuesData || !isContinuous(u, survey, least)) return undefined;
  // A corner of the flux splits the characteristics, as a jump of the data does.
  const fastest = rangeOf(speed, survey).size;
  if (law.name === 'custom' && !isContinuous(speed, survey, 1e-6 * fastest)) return undefined;

  const validUntil = 1 / steepestFall(speed, survey);
  const stateAt = (time: number, x: number): number[] => {
    const reach = 2 * fastest * time;
    return [u(bisect((foot) => foot + time * speed(foot) <= x, x - reach, x + reach))];
  };
  return validUntil > 0 ? { validUntil, stateAt } : undefined;
}
