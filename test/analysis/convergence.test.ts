import { describe, expect, test } from 'vitest';
import { convergenceStudy } from '../../src/analysis';
import { presets } from '../../src/presets';

const last = ({ rows }) => rows.at(-1);
const wave = { equation: 'advection', cells: 32, initial: 'sin(2*pi*x)', endTime: 0.25 };

test('the upwind scheme has the error of its numerical diffusion, and a fixed step shrinks with the mesh', async () => {
  const seen = [];
  const problem = { ...wave, limiter: 'upwind', integrator: 'euler', dt: 1 / 64 };
  const study = await convergenceStudy(problem, { levels: 4, onRow: ({ rows }) => seen.push(rows.length) });
  expect(study.against).toBe('exact');
  expect(seen).toEqual([1, 2, 3, 4]);
  expect(study.rows.map(({ cells, steps }) => [...cells, steps])).toEqual([
    [32, 16],
    [64, 32],
    [128, 64],
    [256, 128],
  ]);
  expect(study.rows[0].orders.u).toEqual({ l1: null, l2: null, linf: null });
  // At Courant number 1/2 each step multiplies the wave by cos(pi h), with no phase error.
  const angle = Math.PI / 256;
  expect(last(study).errors.u.l2).toBeCloseTo(
    ((1 - Math.cos(angle) ** 128) * Math.sin(angle)) / angle / Math.SQRT2,
    12,
  );
  expect(last(study).orders.u.l1).toBeCloseTo(1, 1);
});

test.each([
  ['smooth Burgers', { ...presets['burgers-sine'].problem, cells: 50 }, 'exact', 'u'],
  ['advection in 2-D', { ...wave, cells: [16, 12], initial: 'sin(2*pi*(x + y))', endTime: 0.1 }, 'exact', 'u'],
  [
    'Burgers in 2-D',
    { equation: 'burgers', cells: [12, 10], initial: '2 + sin(2*pi*(x + y))/4', endTime: 0.03 },
    'finer-mesh',
    'u',
  ],
  [
    'a wave on water',
    { equation: 'shallow-water', cells: 256, initial: { depth: '1 + sin(2*pi*x)/10' }, endTime: 0.05 },
    'finer-mesh',
    'velocity',
  ],
])('%s is second order', async (_, problem, against, field) => {
  const study = await convergenceStudy(problem, { levels: 3 });
  expect(study.against).toBe(against);
  expect(last(study).orders[field].l1).toBeGreaterThan(1.8);
  expect(last(study).orders[field].l1).toBeLessThan(2.5);
});

test('past the breaking time a finer mesh takes the place of the exact solution', async () => {
  const study = await convergenceStudy({ ...presets['burgers-sine'].problem, cells: 20, endTime: 0.4 }, { levels: 1 });
  expect(study.against).toBe('finer-mesh');
});

test('the explicit modified predictor-corrector is not conservative: its shock stays misplaced (Remark 5.1)', async () => {
  const shock = { equation: 'burgers', cells: 100, initial: 'x < 0.25 ? 1 : 0', boundary: 'outflow', endTime: 1 };
  const errorOf = async (integrator) =>
    last(await convergenceStudy({ ...shock, integrator }, { levels: 3 })).errors.u.l1;
  expect(await errorOf('modified-predictor-corrector')).toBeGreaterThan(0.05);
  expect(await errorOf({ name: 'modified-predictor-corrector', implicit: true })).toBeLessThan(1 / 400);
});

describe('non-convex fluxes', () => {
  const sine = {
    equation: { name: 'custom', flux: 'sin(u)' },
    domain: [-2, 2],
    cells: 50,
    initial: 'x < 0 ? pi/4 : 3.5*pi',
    boundary: 'outflow',
    endTime: 1,
  };

  test.each([
    ['Buckley-Leverett', { ...presets['buckley-leverett'].problem, cells: 50 }],
    ['sin(u)', sine],
  ])('%s converges to the entropy solution with the defaults', async (_, problem) => {
    const { against, rows, warnings } = await convergenceStudy(problem, { levels: 5 });
    expect(against).toBe('exact');
    expect(Math.log2(rows[0].errors.u.l1 / rows[4].errors.u.l1) / 4).toBeGreaterThan(0.75);
    expect(warnings.join()).not.toMatch(/convex/);
  });

  test('sin(u) does not with superbee, and that choice warns', async () => {
    const study = await convergenceStudy({ ...sine, cells: 200, limiter: 'superbee' }, { levels: 2 });
    expect(last(study).errors.u.l1).toBeGreaterThan(1.5);
    expect(study.warnings.join()).toMatch(/wrong weak solution/);
  });
});

test.each([
  [{ ...wave, endTime: undefined }, {}, /^endTime: missing/],
  [{ ...wave, cells: undefined, initial: [1, 2] }, {}, /^initial: an array fits one mesh/],
  [wave, { levels: 1.5 }, /^levels/],
  [wave, { levels: 30 }, /do not fit in memory/],
  [wave, { level: 3 }, /unknown key/],
  [wave, { signal: AbortSignal.abort(new Error('enough')) }, /enough/],
])('bad input is refused before any work (%#)', (problem, options, message) =>
  expect(convergenceStudy(problem, options)).rejects.toThrow(message),
);
