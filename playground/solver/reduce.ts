// Cuts a solver's state down to what a screen can show, so that the page's work does not grow with the mesh.
import type { Field, Solver } from 'tvd-solver';
import type { Interval, Line, Picture, Viewport } from '../messages';
import { colorize, spread } from '../scales';

const MOST_PIXELS_ACROSS = 512;

/** The least and the greatest cell under each pixel, in their order, so that no spike or shock is lost. */
export function lineOf(solver: Solver, field: Field, { span, pixels }: Viewport): Line {
  const [start, end] = solver.problem.domain as Interval;
  const cells = solver.problem.cells as number;
  const width = (end - start) / cells;
  const [low, high] = span ?? [start, end];
  const first = Math.max(0, Math.floor((low - start) / width) - 1);
  const values = solver.values(field, first, Math.min(cells, Math.ceil((high - start) / width) + 1));
  const perPixel = Math.ceil(values.length / pixels);
  const kept: number[] = [];
  for (let from = 0; from < values.length; from += perPixel) {
    let [least, greatest] = [from, from];
    for (let cell = from + 1, to = Math.min(from + perPixel, values.length); cell < to; cell++) {
      if (values[cell] < values[least]) least = cell;
      else if (values[cell] > values[greatest]) greatest = cell;
    }
    kept.push(Math.min(least, greatest));
    if (least !== greatest) kept.push(Math.max(least, greatest));
  }
  return [kept.map((cell) => start + (first + cell + 0.5) * width), kept.map((cell) => values[cell])];
}

/** The cell at the centre of each pixel, with the top row first. */
function rasterOf(solver: Solver, field: Field): { width: number; values: Float64Array } {
  const [columns, rows] = solver.problem.cells as [number, number];
  const [width, height] = [columns, rows].map((count) => Math.min(count, MOST_PIXELS_ACROSS));
  const values = new Float64Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((height - y - 0.5) * rows) / height);
    const cells = solver.values(field, row * columns, (row + 1) * columns);
    for (let x = 0; x < width; x++) values[y * width + x] = cells[Math.floor(((x + 0.5) * columns) / width)];
  }
  return { width, values };
}

/** By solver and field. The solvers share each field's colours. */
export function picturesOf(solvers: Solver[]): Picture[][] {
  const byField = solvers[0].fields.map((field) => {
    const rasters = solvers.map((solver) => rasterOf(solver, field));
    const range = spread(rasters.map(({ values }) => values));
    return rasters.map(({ width, values }) => ({ image: colorize(values, width, range), range }));
  });
  return solvers.map((_, index) => byField.map((pictures) => pictures[index]));
}

/** Of the first field. */
export function variationOf(solver: Solver): number {
  const variation: number | Record<string, number> = solver.diagnostics().totalVariation;
  return typeof variation === 'number' ? variation : variation[solver.fields[0]];
}
