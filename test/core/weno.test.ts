import { describe, expect, test } from 'vitest';
import { createSolver, solve } from '../../src/index';
import { BACKENDS, distance, expectSameAsReference, FLUXES, failureOf, rough, seeded, stepped } from './support';

const weno = { limiter: 'weno5', sampling: 'average' };
const sum = (values) => values.reduce((a, b) => a + b);

/** The order of the mean error from `cells` to twice as many. `exact` is a formula, and `counts` picks cells by x. */
async function orderOf(problemOn, exact, cells, counts = () => true) {
  const errors = [];
  for (const count of [cells, 2 * cells]) {
    const problem = { ...weno, ...problemOn(count) };
    const { x, u } = await solve(problem);
    const expected = (await createSolver({ ...problem, initial: exact })).values();
    errors.push(sum(u.map((value, j) => counts(x[j % count]) * Math.abs(value - expected[j]))) / u.length);
  }
  return Math.log2(errors[0] / errors[1]);
}

describe('the order of weno5', () => {
  // A front is monotone, so the bounds leave it alone. The short step keeps the third order in time out of sight.
  const front = (at) => `tanh(${at} / 0.05)`;
  const open = { boundary: 'outflow', domain: [-1, 1], endTime: 0.1, cfl: 0.05 };

  test.each([1, -1])('is 5 on a smooth front at speed %d', async (speed) => {
    const problem = (cells) => ({ ...open, cells, equation: { name: 'advection', speed }, initial: front('x') });
    expect(await orderOf(problem, front(`(x - ${speed} * 0.1)`), 200)).toBeGreaterThan(4.7);
  });

  test('is 5 on peaks within the range, and above 2 on those that bound it', async () => {
    const wave = (at) => `sin(2*pi*${at})`;
    const spikes = (at) => `(abs(${at} - 0.5) < 0.1 ? 2 * sign(${at} - 0.5) : ${wave(at)})`;
    const problem = (initial, more) => (cells) => ({ equation: 'advection', cells, initial, endTime: 0.25, ...more });
    const long = { domain: [0, 4], cfl: 0.02 };
    const isFar = (x) => x > 2 && x < 3;
    expect(await orderOf(problem(spikes('x'), long), wave('(x - 0.25)'), 128, isFar)).toBeGreaterThan(4.7);
    expect(await orderOf(problem(wave('x')), wave('(x - 0.25)'), 64)).toBeGreaterThan(2.3);
  });

  test.each(['strang', 'none'])('is 5 for advection in 2-D with splitting %s', async (splitting) => {
    const shape = (at, time) => `tanh((${at} + 0.1*sin(2*pi*(y - ${time}))) / 0.1)`;
    const problem = (cells) => ({
      ...open,
      domain: [
        [-1.5, 1.5],
        [0, 1],
      ],
      boundary: { left: 'outflow', right: 'outflow', bottom: 'periodic', top: 'periodic' },
      equation: { name: 'advection', speed: [1, 1] },
      cells: [cells, cells / 6],
      initial: shape('x', 0),
      splitting,
      cfl: 0.1,
    });
    expect(await orderOf(problem, shape('x - 0.1', 0.1), 120)).toBeGreaterThan(4.3);
  });

  test.each(['strang', 'none'])('is 2 for Burgers in 2-D with splitting %s', async (splitting) => {
    // u = sin(2 pi (x + y - 2 u t)) / 10, by iteration.
    const exact = Array(9)
      .fill(0)
      .reduce((u) => `0.1*sin(2*pi*(x + y - 0.4*${u}))`, '0');
    const initial = '0.1*sin(2*pi*(x + y))';
    const problem = (cells) => ({ equation: 'burgers', cells: [cells, cells], initial, endTime: 0.2, splitting });
    expect(await orderOf(problem, exact, 32)).toBeGreaterThan(1.9);
  });

  test('is 2 with a source, and with a speed that varies', async () => {
    const base = { ...open, cfl: undefined, equation: 'advection', initial: front('x') };
    const decay = (cells) => ({ ...base, cells, source: '-5*u' });
    expect(await orderOf(decay, `exp(-0.5) * ${front('(x - 0.1)')}`, 400)).toBeGreaterThan(1.9);
    const pulse = (at) => `exp(-100 * (${at})^2)`;
    // Along x' = exp(x), exp(-x) + t and u exp(x) are constant.
    const start = '-log(exp(-x) + 0.1)';
    const equation = { name: 'advection', speed: 'exp(x)' };
    const stretch = (cells) => ({ ...base, cells, equation, initial: pulse('x') });
    expect(await orderOf(stretch, `${pulse(start)} * exp(${start} - x)`, 400)).toBeGreaterThan(1.9);
  });
});

