// Cuts a solver's state down to what a screen can show, so that the page's work does not grow with the mesh.
import type { Field, RealArray, Solver } from 'tvd-solver';
import type { Interval, Line, Picture, Viewport } from '../messages';
import { colorize, spread } from '../scales';

const MOST_PIXELS_ACROSS = 512;

/** Fresh memory for a copy of a large mesh would cost more than a step. */
const BLOCK = 4096;

/** The indices of the least and the greatest value of each group, in their order. */
function extremesOf(values: RealArray, group: number): number[] {
  const kept: number[] = [];
  for (let from = 0; from < values.length; from += group) {
    let least = from;
    let greatest = from;
    let low = values[from];
    let high = low;
    for (let cell = from + 1, to = Math.min(from + group, values.length); cell < to; cell++) {
      const value = values[cell];
      if (value < low) {
        low = value;
        least = cell;
      } else if (value > high) {
        high = value;
        greatest = cell;
      }
    }
    kept.push(Math.min(least, greatest));
    if (least !== greatest) kept.push(Math.max(least, greatest));
  }
  return kept;
}

/** The least and the greatest cell under each pixel, so that no spike or shock is lost. */
export function lineOf(solver: Solver, field: Field, { span, pixels }: Viewport): Line {
  const [start, end] = solver.problem.domain as Interval;
  const cells = solver.problem.cells as number;
  const width = (end - start) / cells;
  const [low, high] = span ?? [start, end];
  const first = Math.max(0, Math.floor((low - start) / width) - 1);
  const last = Math.min(cells, Math.ceil((high - start) / width) + 1);
  const perPixel = Math.ceil((last - first) / pixels);
  const block = perPixel * Math.ceil(BLOCK / perPixel);
  // The first field is what the solver stores, so it needs no copy at all.
  const stored = field === solver.fields[0] ? solver.view() : undefined;
  const [x, y]: Line = [[], []];
  for (let from = first; from < last; from += block) {
    const to = Math.min(from + block, last);
    const values = stored?.subarray(from, to) ?? solver.values(field, from, to);
    for (const index of extremesOf(values, perPixel)) {
      x.push(start + (from + index + 0.5) * width);
      y.push(values[index]);
    }
  }
  return [x, y];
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

/** The total variation of the first field. */
function variationOf(solver: Solver): number {
  const variation: number | Record<string, number> = solver.diagnostics().totalVariation;
  return typeof variation === 'number' ? variation : variation[solver.fields[0]];
}

/** The wait after measuring, as a multiple of the time that it took. */
const REST = 8;
let nextMeasurement = 0;

/** On a large mesh this costs as much as a frame's steps, so a run that is hurried has it only now and then. */
export function variationsOf(solvers: Solver[], isHurried: boolean): number[] | undefined {
  const start = performance.now();
  if (isHurried && start < nextMeasurement) return undefined;
  const variations = solvers.map(variationOf);
  nextMeasurement = start + REST * (performance.now() - start);
  return variations;
}
