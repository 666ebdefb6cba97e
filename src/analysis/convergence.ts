import { invalid } from '../errors';
import { quote } from '../problem/messages';
import { resolveProblem, type Setup } from '../problem/resolve';
import type { Problem, SolverOptions } from '../problem/types';
import { validateOptions } from '../problem/validate';
import { SOLVER_OPTIONS, solve } from '../solver/solve';
import type { Field, Solution } from '../solver/types';
import { byField } from './arguments';
import { dataOf } from './exact/data';
import { evolutionOf, sampleEvolution } from './exact/solution';
import { errorNorms, NORMS, type Norms, observedOrder } from './norms';
import { coarsened, refined } from './refinement';

export interface ConvergenceRow<P extends Problem = Problem> {
  /** The count along each axis. */
  cells: number[];
  steps: number;
  errors: Record<Field<P>, Norms>;
  /** From this row and the one before. Null in the first row, and where an error is 0. */
  orders: Record<Field<P>, Record<keyof Norms, number | null>>;
}

export interface ConvergenceStudy<P extends Problem = Problem> {
  /** What each mesh is compared with: the exact solution, or the result on a mesh twice as fine. */
  against: 'exact' | 'finer-mesh';
  rows: ConvergenceRow<P>[];
  warnings: string[];
}

export interface ConvergenceOptions<P extends Problem = Problem> extends SolverOptions {
  /** The number of meshes, each twice as fine as the one before. By default 5, or 3 in 2-D. */
  levels?: number;
  signal?: AbortSignal;
  /** Called after each new row, with the study so far. */
  onRow?(study: ConvergenceStudy<P>): void;
}

type Fields = Record<string, Float64Array>;

const MOST_LEVELS = 30;

export function levelsOf(levels: unknown, dimensions: number): number {
  if (levels === undefined) return dimensions === 1 ? 5 : 3;
  if (typeof levels === 'number' && Number.isInteger(levels) && levels >= 1 && levels <= MOST_LEVELS) return levels;
  throw invalid('levels', `expected a whole number from 1 to ${MOST_LEVELS}, not ${quote(levels)}.`);
}

function ordersOf(coarse: Norms | undefined, fine: Norms): Record<string, number | null> {
  const orders = NORMS.map((norm) => (coarse ? observedOrder(coarse[norm], fine[norm]) : Number.NaN));
  return byField(
    NORMS,
    orders.map((order) => (Number.isFinite(order) ? order : null)),
  );
}

function rowOf(setup: Setup, solution: Solution, target: Fields, previous?: ConvergenceRow): ConvergenceRow {
  const fields = setup.fields as Field[];
  const cellSize = setup.axes.reduce((size, { spacing }) => size * spacing, 1);
  const errors = fields.map((field) => errorNorms(solution[field], target[field], cellSize));
  const orders = fields.map((field, index) => ordersOf(previous?.errors[field], errors[index]));
  const cells = setup.axes.map((axis) => axis.cells);
  return { cells, steps: solution.steps, errors: byField(fields, errors), orders: byField(fields, orders) };
}

function coarsenedFields({ fields, axes }: Setup, finer: Solution): Fields {
  return byField(
    fields,
    fields.map((field) => coarsened(finer[field as Field], axes)),
  );
}

/**
 * Errors at `endTime` and observed orders, from the problem's own mesh upwards. Data and exact solutions are cell
 * averages unless the problem sets `sampling`, since the point values near a shock do not converge steadily.
 */
export async function convergenceStudy<const P extends Problem>(
  problem: P,
  studyOptions: ConvergenceOptions<P> = {},
): Promise<ConvergenceStudy<P>> {
  const { levels: given, onRow, ...options } = studyOptions ?? {};
  validateOptions(options, [...SOLVER_OPTIONS, 'signal']);
  if (onRow !== undefined && typeof onRow !== 'function')
    throw invalid('onRow', `expected a function, not ${quote(onRow)}.`);
  const { axes, endTime } = resolveProblem(problem);
  if (endTime === undefined) throw invalid('endTime', 'missing; a study needs the time at which to compare.');
  const levels = levelsOf(given, axes.length);
  const base = { ...problem, sampling: problem.sampling ?? 'average', endTime, outputTimes: undefined };
  const setupAt = (level: number): Setup => resolveProblem(refined(base, 2 ** level));

  const evolution = evolutionOf(dataOf(setupAt(levels - 1).problem));
  const exact = evolution && evolution.validUntil >= endTime ? evolution : undefined;
  // A mesh that does not fit is refused before any work is done.
  const setups = Array.from({ length: exact ? levels : levels + 1 }, (_, level) => setupAt(level));

  const study: ConvergenceStudy = { against: exact ? 'exact' : 'finer-mesh', rows: [], warnings: [] };
  const run = async (level: number): Promise<Solution> => {
    const solution = await solve(setups[level].problem, options);
    study.warnings = [...new Set([...study.warnings, ...solution.warnings])];
    return solution;
  };
  let finer: Solution | undefined;
  for (let level = 0; level < levels; level++) {
    const solution = finer ?? (await run(level));
    let target: Fields;
    if (exact) target = sampleEvolution(setups[level], exact, endTime);
    else {
      finer = await run(level + 1);
      target = coarsenedFields(setups[level], finer);
    }
    study.rows.push(rowOf(setups[level], solution, target, study.rows.at(-1)));
    onRow?.(study);
  }
  return study;
}
