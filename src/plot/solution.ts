import type { ExactSolution } from '../analysis';
import { type Axis, centerOf, resolveAxes } from '../problem/mesh';
import { rounded } from '../problem/messages';
import type { Interval } from '../problem/types';
import type { Field, Solver } from '../solver/types';
import { lineChart } from './chart';
import { colorRange, heatMaps } from './heat-map';
import type { Point, Series } from './marks';
import { type BlockReader, reduceCurve, reduceRaster } from './reduce';

/** What a plot reads of a solver. */
export type Plottable = Pick<Solver, 'problem' | 'fields' | 'time' | 'values'>;

/** A state reduced to what a plot can show: a curve for each field. 2-D plots show no earlier state, so it has none. */
export interface CapturedProfile {
  time: number;
  curves: Point[][];
}

export interface SolutionPlot {
  title: string;
  /** An earlier state, drawn dashed. */
  initial?: CapturedProfile;
  /** Left out of the plot if the solver is past the time until which it is valid. */
  exact?: ExactSolution;
}

/** Points on each axis at which an exact solution is drawn, in 1-D and in 2-D. */
const EXACT_POINTS = [5600, 400];
const MOST_MARKED_CELLS = 200;

function axesOf({ problem }: Plottable): Axis[] {
  return resolveAxes({ ...problem, initial: 0 });
}

function solverReader(solver: Plottable, field: Field): BlockReader {
  return (start, end) => solver.values(field, start, end);
}

function exactAxes(axes: Axis[]): Axis[] {
  const cells = EXACT_POINTS[axes.length - 1];
  return axes.map((axis) => ({ ...axis, cells, spacing: (axis.end - axis.start) / cells }));
}

function exactReader(exact: ExactSolution, time: number, [columns, rows]: Axis[], field: Field): BlockReader {
  const valueIn = (cell: number): number =>
    exact.at(time, centerOf(columns, cell % columns.cells), rows && centerOf(rows, Math.floor(cell / columns.cells)))[
      field
    ];
  return (start, end) => Array.from({ length: end - start }, (_, k) => valueIn(start + k));
}

/** A small copy of the solver's present state, to be drawn later as `initial`. */
export function captureProfile(solver: Plottable): CapturedProfile {
  const axes = axesOf(solver);
  const fields = axes.length === 1 ? solver.fields : [];
  return { time: solver.time, curves: fields.map((field) => reduceCurve(axes[0], solverReader(solver, field))) };
}

function plotLine(solver: Plottable, axis: Axis, { title, initial, exact }: SolutionPlot): string {
  const { time, curves } = captureProfile(solver);
  const fine = exactAxes([axis]);
  const panels = solver.fields.map((field, index) => {
    const series: Series[] = [];
    if (initial) {
      const label = `t = ${rounded(initial.time)}`;
      series.push({ label, points: initial.curves[index], color: '#999', width: 1.2, dashed: true });
    }
    const label = `computed, t = ${rounded(time)}`;
    const markers = axis.cells <= MOST_MARKED_CELLS;
    series.unshift({ label, points: curves[index], width: markers ? 1 : 2.4, markers });
    if (exact) {
      const points = reduceCurve(fine[0], exactReader(exact, time, fine, field));
      series.push({ label: 'exact', points, color: '#d55e00', width: 1.1 });
    }
    return { x: { label: 'x', domain: [axis.start, axis.end] as const }, y: { label: field }, series };
  });
  return lineChart({ title, panels, panelHeight: panels.length === 1 ? 420 : 260 });
}

function plotPlane(solver: Plottable, axes: Axis[], { title, exact }: SolutionPlot): string {
  const fine = exactAxes(axes);
  const maps = solver.fields.flatMap((field) => {
    const rasters = [reduceRaster(axes, solverReader(solver, field))];
    if (exact) rasters.push(reduceRaster(fine, exactReader(exact, solver.time, fine, field)));
    const titles = [`${field}, t = ${rounded(solver.time)}`, `${field}, exact`];
    return rasters.map((raster, index) => ({ title: titles[index], raster, range: colorRange(rasters) }));
  });
  return heatMaps(
    title,
    axes.map(({ start, end }): Interval => [start, end]),
    maps,
  );
}

/** The solver's present state as an SVG document, whose size does not grow with the mesh. */
export function plotSolution(solver: Plottable, plot: SolutionPlot): string {
  const axes = axesOf(solver);
  const shown = { ...plot, exact: plot.exact && solver.time <= plot.exact.validUntil ? plot.exact : undefined };
  return axes.length === 1 ? plotLine(solver, axes[0], shown) : plotPlane(solver, axes, shown);
}
