import { invalid } from '../errors';
import { type Axis, centerOf, resolveAxes } from '../problem/mesh';
import { quote } from '../problem/messages';
import { SYSTEM_FIELDS } from '../problem/names';
import type { Problem } from '../problem/types';
import type { Field, Solution, Solver } from '../solver/types';
import { intervalOf } from './even-spacing';

/** A solver at its present time, or what `solve` returned. */
export type Result<P extends Problem = Problem> = Solver<P> | Solution<P>;

export interface Column {
  name: string;
  read(start: number, end: number): ArrayLike<number>;
}

/** One way to read a solver or a solution, a block of cells at a time. */
export interface Frame extends Pick<Solution, 'time' | 'steps' | 'backend' | 'warnings'> {
  /** The number of cells along each axis. */
  shape: number[];
  cellCount: number;
  /** The centres along each axis. */
  centers: Column[];
  fields: Column[];
  axes(): Axis[];
}

export function isSolver(result: unknown): result is Solver {
  return typeof (result as Solver)?.values === 'function';
}

export function computedColumn(name: string, valueAt: (index: number) => number): Column {
  const read = (start: number, end: number): Float64Array => {
    const values = new Float64Array(end - start);
    for (let k = 0; k < values.length; k++) values[k] = valueAt(start + k);
    return values;
  };
  return { name, read };
}

/** Pieces are made lazily, so a solver that stepped between two of them would give a file of two times. */
export function solverColumn(solver: Solver, name: string, read: Column['read']): Column {
  const { steps } = solver;
  const checkedRead: Column['read'] = (start, end) => {
    if (solver.steps !== steps) throw invalid('solver', 'it took a step while its file was being written.');
    return read(start, end);
  };
  return { name, read: checkedRead };
}

type Contents = Pick<Frame, 'shape' | 'centers' | 'fields' | 'axes'>;

function contentsOfSolver(solver: Solver): Contents {
  const axes = resolveAxes({ ...solver.problem, initial: 0 });
  return {
    shape: axes.map(({ cells }) => cells),
    centers: axes.map((axis, index) => computedColumn('xy'[index], (cell) => centerOf(axis, cell))),
    fields: solver.fields.map((name) => solverColumn(solver, name, (start, end) => solver.values(name, start, end))),
    axes: () => axes,
  };
}

function contentsOfSolution(solution: Solution): Contents {
  const arrays = solution as unknown as Record<Field | 'x' | 'y', Float64Array>;
  const [axisNames, fieldNames] = [['x', 'y'] as const, ['u', ...SYSTEM_FIELDS] as const].map((names) =>
    names.filter((name) => arrays?.[name] !== undefined),
  );
  const shape = axisNames.map((name) => arrays[name].length);
  const fits = (name: keyof typeof arrays): boolean => arrays[name].length === shape[0] * (shape[1] ?? 1);
  if (axisNames[0] !== 'x' || fieldNames.length === 0 || !fieldNames.every(fits)) {
    throw invalid(
      'result',
      `expected a solver, or a solution with x and a value for each cell, not ${quote(solution)}.`,
    );
  }
  const columnOf = (name: keyof typeof arrays): Column => ({
    name,
    read: (start, end) => arrays[name].slice(start, end),
  });
  const axes = (): Axis[] =>
    axisNames.map((name, axis) => {
      const [start, end] = intervalOf(Float64Array.from(arrays[name]), name, (cell) => `cell ${cell}`);
      return { cells: shape[axis], start, end, spacing: (end - start) / shape[axis] };
    });
  return { shape, centers: axisNames.map(columnOf), fields: fieldNames.map(columnOf), axes };
}

export function frameOf<P extends Problem>(result: Result<P>): Frame {
  const given: unknown = result;
  const contents = isSolver(given) ? contentsOfSolver(given) : contentsOfSolution(given as Solution);
  const { time, steps, backend, warnings } = result;
  return { ...contents, cellCount: contents.shape[0] * (contents.shape[1] ?? 1), time, steps, backend, warnings };
}

/** The coordinates of every cell, and then its fields. */
export function tableOf({ shape, centers, fields }: Frame): Column[] {
  if (shape.length === 1) return [...centers, ...fields];
  const [x, y] = centers.map((column, axis) => column.read(0, shape[axis]));
  return [
    computedColumn('x', (cell) => x[cell % x.length]),
    computedColumn('y', (cell) => y[Math.floor(cell / x.length)]),
    ...fields,
  ];
}
