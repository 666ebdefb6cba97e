import { describe, test } from 'vitest';
import {
  CONSERVATIVE,
  expectSameAsReference,
  FLUXES,
  limitersFor,
  MODIFIED,
  pick,
  rough,
  seeded,
  TILE,
  TVD_LIMITERS,
} from './support';

const LAWS = [
  [{ name: 'advection', speed: 0.7 }, -1, 1],
  [{ name: 'advection', speed: -1.3 }, -1, 1],
  ['burgers', -1, 1],
  [{ name: 'traffic', maxSpeed: 2, maxDensity: 3 }, 0, 3],
  [{ name: 'buckley-leverett', viscosityRatio: 0.3 }, -0.2, 1.2],
  [{ name: 'custom', flux: 'sin(u) + u^2/20' }, -5, 5],
];
const FORMULAS = [
  { name: 'custom', phi: 'max(0, min(1.5*r, 1.2, 2/(1 + 1/r)))' },
  { name: 'custom', phi: '(r + 2)/3' },
];
const SHORT = [1, 2, 3, 4, 5, 7, 16, 33, 64, 256];
const SIZES = [...SHORT, ...SHORT, TILE - 1, TILE, TILE + 1, TILE + 2, 2 * TILE + 5, 3 * TILE];
const ROUND_OFF = 1e-12;
/** On noise, the implicit predictor of a non-convex law converges only with a short step. */
const cflFor = (integrator) => (integrator.implicit ? 0.15 : undefined);

function scalarBoundary(random, low, high) {
  const side = () =>
    pick(random, [
      'outflow',
      { name: 'inflow', value: high },
      { name: 'inflow', value: `${low} + ${(high - low) / 2} * (1 + sin(90*t))` },
    ]);
  return random() < 0.4 ? ['periodic', 'periodic'] : [side(), side()];
}

function scalarProblem(random, [equation, low, high], scheme, cells = pick(random, SIZES)) {
  const [left, right] = scalarBoundary(random, low, high);
  const [bottom, top] = Array.isArray(cells) ? scalarBoundary(random, low, high) : [];
  const initial = rough(
    random,
    [cells].flat().reduce((a, b) => a * b),
    low,
    high,
  );
  return { equation, cells, initial, boundary: { left, right, bottom, top }, ...scheme };
}

describe.each(LAWS.map((law) => [JSON.stringify(law[0]), law]))('WASM equals the reference for %s', (_, law) => {
  test.each(CONSERVATIVE)('with %s, every limiter and every flux', async (integrator) => {
    const random = seeded(CONSERVATIVE.indexOf(integrator) + 10 * LAWS.indexOf(law));
    let turn = CONSERVATIVE.indexOf(integrator);
    for (const limiter of [...limitersFor(integrator), { name: 'kappa', kappa: -1 }, ...FORMULAS]) {
      // The core chooses its limiter and its flux apart, except in the fused loops of Burgers' equation.
      for (const numericalFlux of law[0] === 'burgers' ? FLUXES : [FLUXES[turn++ % FLUXES.length]]) {
        await expectSameAsReference(scalarProblem(random, law, { integrator, limiter, numericalFlux }), 3, ROUND_OFF);
      }
    }
  });

  // Its coefficients are quotients of differences as small as 2^-30, which magnify round-off by as much.
  test.each(MODIFIED)('with %o', async (integrator) => {
    const random = seeded(LAWS.indexOf(law));
    for (const limiter of [...TVD_LIMITERS, FORMULAS[0]]) {
      for (const numericalFlux of FLUXES) {
        const problem = scalarProblem(
          random,
          law,
          { integrator, limiter, numericalFlux, cfl: cflFor(integrator) },
          pick(random, [1, 2, 3, 5, 16, 40, 256, TILE + 1]),
        );
        await expectSameAsReference(problem, 2, Number.EPSILON * 2 ** 30);
      }
    }
  });

  test('in f32', async () => {
    const random = seeded(32);
    for (const integrator of CONSERVATIVE) {
      for (const limiter of [...limitersFor(integrator), ...FORMULAS]) {
        const problem = scalarProblem(random, law, { integrator, limiter, numericalFlux: pick(random, FLUXES) });
        await expectSameAsReference(problem, 2, 2e-5, { precision: 'f32' });
      }
    }
  });
});

