import { invalid } from '../../errors';
import { rounded } from '../../problem/messages';
import type { Problem, SolverOptions } from '../../problem/types';
import { createSolver } from '../../solver/solve';
import { type ExactSolution, exactSolution } from '../exact/solution';
import { faceFluxes, scalarStateOf } from './scalar-state';

/** What is left, at each cell and at time 0, when the exact solution is put into the scheme. */
export interface TruncationErrors {
  x: Float64Array;
  /** (4.3): du/dt plus the flux difference over the cell width. */
  semiDiscrete: Float64Array;
  /** (5.24), (5.42) and (6.22): the exact solution after one step, less the computed one, over the step. */
  discrete: Float64Array;
}

/** The one-sided difference of fourth order, since there is no solution before time 0. */
const FORWARD_WEIGHTS = [48 / 12, -36 / 12, 16 / 12, -3 / 12];

function initialRate(exact: ExactSolution, interval: number): Float64Array {
  const { u: start } = exact.onMesh(0);
  const later = FORWARD_WEIGHTS.map((_, k) => exact.onMesh((k + 1) * interval).u);
  return start.map(
    (u, j) => FORWARD_WEIGHTS.reduce((sum, weight, k) => sum + weight * (later[k][j] - u), 0) / interval,
  );
}

/** For a scalar law in 1-D with an exact solution. The step is the one that the problem's solver would take. */
export async function truncationErrors(problem: Problem, options: SolverOptions = {}): Promise<TruncationErrors> {
  const solver = await createSolver(problem, options);
  try {
    const state = scalarStateOf(solver);
    const fluxes = faceFluxes(state);
    solver.step();
    const dt = solver.time;
    const exact = exactSolution(problem);
    if (!exact || exact.validUntil < dt) {
      throw invalid('initial', `truncation errors need an exact solution up to t = ${rounded(dt)}, and none is known.`);
    }
    const computed = solver.values();
    return {
      x: solver.x,
      semiDiscrete: initialRate(exact, dt / 8).map((rate, j) => rate + (fluxes[j + 1] - fluxes[j]) / state.spacing),
      discrete: exact.onMesh(dt).u.map((value, j) => (value - computed[j]) / dt),
    };
  } finally {
    solver.dispose();
  }
}
