import { describe, expect, test } from 'vitest';
import { exactSolution } from '../../src/analysis/index';
import { createSolver, solve } from '../../src/index';
import { presets } from '../../src/presets/index';
import {
  BACKENDS,
  distance,
  expectSameAsReference,
  failureOf,
  meanError,
  rough,
  seeded,
  stepped,
  TVD_LIMITERS,
} from './support';

const INTEGRATORS = ['hancock', 'heun', 'euler', 'predictor-corrector', 'ssprk3'];

function tube(left, right, endTime, more = {}) {
  const [density, velocity, pressure] = left.map((value, k) => `x < 0.5 ? ${value} : ${right[k]}`);
  return {
    equation: 'euler',
    cells: 100,
    initial: { density, velocity, pressure },
    boundary: 'outflow',
    endTime,
    ...more,
  };
}

/** The L1 error of the first field against the exact cell averages. */
async function errorOf(problem, options) {
  const solver = await createSolver(problem, options);
  solver.advanceTo(problem.endTime);
  const [start, end] = solver.problem.domain;
  const exact = exactSolution(problem).onMesh(problem.endTime, 'average')[solver.fields[0]];
  return (end - start) * meanError(solver.values(), solver.x, (_, j) => exact[j]);
}

// Clawpack (classic, Roe solver, MC limiter) on the same 400 cells.
test.each([
  ['sod', 9.8029e-4],
  ['dam-break', 1.5398e-2],
])("%s is as accurate as Clawpack's result", async (name, clawpack) => {
  expect(await errorOf(presets[name].problem)).toBeLessThan(1.05 * clawpack);
  expect(await errorOf(presets[name].problem, { precision: 'f32' })).toBeLessThan(1.05 * clawpack);
});

// The errors, in percent at cell centres, of LeVeque's wave propagation with Roe's solver and MC at Courant number 0.9.
test.each([
  [[1, 0], [0.1, 0], 0.5, 0.1, 100, 0.463],
  [[1, 2.5], [0.1, 0], 0.2, 0.14, 100, 0.428],
  [[0.74, 11.9], [7.18, -10.7], 0.87, 0.0675, 200, 0.437],
  [[7.43, 16.1], [0.735, -16.3], 0.12, 0.0537, 200, 0.407],
  [[16.4, -2.3], [5.9, -16.5], 0.77, 0.0404, 100, 0.861],
])("water %j against %j is as accurate as with Roe's solver", async (left, right, at, endTime, cells, roe) => {
  const [depth, velocity] = left.map((value, k) => `x < ${at} ? ${value} : ${right[k]}`);
  const problem = { equation: 'shallow-water', cells, initial: { depth, velocity }, boundary: 'outflow', endTime };
  const result = await solve(problem);
  const exact = exactSolution(problem).onMesh(endTime, 'center').depth;
  const error = meanError(result.depth, result.x, (_, j) => exact[j]) / meanError(exact, result.x, () => 0);
  expect(100 * error).toBeLessThan(roe);
});

test.each([
  ['a strong blast', tube([1, 0, 1000], [1, 0, 0.01], 0.012)],
  ['a dry dam break', presets['dry-dam-break'].problem],
  ['an expansion into vacuum', tube([1, 0, 1], [0, 0, 0], 0.05)],
])('%s converges to the exact solution', async (_, problem) => {
  expect(await errorOf({ ...problem, cells: 3200 })).toBeLessThan((await errorOf({ ...problem, cells: 200 })) / 6);
});

describe.each(['f64', 'f32'])('in %s, with every scheme,', (precision) => {
  const schemes = (fluxes) =>
    fluxes.flatMap((numericalFlux) =>
      INTEGRATORS.flatMap((integrator) =>
        [...TVD_LIMITERS, 'uno2'].map((limiter) => ({ numericalFlux, integrator, limiter })),
      ),
    );

  test.each([
    [[1, -2, 0.4], [1, 2, 0.4], 0.15],
    [[0.1, -1, 0.1], [1, 0, 1], 0.1],
    [[1, -9, 0.1], [1, 9, 0.1], 0.04],
    [[1, 0, 1000], [1, 0, 0.01], 0.012],
  ])('density and pressure stay positive for %o | %o', async (left, right, endTime) => {
    for (const scheme of schemes(['hllc', 'hll', 'rusanov'])) {
      const solver = await createSolver(tube(left, right, endTime, scheme), { precision });
      solver.advanceTo(endTime);
      expect(solver.diagnostics().min.density, JSON.stringify(scheme)).toBeGreaterThan(0);
      // The stored energy is checked, since the pressure field is never negative by its definition.
      const [density, momentum, energy] = ['density', 'momentum', 'energy'].map((name) => solver.view(name));
      expect(
        energy.every(
          (value, j) => value * (1 + (precision === 'f32' ? 1e-4 : 1e-10)) >= momentum[j] ** 2 / density[j] / 2,
        ),
      ).toBe(true);
      expect(solver.steps, JSON.stringify(scheme)).toBeLessThan(1000);
    }
  });

  test.each([
    [{ depth: 'x < 0.5' }, 2],
    [{ depth: 'abs(x - 0.5) < 0.3', velocity: '5 * sign(x - 0.5)' }, 7],
  ])('water over a dry bed is conserved and stays non-negative: %o', async (initial, fastest) => {
    for (const scheme of schemes(['hll', 'rusanov'])) {
      const problem = {
        equation: { name: 'shallow-water', gravity: 1 },
        cells: 100,
        initial,
        boundary: 'wall',
        ...scheme,
      };
      const solver = await createSolver(problem, { precision });
      const { mass } = solver.diagnostics();
      solver.advanceTo(1);
      expect(solver.diagnostics().min.depth).toBeGreaterThanOrEqual(0);
      expect(Math.abs(solver.diagnostics().mass - mass)).toBeLessThan(precision === 'f32' ? 2e-6 : 1e-14);
      expect(solver.steps, JSON.stringify(scheme)).toBeLessThan((3 * fastest * 100) / solver.problem.cfl);
    }
  });
});