const PLANES = [
  [1, 1],
  [1, 5],
  [3, 2],
  [16, 64],
  [17, 65],
  [35, 131],
  [TILE + 3, 2],
  [2 * TILE + 24, 1],
];

test.each([...CONSERVATIVE, ...MODIFIED])('WASM equals the reference in 2-D with %o', async (integrator) => {
  const random = seeded(2);
  const isModified = MODIFIED.includes(integrator);
  const laws = [
    [{ name: 'advection', speed: [1, -0.6] }, -1, 1],
    ...LAWS.slice(2, 5),
    [{ name: 'custom', flux: ['sin(u)', 'cos(u)'] }, 0, 7],
  ];
  for (const law of laws) {
    for (const cells of integrator.implicit ? PLANES.slice(0, 5) : PLANES) {
      const limiter = pick(random, isModified ? TVD_LIMITERS : [...limitersFor(integrator), ...FORMULAS]);
      const problem = scalarProblem(
        random,
        law,
        { integrator, limiter, numericalFlux: pick(random, FLUXES), cfl: cflFor(integrator) },
        cells,
      );
      await expectSameAsReference(problem, 2, isModified ? Number.EPSILON * 2 ** 30 : ROUND_OFF);
      if (!isModified) await expectSameAsReference(problem, 2, 2e-5, { precision: 'f32' });
    }
  }
});

function systemProblem(random, equation, cells, scheme) {
  const count = [cells].flat().reduce((a, b) => a * b);
  const velocities = Array.isArray(cells) ? ['velocityX', 'velocityY'] : ['velocity'];
  const fields = (make) =>
    Object.fromEntries([
      ...(equation === 'euler' ? ['density', 'pressure'] : ['depth']).map((name) => [name, make(0.2, 1.5)]),
      ...velocities.map((name) => [name, make(-1.5, 1.5)]),
    ]);
  const inflow = () => ({ name: 'inflow', value: fields((low, high) => `${low + (high - low) * random()} * (1 + t)`) });
  const pair = () =>
    random() < 0.3 ? ['periodic', 'periodic'] : [0, 1].map(() => pick(random, ['wall', 'outflow', inflow()]));
  const [[left, right], [bottom, top]] = [pair(), Array.isArray(cells) ? pair() : []];
  const initial = fields((low, high) => rough(random, count, low, high));
  return { equation, cells, initial, boundary: { left, right, bottom, top }, ...scheme };
}

describe.each([
  ['shallow-water', 'rusanov'],
  ['shallow-water', 'hll'],
  ['euler', 'rusanov'],
  ['euler', 'hll'],
  ['euler', 'hllc'],
])('WASM equals the reference for %s with %s', (equation, numericalFlux) => {
  const integrators = CONSERVATIVE.filter((name) => name !== 'five-point');

  test.each(integrators)('with %s and every limiter', async (integrator) => {
    const random = seeded(integrators.indexOf(integrator));
    for (const limiter of [...limitersFor(integrator), ...FORMULAS]) {
      const problem = systemProblem(random, equation, pick(random, SIZES.slice(0, -2)), {
        integrator,
        limiter,
        numericalFlux,
      });
      await expectSameAsReference(problem, 7, 1e-11);
    }
  });

  test('in 2-D, and in f32', async () => {
    const random = seeded(5);
    for (const cells of [...PLANES.slice(0, 5), [TILE + 3, 2], 40, 2 * TILE + 1]) {
      const scheme = { integrator: pick(random, integrators), limiter: pick(random, TVD_LIMITERS), numericalFlux };
      const problem = systemProblem(random, equation, cells, scheme);
      await expectSameAsReference(problem, 2, 1e-11);
      await expectSameAsReference(problem, 2, 2e-5, { precision: 'f32' });
    }
  });
});
