import { invalid } from '../errors';
import { conserve, quantitiesOf } from '../problem/fields';
import type { Equation, Problem } from '../problem/types';
import type { Solver, Variable } from '../solver/types';
import { type Column, type Frame, frameOf, isSolver, type Result, solverColumn } from './frame';
import { lawOf } from './law';
import { encoded, type Pieces, textRows } from './pieces';

/** The two files of a frame. */
export interface ClawpackFrame {
  /** fort.qNNNN: the mesh and the conserved variables. */
  q: Pieces;
  /** fort.tNNNN: the time and the sizes. */
  t: Pieces;
}

/** Clawpack's 26 columns, with the 17 digits that read back exactly. */
function real(value: number): string {
  const digits = Object.is(value, -0) ? `-${(0).toExponential(16)}` : value.toExponential(16);
  return digits
    .replace(/e([+-])(\d)$/, 'e$10$2')
    .toUpperCase()
    .padStart(26);
}

function wholeLine(value: number | string, label: string): string {
  return `${String(value).padStart(5)}                 ${label}\n`;
}

function realLine(value: number, label: string): string {
  return `${real(value)}    ${label}\n`;
}

function variablesOfSolver(solver: Solver, { shape }: Frame): Column[] {
  const { variables } = quantitiesOf(lawOf(solver.problem.equation), shape.length);
  return variables.map((name) =>
    solverColumn(solver, name, (start, end) => solver.view(name as Variable).subarray(start, end)),
  );
}

function variablesOfSolution({ fields, shape }: Frame, equation: Equation | undefined): Column[] {
  const law = lawOf(equation ?? (fields[0].name === 'depth' ? 'shallow-water' : undefined));
  const { fields: expected, variables } = quantitiesOf(law, shape.length);
  const names = fields.map(({ name }) => name).join(', ');
  if (names !== expected.join(', ')) {
    throw invalid('equation', `to write a solution with ${names} as conserved variables, give its problem as well.`);
  }
  return variables.map((name, index) => ({
    name,
    read(start: number, end: number): ArrayLike<number> {
      const blocks = fields.map((field) => field.read(start, end));
      return Array.from(blocks[0], (_, k) => {
        const state = blocks.map((block) => block[k]);
        conserve(law, state);
        return state[index];
      });
    },
  }));
}

function* gridTexts(frame: Frame, variables: Column[]): Generator<string> {
  const axes = frame.axes();
  yield wholeLine(1, 'grid_number') + wholeLine(1, 'AMR_level');
  yield* axes.map(({ cells }, axis) => wholeLine(cells, `m${'xy'[axis]}`));
  yield* axes.map(({ start }, axis) => realLine(start, `${'xy'[axis]}low`));
  yield* axes.map(({ spacing }, axis) => realLine(spacing, `d${'xy'[axis]}`));
  yield '\n';
  const endOf = (cell: number): string => ((cell + 1) % axes[0].cells === 0 ? '\n\n' : '\n');
  yield* textRows(variables, frame.cellCount, real, endOf);
}

/** A Clawpack ASCII frame. A solution of the Euler equations needs its `problem`, for gamma; a solver has its own. */
export function writeClawpack<P extends Problem>(result: Result<P>, problem: Partial<Problem> = {}): ClawpackFrame {
  const frame = frameOf(result);
  const given: unknown = result;
  const variables = isSolver(given) ? variablesOfSolver(given, frame) : variablesOfSolution(frame, problem.equation);
  const sizes = { meqn: variables.length, ngrids: 1, maux: 0, ndim: frame.shape.length, nghost: 2, format: 'ascii' };
  const timeLines = [realLine(frame.time, 'time'), ...Object.entries(sizes).map(([key, size]) => wholeLine(size, key))];
  return { q: encoded(gridTexts(frame, variables)), t: encoded([timeLines.join('')]) };
}
