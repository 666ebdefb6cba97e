import { invalid } from '../errors';
import { type Axis, resolveAxes } from '../problem/mesh';
import type { Problem } from '../problem/types';
import { hasArray } from './exact/data';

/** The problem with `factor` times as many cells along each axis, and a fixed step shortened to match. */
export function refined(problem: Problem, factor: number): Problem {
  const { dt } = problem;
  if (hasArray(problem)) {
    throw invalid('initial', 'an array fits one mesh only; a convergence study needs a formula or a function.');
  }
  const [nx, ny] = resolveAxes(problem).map(({ cells }) => Math.ceil(cells * factor));
  return { ...problem, cells: ny === undefined ? nx : [nx, ny], dt: dt === undefined ? undefined : dt / factor };
}

/** The means of a field over the cells of the mesh `axes`, which is half as fine as its own. */
export function coarsened(fine: Float64Array, axes: readonly Axis[]): Float64Array {
  const [nx, ny] = axes.map(({ cells }) => cells);
  const pairAt = (cell: number): number => (fine[cell] + fine[cell + 1]) / 2;
  return new Float64Array(nx * (ny ?? 1)).map((_, cell) => {
    const first = 2 * (cell % nx) + 4 * nx * Math.floor(cell / nx);
    return ny === undefined ? pairAt(first) : (pairAt(first) + pairAt(first + 2 * nx)) / 2;
  });
}
