import { extname } from 'node:path';
import { invalid, TvdError } from '../../errors';
import { quote } from '../../problem/messages';
import type { Problem } from '../../problem/types';
import type { Solver } from '../../solver/types';
import { fileOutput, type Output } from './outputs';

export function checkPlotName(path: string): void {
  if (['', '.svg'].includes(extname(path).toLowerCase())) return;
  throw invalid('plot', `a plot is an SVG file, so ${quote(path)} should end in .svg.`);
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
      return plotSolution(solver, { title, initial, exact: problem && exactSolution(problem) });
    } catch (error) {
      // The exact solution looks between the cell centres, where the data may not be defined.
      if (!(error instanceof TvdError)) throw error;
      return plotSolution(solver, { title, initial });
    }
  });
}
