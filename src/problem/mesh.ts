import { invalid } from '../errors';
import { quote } from './messages';
import { isArrayLike } from './schema';
import type { Interval, Problem } from './types';

export interface Axis {
  cells: number;
  start: number;
  end: number;
  /** The width of a cell. */
  spacing: number;
}

export function centerOf({ start, spacing }: Axis, cell: number): number {
  return start + (cell + 0.5) * spacing;
}

export function centersOf(axis: Axis): Float64Array {
  const centers = new Float64Array(axis.cells);
  for (let cell = 0; cell < axis.cells; cell++) centers[cell] = centerOf(axis, cell);
  return centers;
}

function countsOf({ cells, initial }: Problem, isPlane: boolean): readonly number[] {
  if (typeof cells === 'object') return cells;
  if (isPlane) throw invalid('cells', `a 2-D domain needs [nx, ny]${cells ? `, not ${cells}` : ''}.`);
  if (cells !== undefined) return [cells];
  const array = isArrayLike(initial) ? initial : Object.values(initial).find(isArrayLike);
  if (!array) throw invalid('cells', 'missing; give a count, or an array as the initial data.');
  if (array.length === 0) throw invalid('initial', 'the array is empty; it needs a value for each cell.');
  return [array.length];
}

export function resolveAxes(problem: Problem): Axis[] {
  const { domain } = problem;
  const isPlane = Array.isArray(domain?.[0]);
  const counts = countsOf(problem, isPlane);
  if (domain && !isPlane && counts.length === 2) {
    throw invalid('domain', `2-D cells need [[a, b], [c, d]], not ${quote(domain)}.`);
  }
  const intervals = (isPlane ? domain : counts.map(() => domain ?? [0, 1])) as readonly Interval[];
  return intervals.map(([start, end], index) => {
    const spacing = (end - start) / counts[index];
    if (!(start < end)) throw invalid('domain', `${quote([start, end])} is empty or reversed; [a, b] needs a < b.`);
    if (!(spacing > 0 && Number.isFinite(spacing))) throw invalid('domain', `its cells would be ${spacing} wide.`);
    return { cells: counts[index], start, end, spacing };
  });
}
