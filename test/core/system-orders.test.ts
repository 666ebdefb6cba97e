// Orders of convergence on smooth, nonlinear waves, from the differences between three meshes.
import { expect, test } from 'vitest';
import { solve } from '../../src/index';
import { sine } from './support';

/** Each conserved variable is a sine, so that its cell averages are known. */
function gas(cells, axes) {
  const wave = sine(cells, axes);
  const [density, momentum] = [`(1 + 0.2 * ${wave})`, `(0.4 * ${wave})`];
  const pressure = `0.4 * (3 + ${wave} - ${momentum}^2 / (2 * ${density}))`;
  const initial = { density, [axes ? 'velocityX' : 'velocity']: `${momentum} / ${density}`, pressure };
  return { equation: 'euler', cells: axes ? [cells, cells] : cells, initial, endTime: axes ? 0.04 : 0.1 };
}

const water = (cells) => ({
  equation: 'shallow-water',
  cells,
  initial: { depth: `1 + 0.2 * ${sine(cells)}` },
  endTime: 0.05,
});
const plane = (cells) => gas(cells / 2, ['x', 'y']);
const overBed = (cells) => ({ ...water(cells), equation: { name: 'shallow-water', bed: `0.1 * ${sine(cells)}` } });

/** The mean distance of each cell's first field from the mean of its parts on the finer mesh. */
function distanceOf(coarse, fine) {
  const [values, parts] = [coarse, fine].map((result) => result.density ?? result.depth);
  const [width, count] = [coarse.x.length, parts.length / values.length];
  const rest = Float64Array.from(values);
  for (const [j, part] of parts.entries())
    rest[((j % (2 * width)) >> 1) + width * Math.floor(j / (4 * width))] -= part / count;
  return rest.reduce((sum, value) => sum + Math.abs(value), 0) / rest.length;
}

test.each([
  ['a gas', 'mc', 1.9, gas, {}],
  ['water', 'mc', 1.9, water, {}],
  ['a gas', 'weno5', 4.5, gas, { cfl: 0.05 }],
  ['water', 'weno5', 4.5, water, { cfl: 0.05 }],
  ['a gas in 2-D', 'weno5', 1.8, plane, {}],
  ['a gas in 2-D, unsplit', 'weno5', 1.8, plane, { splitting: 'none' }],
  [
    'a gas with gravity',
    'weno5',
    1.8,
    (cells) => gas(2 * cells),
    { source: { momentum: '-density', energy: '-momentum' } },
  ],
  ['water with drag', 'weno5', 1.8, water, { source: { momentum: '-3 * momentum' } }],
  ['water over a bed', 'weno5', 1.8, overBed, {}],
])('%s with %s has an order above %f', async (_, limiter, least, problemOn, more) => {
  const runs = await Promise.all([64, 128, 256].map((cells) => solve({ ...problemOn(cells), limiter, ...more })));
  const order = Math.log2(distanceOf(runs[0], runs[1]) / distanceOf(runs[1], runs[2]));
  expect(order).toBeGreaterThan(least);
});
