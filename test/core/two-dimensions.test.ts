import { expect, test } from 'vitest';
import { createSolver, solve } from '../../src/index';
import { presets } from '../../src/presets/index';
import { distance, meanError, rough, seeded, stepped } from './support';

const profiles = (s, velocity) => ({
  burgers: `sin(2*pi*${s}) + (${s} < 0.3)`,
  'shallow-water': { depth: `1 + (${s} < 0.4)`, [velocity]: s },
  euler: { density: `1 + (${s} < 0.4)`, [velocity]: s, pressure: `2 - ${s}` },
});

test.each(Object.keys(profiles()))('%s data that vary along one axis give the 1-D result', async (equation) => {
  const [cells, across] = [70, 19];
  const common = { equation, dt: 5e-4, boundary: 'outflow' };
  const line = await stepped({ ...common, cells, initial: profiles('x', 'velocity')[equation] }, 21);
  const alongX = await stepped(
    { ...common, cells: [cells, across], initial: profiles('x', 'velocityX')[equation] },
    21,
  );
  const alongY = await stepped(
    { ...common, cells: [across, cells], initial: profiles('y', 'velocityY')[equation] },
    21,
  );
  for (const field of line.fields) {
    const expected = line.values(field);
    const of = (solver, axis) => solver.values(field === 'velocity' ? field + axis : field);
    expect(
      distance(
        of(alongX, 'X'),
        of(alongX, 'X').map((_, k) => expected[k % cells]),
      ),
    ).toBeLessThan(1e-14);
    expect(
      distance(
        of(alongY, 'Y'),
        of(alongY, 'Y').map((_, k) => expected[Math.floor(k / across)]),
      ),
    ).toBeLessThan(1e-14);
  }
});

async function observedOrder(problem, field, exact) {
  const errorAt = async (n) => {
    const result = await solve({ ...problem, cells: [n, n] });
    return meanError(result[field], result.x, (_, k) => exact(result.x[k % n], result.y[Math.floor(k / n)]));
  };
  return Math.log2((await errorAt(96)) / (await errorAt(192)));
}

test("Burgers' equation is second order on smooth data", async () => {
  const start = (x, y) => 0.5 + 0.2 * Math.sin(2 * Math.PI * x) * Math.cos(2 * Math.PI * y);
  const exact = (x, y) => {
    let u = 0.5;
    for (let pass = 0; pass < 30; pass++) u = start(x - 0.2 * u, y - 0.2 * u);
    return u;
  };
  expect(await observedOrder({ equation: 'burgers', initial: start, endTime: 0.2 }, 'u', exact)).toBeGreaterThan(1.9);
});

// The sweeps of the Euler equations do not commute, so this is what tests the order of the splitting.
test('a steady isentropic vortex is second order', async () => {
  const bump = (x, y) => Math.exp((1 - x * x - y * y) / 2);
  const density = (x, y) => (1 - (0.4 / 2.8) * 0.25 * bump(x, y) ** 2) ** 2.5;
  const initial = {
    density,
    velocityX: (x, y) => -0.5 * y * bump(x, y),
    velocityY: (x, y) => 0.5 * x * bump(x, y),
    pressure: (x, y) => density(x, y) ** 1.4,
  };
  const problem = {
    equation: 'euler',
    domain: [
      [-6, 6],
      [-6, 6],
    ],
    initial,
    endTime: 2,
  };
  expect(await observedOrder(problem, 'density', density)).toBeGreaterThan(1.9);
});

test.each(['burgers', 'buckley-leverett', presets.kpp.problem.equation])(
  '%o stays in its initial range and keeps its mass',
  async (equation) => {
    const solver = await createSolver({
      equation,
      domain: [
        [0, 1],
        [0, 3],
      ],
      cells: [45, 70],
      initial: rough(seeded(7), 45 * 70, -2, 5),
    });
    const before = solver.diagnostics();
    for (let step = 0; step < 20; step++) {
      solver.step();
      const { min, max, mass } = solver.diagnostics();
      expect(min).toBeGreaterThanOrEqual(before.min - 1e-14);
      expect(max).toBeLessThanOrEqual(before.max + 1e-14);
      expect(mass).toBeCloseTo(before.mass, 13);
    }
  },
);

test.each(Object.keys(presets))('the %s preset runs to its end with no warning', async (name) => {
  const { problem } = presets[name];
  const result = await solve({ ...problem, cells: Array.isArray(problem.cells) ? [40, 48] : problem.cells });
  expect(result).toMatchObject({ time: problem.endTime, backend: 'wasm', warnings: [] });
});
