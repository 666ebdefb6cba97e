import { describe, expect, test } from 'vitest';
import { createSolver, solve } from '../../src/index';
import { shockTube } from './euler-support';
import { BACKENDS, distance, expectSameAsReference, rough, seeded, stepped } from './support';

const FLUXES = ['hllc', 'hll', 'rusanov'];
const PRECISIONS = ['f64', 'f32'];

test.each(FLUXES)('with %s, a bubble that is carried along gets no thinner', async (numericalFlux) => {
  for (const limiter of ['mc', 'superbee', 'van-leer', 'minmod']) {
    for (const [thin, velocity] of [
      [0.01, 1],
      [0.001, -1],
      [0.5, 1],
      [1e-5, 100],
    ]) {
      const initial = { density: `abs(x - 0.5) < 0.1 ? ${thin} : 1`, velocity, pressure: 1 };
      const solver = await createSolver({ equation: 'euler', cells: 40, initial, numericalFlux, limiter });
      let least = thin;
      for (let step = 0; step < 100; step++) {
        solver.step();
        least = Math.min(least, ...solver.values());
      }
      expect(least / thin, `${limiter}, ${thin}`).toBeGreaterThan(1 - 1e-9);
    }
  }
});

test.each(FLUXES)('with %s, a contact at Mach 100 stays in its range at Courant number 0.99', async (numericalFlux) => {
  const initial = { density: 'x < 0.5 ? 1 : 2', velocity: 120, pressure: 1 };
  const { density } = await solve({ equation: 'euler', cells: 100, initial, numericalFlux, cfl: 0.99, endTime: 0.05 });
  expect(Math.max(...density.map((value) => Math.abs(value - 1.5)))).toBeLessThan(0.505);
});

describe('a shock along the mesh', () => {
  /** The state behind a shock at this Mach number, in gas of density 1.4 and pressure 1 at rest. */
  function behind(mach) {
    const density = (1.4 * 6 * mach ** 2) / (mach ** 2 + 5);
    return [density, mach * (1 - 1.4 / density), (7 * mach ** 2 - 1) / 6];
  }

  test.each([
    { mach: 6, frame: 0, cells: [200, 2], start: 10, endTime: 30 },
    { mach: 20, frame: 0, cells: [200, 16], start: 10, endTime: 9 },
    { mach: 6, frame: 4.86, cells: [100, 16], start: 20, endTime: 40 },
    { mach: 20, frame: 16.6, cells: [100, 16], start: 20, endTime: 15 },
    { mach: 2, frame: 2, cells: [40, 16], start: 20, endTime: 200 },
    { mach: 6, frame: 5.4, cells: [60, 16], start: 20, endTime: 40 },
    { mach: 6, frame: 6, cells: [40, 16], start: 20, endTime: 100 },
    { mach: 20, frame: 20, cells: [40, 16], start: 20, endTime: 30 },
  ])('stays flat at Mach $mach, seen at speed $frame', async ({ mach, frame, cells, start, endTime }) => {
    const [density, velocity, pressure] = behind(mach);
    const initial = {
      density: `x < ${start} ? ${density} : 1.4 + 1e-6 * (x < ${start + 1} && y < 1)`,
      velocityX: `(x < ${start}) * ${velocity} - ${frame}`,
      pressure: `x < ${start} ? ${pressure} : 1`,
    };
    const boundary = { left: 'outflow', right: 'outflow', bottom: 'periodic', top: 'periodic' };
    const domain = cells.map((count) => [0, count]);
    for (const splitting of ['strang', 'none']) {
      const result = await solve({ equation: 'euler', cells, domain, initial, boundary, endTime, splitting });
      const firstRow = result.density.map((_, j) => result.density[j % cells[0]]);
      expect(distance(result.density, firstRow), splitting).toBeLessThan(1e-4);
    }
  });

  test("grows no carbuncle before a blunt body: the pressure on its nose is Rayleigh's", async () => {
    const [mach, cells] = [20, [24, 120]];
    const stream = { density: 1.4, velocityX: mach, pressure: 1 };
    const { pressure } = await solve({
      equation: 'euler',
      cells,
      domain: [
        [-1.8, 0],
        [-2, 2],
      ],
      solid: 'x^2 + y^2 < 1',
      initial: { ...stream, density: '1.4 + 1e-3 * sin(1000 * x * y + 7 * y)' },
      boundary: { left: { name: 'inflow', value: stream }, right: 'outflow', bottom: 'outflow', top: 'outflow' },
      endTime: 2,
    });
    const pitot = (1.2 * mach ** 2) ** 3.5 / behind(mach)[2] ** 2.5;
    const axis = pressure.slice(60 * cells[0], 61 * cells[0]);
    expect(Math.abs(axis.findLast((value) => value > 0) / pitot - 1)).toBeLessThan(0.03);
  });
});

