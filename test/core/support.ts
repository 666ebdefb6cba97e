import { expect } from 'vitest';
import * as built from '../../dist/index.js';
import { createSolver, TvdError } from '../../src/index';
import { limiterTraits } from '../../src/problem/limiter-traits';
import { resolveLimiter } from '../../src/problem/limiters';
import * as names from '../../src/problem/names';

export const BACKENDS = names.BACKENDS;
/** Without those that are another's second name. */
export const LIMITERS = names.LIMITERS.filter((name) => resolveLimiter(name).name === name);
export const TVD_LIMITERS = LIMITERS.filter((name) => limiterTraits(resolveLimiter(name)).tvd);
export const FLUXES = names.SCALAR_FLUXES;
export const CONSERVATIVE = names.INTEGRATORS.filter((name) => name !== 'modified-predictor-corrector');
/** The limiters that go with an integrator. */
export const limitersFor = (integrator) => LIMITERS.filter((name) => name !== 'weno5' || integrator === 'ssprk3');
export const MODIFIED = [
  { name: 'modified-predictor-corrector' },
  { name: 'modified-predictor-corrector', implicit: true },
];
/** Cells in a tile of an f64 row. */
export const TILE = 1024;

/** Mulberry32. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const pick = (random, items) => items[Math.floor(random() * items.length)];

/** Noise with flat stretches. Long parts keep to one half of the range, so that some tiles have no sonic point. */
export function rough(random, length, low, high) {
  let [value, from, span] = [(low + high) / 2, 0, 1];
  return Float64Array.from({ length }, (_, j) => {
    if (j % 700 === 0)
      [from, span] = pick(random, [
        [0, 1],
        [0, 0.4],
        [0.6, 0.4],
      ]);
    if (j % 700 === 0 || random() < 0.6) value = low + (high - low) * (from + span * random());
    return value;
  });
}

export function distance(a, b) {
  expect(a.length).toBe(b.length);
  let largest = 0;
  for (let j = 0; j < a.length; j++) largest = Math.max(largest, Math.abs(a[j] - b[j]));
  return largest;
}

export const meanError = (values, x, exact) =>
  values.reduce((sum, u, j) => sum + Math.abs(u - exact(x[j], j)), 0) / values.length;

export async function stepped(problem, steps, options = {}) {
  const solver = await createSolver(problem, { backend: 'wasm', ...options });
  solver.step(steps);
  return solver;
}

/** All that a run gives, as arrays by name. */
function resultsOf(solver) {
  const budget = Object.entries(solver.budget()).map(([name, { entered, left, added }]) => [
    `budget of ${name}`,
    [entered, left, added],
  ]);
  return Object.fromEntries([
    ...solver.fields.map((field) => [field, solver.values(field)]),
    ...Object.entries(solver.maxima() ?? {}).map(([name, values]) => [`largest ${name}`, values]),
    ...budget,
  ]);
}

/** Compares the time taken, fields, maxima and budget. Each difference is relative to the size, if that is above 1. */
export async function expectSameAsReference(problem, steps, tolerance, options = {}) {
  // The built package runs the reference several times as fast as the test runner's modules do.
  const wasm = await built.createSolver(problem, { backend: 'wasm', ...options });
  const reference = await built.createSolver(problem, { ...options, backend: 'reference' });
  for (const solver of [wasm, reference]) solver.step(steps);
  const label = JSON.stringify(wasm.problem, (_, value) => (value?.length > 200 ? '...' : value));
  const { startTime = 0 } = problem;
  expect(Math.abs((wasm.time - startTime) / (reference.time - startTime) - 1), label).toBeLessThan(tolerance);
  const results = resultsOf(wasm);
  for (const [name, expected] of Object.entries(resultsOf(reference))) {
    const size = expected.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1);
    expect(distance(results[name], expected) / size, `${name} of ${label}`).toBeLessThan(tolerance);
  }
  wasm.dispose();
}

/** The TvdError that `action` throws or rejects with. */
export async function failureOf(action) {
  const outcome = await (async () => action())().then(
    () => 'no failure',
    (error) => error,
  );
  expect(outcome).toBeInstanceOf(TvdError);
  return outcome;
}

/** The cell averages of sin(2 pi x), or of sin(2 pi (x + y)). */
export function sine(cells, axes = ['x']) {
  return `${(Math.sin(Math.PI / cells) / (Math.PI / cells)) ** axes.length} * sin(2*pi*(${axes.join('+')}))`;
}
