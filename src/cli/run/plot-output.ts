import { extname } from 'node:path';
import { invalid, TvdError } from '../../errors';
import { quote } from '../../problem/messages';
import { isArrayLike } from '../../problem/schema';
import type { Problem } from '../../problem/types';
import type { Solver } from '../../solver/types';
import { fileOutput, type Output } from './outputs';

const SURVEYED_SIDE = 1024;

export function checkPlotName(path: string): void {
  if (['', '.svg'].includes(extname(path).toLowerCase())) return;
  throw invalid('plot', `a plot is an SVG file, so ${quote(path)} should end in .svg.`);
}

/** Finding an exact solution takes a look at every cell. Far fewer than a huge mesh has will do for a picture. */
function coarsened(problem: Problem): Problem {
  const { cells, initial } = problem;
  if (cells === undefined || isArrayLike(initial) || Object.values(initial).some(isArrayLike)) return problem;
  if (typeof cells === 'number') return { ...problem, cells: Math.min(cells, SURVEYED_SIDE ** 2) };
  return { ...problem, cells: [Math.min(cells[0], SURVEYED_SIDE), Math.min(cells[1], SURVEYED_SIDE)] };
}

/** `problem` has the initial data, which a resumed run no longer knows. */
export async function plotOutput(path: string, solver: Solver, title: string, problem?: Problem): Promise<Output> {
  // Loaded here, so that a run without a plot does not wait for the plotting libraries.
  const [{ exactSolution }, { captureProfile, plotSolution }] = await Promise.all([
    import('../../analysis/exact/solution'),
    import('../../plot/solution'),
  ]);
  const initial = captureProfile(solver);
  return fileOutput(path, () => {
    try {
      return plotSolution(solver, { title, initial, exact: problem && exactSolution(coarsened(problem)) });
    } catch (error) {
      // The exact solution looks between the cell centres, where the data may not be defined.
      if (!(error instanceof TvdError)) throw error;
      return plotSolution(solver, { title, initial });
    }
  });
}
