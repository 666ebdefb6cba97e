import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSolver } from '../../src';
import {
  entropyCondition,
  errorNorms,
  faceValues,
  hartenCoefficients,
  reconstructionVariation,
  truncationErrors,
} from '../../src/analysis';
import { presets } from '../../src/presets';

const rough = fc.array(
  fc.integer({ min: -8, max: 8 }).map((k) => k / 4),
  { minLength: 1, maxLength: 24 },
);

describe('the reconstruction', () => {
  test('of a parabola by the Lagrange limiter is the parabola, at its extremum too', async () => {
    const solver = await createSolver({
      equation: 'burgers',
      domain: [-4.5, 4.5],
      cells: 9,
      initial: 'x^2',
      boundary: 'outflow',
    });
    const { minus, plus } = faceValues(solver);
    expect([minus.length, plus.length]).toEqual([10, 10]);
    for (let face = 2; face < 8; face++) {
      expect(minus[face]).toBeCloseTo((face - 4.5) ** 2, 13);
      expect(plus[face]).toBeCloseTo((face - 4.5) ** 2, 13);
    }
  });

  test('sees the inflow of the present time', async () => {
    const boundary = { left: { name: 'inflow', value: '1 + t' }, right: 'outflow' };
    const solver = await createSolver({ equation: 'advection', cells: 8, initial: 1, boundary });
    solver.advanceTo(0.5);
    expect(faceValues(solver).minus[0]).toBe(1.5);
  });

  test('of (2.47) by MUSCL has a total variation larger by 2 h (2.48)', async () => {
    const h = 0.25;
    const initial = [-3, -3, -3, 0, 1, 4, 4, 4].map((k) => k * h);
    const problem = { equation: 'advection', initial, boundary: 'outflow' };
    expect(reconstructionVariation(await createSolver({ ...problem, limiter: 'muscl' }))).toBeCloseTo(9 * h, 14);
    expect(reconstructionVariation(await createSolver({ ...problem, limiter: 'minmod' }))).toBeCloseTo(7 * h, 14);
    const periodic = await createSolver({ ...problem, limiter: 'muscl', boundary: 'periodic' });
    expect(reconstructionVariation(periodic)).toBeCloseTo(periodic.diagnostics().totalVariation + 2 * h, 14);
  });
});

describe("Harten's coefficients", () => {
  test('give the step (5.9), and meet (5.11) up to the bound (5.7)', async () => {
    const limiters = fc.constantFrom(['lagrange', 4 / 9], ['superbee', 1 / 2], ['minmod-abs', 2 / 3]);
    const fluxes = fc.constantFrom('godunov', 'engquist-osher', 'lax-friedrichs');
    const property = fc.asyncProperty(rough, limiters, fluxes, async (u, [limiter, cfl], numericalFlux) => {
      const solver = await createSolver({
        equation: 'burgers',
        initial: u,
        limiter,
        numericalFlux,
        integrator: 'euler',
        cfl,
      });
      const { C, D, violations } = hartenCoefficients(solver);
      expect(violations).toEqual([]);
      solver.step();
      for (const [j, value] of solver.values().entries()) {
        expect(value).toBeCloseTo(u[j] + C[j + 1] * (u[(j + 1) % u.length] - u[j]) - D[j] * (u[j] - u.at(j - 1)), 13);
      }
      solver.dispose();
    });
    await fc.assert(property, { seed: 3, numRuns: 100 });
  });

  test('show why Courant number 1/2 lets the Lagrange limiter raise the total variation', async () => {
    const solver = await createSolver({
      equation: 'advection',
      initial: [7, 6, 2, 2, 2, 2, 3],
      integrator: 'euler',
      cfl: 0.5,
    });
    const { D, violations } = hartenCoefficients(solver);
    expect(violations).toEqual([1, 6]);
    expect(D[6]).toBeCloseTo(9 / 8, 14);
    solver.step();
    expect(solver.diagnostics().totalVariation).toBeCloseTo(10.5, 13);
  });

  test('are infinite where Lax-Wendroff moves a cell beside a flat stretch', async () => {
    const solver = await createSolver({ equation: 'advection', initial: [0, 0, 0, 1, 1, 1], limiter: 'lax-wendroff' });
    const { D, violations } = hartenCoefficients(solver);
    expect(Math.abs(D[2])).toBe(Number.POSITIVE_INFINITY);
    expect(violations).toEqual([2, 5]);
  });
});