test.each([
  ['a vacuum', tube([1, 0, 1], [0, 0, 0], 0.05)],
  ['cold gas flying apart', tube([1, -1, 0], [1, 1, 0], 0.2)],
  ['an expansion at Mach 400', tube([1, -50, 0.01], [1, 50, 0.01], 0.005)],
])('round-off in the cells that drain into %s does not stop the run', async (_, problem) => {
  for (const precision of ['f64', 'f32']) {
    for (const limiter of ['mc', 'lagrange', 'superbee']) {
      const { time, density } = await solve({ ...problem, cells: 1000, limiter }, { precision });
      expect([time, density.every((value) => value >= 0)]).toEqual([problem.endTime, true]);
    }
  }
});

test.each(INTEGRATORS)('the first-order fallback is the same in both backends with %s', async (integrator) => {
  const scheme = { integrator, limiter: 'superbee', cfl: 0.9, cells: 40 };
  await expectSameAsReference(tube([1, -9, 0.1], [1, 9, 0.1], 1, scheme), 20, 1e-9);
  await expectSameAsReference({ ...presets['dry-dam-break'].problem, ...scheme }, 20, 1e-9);
});

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test.each([
    ['shallow-water', { depth: 0 }, ['hll', 'rusanov']],
    ['euler', { density: '1 + x', pressure: 0 }, ['hllc', 'hll', 'rusanov']],
    ['euler', { density: 0, pressure: 0 }, ['hllc', 'hll', 'rusanov']],
  ])('%s with no waves, %o, stays as it is', async (equation, initial, fluxes) => {
    for (const numericalFlux of fluxes) {
      const problem = { equation, initial, numericalFlux, cells: 8 };
      const { time, steps, ...before } = await solve({ ...problem, endTime: 0 }, { backend });
      expect(await solve({ ...problem, endTime: 1 }, { backend })).toMatchObject({ ...before, time: 1 });
    }
  });

  test.each([
    ['shallow-water', { depth: [1, 1, -1] }, 'initial.depth: -1 in cell 2'],
    ['euler', { density: [1, -2, 1], pressure: 1 }, 'initial.density: -2 in cell 1'],
    ['euler', { density: [1, 1], pressure: '0.5 - x' }, 'initial.pressure: -0.25 in cell 1'],
    ['euler', { density: [0, 1], pressure: 1 }, 'initial.pressure: 1 in cell 0'],
  ])('%s refuses %o', async (equation, initial, message) => {
    const error = await failureOf(() => createSolver({ equation, initial }, { backend }));
    expect(error).toMatchObject({ code: 'invalid-problem', message: expect.stringContaining(message) });
  });

  test.each(['periodic', 'wall'])('a %s box conserves to round-off', async (boundary) => {
    const random = seeded(4);
    const noise = (low, high) => rough(random, 18 * 11, low, high);
    const initial = {
      density: noise(0.01, 1),
      velocityX: noise(-2, 2),
      velocityY: noise(-2, 2),
      pressure: noise(0.001, 1),
    };
    const solver = await createSolver({ equation: 'euler', cells: [18, 11], initial, boundary }, { backend });
    const before = solver.diagnostics();
    solver.step(30);
    for (const name of boundary === 'wall' ? ['mass', 'energy'] : ['mass', 'energy', 'momentumX', 'momentumY']) {
      expect(Math.abs(solver.diagnostics()[name] - before[name]), name).toBeLessThan(1e-14);
    }
  });

  test('a wall is a mirror', async () => {
    const initial = { density: '1 + x^2', velocity: 'sin(pi*x)', pressure: '2 - abs(x)' };
    const whole = await stepped({ equation: 'euler', domain: [-1, 1], cells: 40, initial }, 25, { backend });
    const half = await stepped({ equation: 'euler', cells: 20, initial, boundary: 'wall' }, 25, { backend });
    for (const field of half.fields) expect(distance(half.values(field), whole.values(field, 20))).toBeLessThan(1e-12);
  });
});

test.each(['hancock', 'heun', 'ssprk3'])('a smooth density wave is second order with %s', async (integrator) => {
  const errorAt = async (cells) => {
    const initial = { density: '2 + sin(2*pi*x)', velocity: 1, pressure: 1 };
    const { x, density } = await solve({ equation: 'euler', cells, initial, integrator, endTime: 1 });
    return meanError(density, x, (at) => 2 + Math.sin(2 * Math.PI * at));
  };
  expect(Math.log2((await errorAt(200)) / (await errorAt(800))) / 2).toBeGreaterThan(1.9);
});