describe.each(BACKENDS)('on the %s backend', (backend) => {
  // No weight of weno5 is quite 0, so it lets a trace through.
  test.each([
    ['mc', 0],
    ['superbee', 0],
    ['weno5', 1e-8],
  ])('with %s, a standing contact and slip line change by at most %s', async (limiter, most) => {
    const initial = { density: 'x < 0.5 ? 1 : 8', velocityY: 'x < 0.5 ? 2 : -1', pressure: 1 };
    const problem = { equation: { name: 'euler', gamma: 1.5 }, cells: [12, 2], initial, limiter };
    const [before, after] = await Promise.all([0, 12].map((steps) => stepped(problem, steps, { backend })));
    for (const field of before.fields)
      expect(distance(after.values(field), before.values(field))).toBeLessThanOrEqual(most);
  });

  test.each([
    ['f64', 1e-14],
    ['f64', 1e-25],
    ['f32', 1e-8],
    ['f32', 1e-18],
  ])('in %s, hot gas of density %s holds back dense gas', async (precision, thin) => {
    const problem = { equation: 'euler', initial: { density: [1, thin], pressure: 1 }, boundary: 'wall' };
    const [before, after] = await Promise.all([0, 20].map((steps) => stepped(problem, steps, { backend, precision })));
    for (const field of before.fields) expect(after.values(field)).toEqual(before.values(field));
    expect(after.values('pressure')[1]).toBeCloseTo(1, 6);
  });
});

test('a shock tube in thin hot gas is not changed by dense gas out of its reach', async () => {
  const tube = shockTube([1e-16, 0, 1], [1.25e-17, 0, 0.1], 1e-9, { dt: 2.5e-11 });
  const beside = { ...tube, initial: { ...tube.initial, density: `x < 0.02 ? 1 : ${tube.initial.density}` } };
  const [alone, near] = await Promise.all([tube, beside].map((problem) => solve(problem)));
  expect(distance(alone.pressure, near.pressure)).toBeLessThan(1e-12);
});