describe('the entropy condition (4.30)', () => {
  test('holds for every first-order monotone scheme', async () => {
    const fluxes = fc.constantFrom('godunov', 'engquist-osher', 'rusanov');
    const property = fc.asyncProperty(rough, fluxes, async (initial, numericalFlux) => {
      const solver = await createSolver({ equation: 'buckley-leverett', initial, numericalFlux, limiter: 'upwind' });
      expect(entropyCondition(solver, Math.exp).violations).toEqual([]);
      solver.dispose();
    });
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });

  test("gives a shock's dissipation, with the weight eta''", async () => {
    const solver = await createSolver({ equation: 'burgers', initial: [1, 1, -1, -1], boundary: 'outflow' });
    expect(entropyCondition(solver).production[2]).toBeCloseTo(-2 / 3, 13);
    expect(entropyCondition(solver, (u) => u * u).production[2]).toBeCloseTo(-2 / 15, 13);
    expect(() => entropyCondition(solver, (u) => u)).toThrow(/^curvature: -1/);
  });

  test('fails where a limiter takes the flux past the mean of f', async () => {
    const solver = await createSolver({
      equation: 'advection',
      initial: [0, 0, 2, 3, 3],
      limiter: 'superbee',
      boundary: 'outflow',
    });
    const { production, violations } = entropyCondition(solver);
    expect(violations).toEqual([3]);
    expect(production[3]).toBeCloseTo(0.5, 14);
  });
});

describe('truncation errors', () => {
  // An odd count puts a cell centre on the maximum at x = 1/2.
  async function orderAtMaximum(problem, kind) {
    const errors = [];
    for (const cells of [81, 243]) errors.push((await truncationErrors({ ...problem, cells }))[kind][(cells - 1) / 2]);
    return Math.log(errors[0] / errors[1]) / Math.log(3);
  }

  test('of the upwind scheme on a parabola are its numerical diffusion', async () => {
    const problem = {
      equation: 'advection',
      cells: 10,
      initial: 'x^2',
      limiter: 'upwind',
      integrator: 'euler',
      cfl: 0.25,
    };
    const { semiDiscrete, discrete } = await truncationErrors(problem);
    expect(semiDiscrete[5]).toBeCloseTo(-0.1, 11);
    expect(discrete[5]).toBeCloseTo(-0.1 * (1 - 0.25), 12);
  });

  test.each([
    ['lagrange', 2],
    ['minmod-abs', 2],
    ['minmod', 1],
    ['van-leer', 1],
  ])('at an extremum of a Burgers wave, %s has order %d in space (Proposition 4.1)', async (limiter, order) => {
    const problem = { ...presets.paper.problem, equation: 'burgers', limiter };
    expect(await orderAtMaximum(problem, 'semiDiscrete')).toBeCloseTo(order, 1);
  });

  test('need an exact solution', async () => {
    await expect(truncationErrors({ equation: 'burgers', cells: 20, initial: 'x' })).rejects.toThrow(
      /need an exact solution/,
    );
  });
});

test('the norms (6.28)-(6.30)', () => {
  expect(errorNorms([1, 5, 2, 0], Float32Array.of(4, 1, 2, 0), 0.25)).toEqual({ l1: 1.75, l2: 2.5, linf: 4 });
  expect(() => errorNorms([1], [1, 2], 1)).toThrow(/^exact: it has 2 values/);
  expect(() => errorNorms([1], [1])).toThrow(/^cellSize/);
});

test('the diagnostics refuse a system, a plane and what is not a solver', async () => {
  for (const problem of [presets.sod.problem, { equation: 'burgers', cells: [2, 2], initial: 0 }]) {
    const solver = await createSolver(problem);
    expect(() => faceValues(solver)).toThrow(/for a scalar law in 1-D/);
  }
  expect(() => faceValues([1, 2])).toThrow(/^solver: expected a solver/);
});