describe.each(BACKENDS)('weno5 on the %s backend', (backend) => {
  test.each([undefined, 0.5, 1])('keeps the mass and range of a square wave at cfl %s', async (cfl) => {
    for (const equation of ['advection', 'burgers', 'traffic']) {
      const problem = { ...weno, equation, cells: 50, initial: 'x > 0.2 && x < 0.6 ? 0.9 : 0.1', cfl };
      const solver = await createSolver(problem, { backend });
      const before = solver.diagnostics();
      for (let step = 0; step < 30; step++) {
        solver.step();
        const { min, max, mass } = solver.diagnostics();
        expect([min >= before.min, max <= before.max]).toEqual([true, true]);
        expect(mass).toBeCloseTo(before.mass, 14);
      }
    }
  });

  test.each([
    [{ name: 'advection', speed: 'sin(2*pi*x) + (x > 0.7)' }, 1],
    [{ name: 'advection', speed: '1 + x' }, -1],
    [{ name: 'traffic', maxDensity: '2 - x' }, 1],
    [{ name: 'custom', flux: '(1 + x) * (u + u^2)' }, 1],
  ])('keeps the sign of the data for %o', async (equation, sign) => {
    const solver = await createSolver(
      { ...weno, equation, cells: 50, initial: `${sign} * (sin(20*x) > 0)` },
      { backend },
    );
    for (let step = 0; step < 40; step++) {
      solver.step();
      expect(Math.min(...solver.values().map((u) => sign * u + 0))).toBeGreaterThanOrEqual(0);
    }
  });

  test('takes ssprk3 alone, and does not warn', async () => {
    const problem = { ...weno, equation: 'burgers', cells: 8, initial: 'x' };
    const solver = await createSolver(problem, { backend });
    expect([solver.problem.integrator, solver.problem.cfl, solver.warnings]).toEqual(['ssprk3', 0.225, []]);
    const error = await failureOf(() => createSolver({ ...problem, integrator: 'euler' }, { backend }));
    expect(error.message).toContain('ssprk3');
  });
});

test.each([
  ['f64', 2 ** 900],
  ['f64', 2 ** -900],
  ['f32', 2 ** 100],
  ['f32', 2 ** -70],
])('weno5 has no unit: in %s, data times %d give the same digits', async (precision, unit) => {
  const initial = rough(seeded(4), 60, 1, 2);
  const run = async (data) =>
    (await stepped({ limiter: 'weno5', equation: 'advection', initial: data }, 5, { precision })).values();
  const scaled = await run(initial.map((u) => u * unit));
  expect(
    distance(
      scaled.map((u) => u / unit),
      await run(initial),
    ),
  ).toBe(0);
});

test.each(FLUXES)('weno5 with %s gives the values of the reference', async (numericalFlux) => {
  for (const more of [{}, { source: '1 - u' }, { cells: [20, 30], splitting: 'none' }, { cfl: 0.8 }]) {
    const initial = rough(seeded(5), 600, -1, 1);
    await expectSameAsReference({ limiter: 'weno5', equation: 'burgers', initial, numericalFlux, ...more }, 3, 1e-11);
  }
});

test('weno5 at a speed that varies gives the values of the reference', async () => {
  const equation = { name: 'advection', speed: 'sin(2*pi*x)' };
  await expectSameAsReference(
    { limiter: 'weno5', equation, initial: rough(seeded(6), 90, 0, 1).map((u) => u ** 8) },
    5,
    1e-11,
  );
});