describe.each(PRECISIONS)('in %s', (precision) => {
  test.each([
    { integrator: 'hancock' },
    { integrator: 'heun' },
    { integrator: 'ssprk3' },
    { integrator: 'predictor-corrector' },
    { integrator: 'predictor-corrector', limiter: 'superbee' },
    { integrator: 'heun', limiter: 'lagrange', numericalFlux: 'hll' },
    { integrator: 'ssprk3', limiter: 'uno2', numericalFlux: 'rusanov' },
    { limiter: 'weno5' },
  ])('%o does not stall next to a vacuum', async (scheme) => {
    for (const velocity of [0, -3]) {
      const problem = shockTube([1, velocity, 1], [0, 0, 0], 0.07, { ...scheme, cells: 400, at: 0.4 });
      const solver = await createSolver(problem, { precision });
      solver.advanceTo(problem.endTime);
      // The gas escapes at 2 c / (gamma - 1), and the mesh drags a tail ahead of it at up to twice that speed.
      const atEscapeSpeed = (5 * Math.sqrt(1.4) * problem.endTime * problem.cells) / solver.problem.cfl;
      expect(solver.steps).toBeLessThan(2.2 * atEscapeSpeed);
    }
  });

  test.each([
    [[1, -2, 0.4], [1, 2, 0.4], 0.15],
    [[1, -9, 0.1], [1, 9, 0.1], 0.04],
    [[1, 0, 1e5], [1e-3, 0, 1e-5], 3e-4],
    [[1, 1, 0], [1, -1, 0], 0.5],
  ])('weno5 keeps %o | %o positive, and conserves', async (left, right, endTime) => {
    for (const numericalFlux of FLUXES) {
      const problem = shockTube(left, right, endTime, { limiter: 'weno5', numericalFlux, boundary: 'wall' });
      const solver = await createSolver(problem, { precision });
      const before = solver.diagnostics();
      solver.advanceTo(endTime);
      const after = solver.diagnostics();
      expect(after.min.density).toBeGreaterThanOrEqual(0);
      for (const total of ['mass', 'energy']) {
        expect(Math.abs(after[total] / before[total] - 1)).toBeLessThan(precision === 'f32' ? 1e-5 : 1e-13);
      }
    }
  });

  test.each(['mc', 'koren', 'weno5'])('%s gives the same flow in other units', async (limiter) => {
    const [mass, speed] = [2 ** -60, 2 ** 20];
    const inUnits = (m, v) => shockTube([m, 0.75 * v, m * v * v], [m / 8, 0, (m * v * v) / 8], 0.2 / v, { limiter });
    const [plain, scaled] = await Promise.all(
      [inUnits(1, 1), inUnits(mass, speed)].map((p) => solve(p, { precision })),
    );
    expect(
      distance(
        plain.density,
        scaled.density.map((value) => value / mass),
      ),
    ).toBeLessThan(precision === 'f32' ? 1e-5 : 1e-12);
  });
});

const SCHEMES = FLUXES.flatMap((numericalFlux) =>
  ['mc', 'lagrange', 'uno2', 'weno5'].map((limiter) => ({ numericalFlux, limiter })),
);

/** Rough data on n by n cells, with density ratios up to 1e4. */
function roughGas(n, seed) {
  const random = seeded(seed);
  const noise = (low, high) => rough(random, n * n, low, high);
  const [density, pressure] = [noise(-4, 0), noise(-4, 0)].map((powers) => powers.map((power) => 10 ** power));
  return { density, velocityX: noise(-2, 2), velocityY: noise(-2, 2), pressure };
}

test.each(SCHEMES)('%o commutes with a mirror and with exchanging x and y, to the last bit', async (scheme) => {
  const n = 13;
  const mirror = (values) => values.map((_, j) => values[j - (j % n) + n - 1 - (j % n)]);
  const transpose = (values) => values.map((_, j) => values[(j % n) * n + Math.floor(j / n)]);
  const gas = roughGas(n, 7);
  const solid = new Float64Array(n * n).map((_, j) => Number(j % 23 === 0));
  const run = (move, velocities, precision) => {
    const initial = { density: move(gas.density), pressure: move(gas.pressure), ...velocities };
    const problem = { equation: 'euler', cells: [n, n], boundary: 'wall', splitting: 'none', solid: move(solid) };
    return stepped({ ...problem, ...scheme, initial }, 15, { precision });
  };
  const { velocityX, velocityY } = gas;
  for (const precision of PRECISIONS) {
    const plain = await run((values) => values, { velocityX, velocityY }, precision);
    const mirrored = await run(
      mirror,
      { velocityX: mirror(velocityX).map((u) => -u), velocityY: mirror(velocityY) },
      precision,
    );
    const turned = await run(
      transpose,
      { velocityX: transpose(velocityY), velocityY: transpose(velocityX) },
      precision,
    );
    expect(distance(mirror(mirrored.view('energy')), plain.view('energy'))).toBe(0);
    expect(distance(transpose(turned.view('energy')), plain.view('energy'))).toBe(0);
  }
});

test.each(SCHEMES)('%o is the same in both backends on steep data, round solids and by a vacuum', async (scheme) => {
  const solid = 'abs(x - 0.5) < 0.1 && y < 0.5';
  await expectSameAsReference({ equation: 'euler', cells: [9, 9], initial: roughGas(9, 3), solid, ...scheme }, 8, 1e-9);
  await expectSameAsReference(shockTube([1, 0, 1], [0, 0, 0], 1, { ...scheme, cells: 30 }), 12, 1e-9);
});
