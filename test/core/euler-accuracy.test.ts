import { expect, test } from 'vitest';
import { exactSolution } from '../../src/analysis/index';
import { solve } from '../../src/index';
import { presets } from '../../src/presets/index';
import { shockTube } from './euler-support';
import { meanError, sine } from './support';

/** The L1 error of density at the cell centres, in percent. */
async function percentError(problem, options = {}) {
  const { x, density } = await solve(problem, options);
  const exact = exactSolution(problem).onMesh(problem.endTime, 'center').density;
  return (100 * meanError(density, x, (_, j) => exact[j])) / meanError(exact, x, () => 0);
}

const monatomic = { equation: { name: 'euler', gamma: 5 / 3 } };

// Clawpack's classic solver: Roe's flux and the MC limiter at Courant number 0.9.
test.each([
  ['Sod', 0.71, shockTube([1, 0, 1], [0.125, 0, 0.1], 0.25)],
  ['a sonic rarefaction', 0.84, shockTube([1, 0.75, 1], [0.125, 0, 0.1], 0.2, { at: 0.3 })],
  ['a strong blast', 9.64, shockTube([1, 0, 1000], [1, 0, 0.01], 0.012)],
  [
    'a blast with a standing contact',
    3.02,
    shockTube([1, -19.59745, 1000], [1, -19.59745, 0.01], 0.012, { at: 0.8, cells: 200 }),
  ],
  ['Noh', 1.22, shockTube([1, 1, 1e-6], [1, -1, 1e-6], 1, monatomic)],
])("%s has at most 1.1 times Clawpack's error", async (_, clawpack, problem) => {
  for (const precision of ['f64', 'f32'])
    expect(await percentError(problem, { precision })).toBeLessThan(1.1 * clawpack);
});

test("Shu and Osher's waves survive the shock", async () => {
  const { problem } = presets['shu-osher'];
  const fine = (await solve({ ...problem, cells: 6400 })).density;
  const errorOf = async (limiter) => {
    const { x, density } = await solve({ ...problem, cells: 400, limiter });
    return 10 * meanError(density, x, (_, j) => fine.slice(16 * j, 16 * j + 16).reduce((sum, q) => sum + q) / 16);
  };
  expect(await errorOf('mc')).toBeLessThan(0.35);
  expect(await errorOf('weno5')).toBeLessThan(0.26);
});

test.each([
  ['mc', 2.5e-5],
  ['weno5', 4e-8],
])('%s carries a density wave once round with a mean error under %f', async (limiter, most) => {
  const initial = { density: `1 + 0.2 * ${sine(256)}`, velocity: 1, pressure: 1 };
  const problem = { equation: 'euler', cells: 256, initial, limiter };
  const [start, end] = await Promise.all([0, 1].map((endTime) => solve({ ...problem, endTime })));
  expect(meanError(end.density, end.x, (_, j) => start.density[j])).toBeLessThan(most);
});

test("the implosion's jet leaves the corner along the diagonal, and is symmetric to the last bit", async () => {
  const { x, density } = await solve(presets.implosion.problem, { precision: 'f32' });
  const at = (i, j) => density[i + x.length * j];
  expect(density.map((_, cell) => at(Math.floor(cell / x.length), cell % x.length))).toEqual(density);
  // Light gas began within x + y < 0.15, and by now has been squeezed to within 0.06. The jet has heavy gas on each side.
  const head = x.findIndex((position) => position > 0.06);
  expect(at(head, head)).toBeLessThan(0.6);
  expect(at(Math.round(0.4 * head), head)).toBeGreaterThan(0.75);
});

test.each(['f64', 'f32'])(
  'in %s, a contact that has crossed the mesh ten times is as sharp as after once',
  async (precision) => {
    const initial = { density: 'abs(x - 0.5) < 0.25 ? 4 : 1', velocity: 1, pressure: 1 };
    const cellsBetween = async (endTime) => {
      const { density } = await solve({ equation: 'euler', cells: 100, initial, endTime }, { precision });
      expect(Math.max(...density.map((value) => Math.abs(value - 2.5)))).toBeLessThan(1.5001);
      return density.filter((value) => Math.abs(value - 2.5) < 1.2).length;
    };
    expect(await cellsBetween(10)).toBe(await cellsBetween(1));
  },
);
