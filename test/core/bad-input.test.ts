import { expect, test } from 'vitest';
import { createSolver, solve } from '../../src/index';
import { failureOf } from './support';

const PROBLEM = { equation: 'burgers', cells: 10, initial: 'x', endTime: 1 };
const WATER = { equation: 'shallow-water', initial: { depth: 1 } };

test.each([
  [{ equation: 'burger' }, 'equation', 'not "burger". Did you mean "burgers"?'],
  [{ equation: { name: 'advektion' } }, 'equation.name', 'Did you mean "advection"?'],
  [{ equation: { name: 'advection', sped: 2 } }, 'equation.sped', 'Did you mean "speed"?'],
  [{ equation: 'custom' }, 'equation', 'flux: ...'],
  [{ equation: { name: 'custom', flx: 'u' } }, 'equation.flx', 'Did you mean "flux"?'],
  [{ equation: { name: 'euler', gamma: 1 } }, 'equation.gamma', 'above 1, not 1'],
  [{ equation: { name: 'advection', speed: [1, 2] } }, 'equation.speed', '[nx, ny]'],
  [{ equation: { name: 'advection', speed: 1 }, cells: [2, 2] }, 'equation.speed', 'needs a pair'],
  [{ endtime: 2 }, 'endtime', 'Did you mean "endTime"?'],
  [{ endTime: undefined }, 'endTime', 'missing'],
  [{ endTime: -1 }, 'endTime', 'not -1'],
  [{ cells: 1.5 }, 'cells', 'whole number'],
  [{ cells: '10' }, 'cells', 'not "10"'],
  [{ cells: [3, 0] }, 'cells[1]', 'not 0'],
  [{ cells: undefined }, 'cells', 'missing'],
  [{ domain: [1, 0] }, 'domain', '[1, 0] is empty or reversed'],
  [{ domain: [0, Number.NaN] }, 'domain[1]', 'not NaN'],
  [{ domain: [[0, 1], 'x'] }, 'domain[1]', 'not "x"'],
  [{ domain: [-1e308, 1e308] }, 'domain', 'Infinity wide'],
  [{ domain: [0, 1], cells: [2, 2] }, 'domain', '[[a, b], [c, d]]'],
  [{ initial: [1, 2] }, 'initial', 'has 2 values, but the mesh has 10 cells'],
  [{ initial: [], cells: undefined }, 'initial', 'empty'],
  [{ initial: Float64Array.of(1, Number.NaN), cells: 2 }, 'initial', 'NaN in cell 1'],
  [{ initial: [1, null], cells: 2 }, 'initial', 'null in cell 1'],
  [{ initial: () => undefined }, 'initial', 'undefined in cell 0'],
  [{ initial: '1/(x - 0.25)' }, 'initial', 'Infinity in cell 2 (x = 0.25)'],
  [{ initial: '1/(x - 0.5/2^17)', cells: 2 ** 17 }, 'initial', 'Infinity in cell 0'],
  [{ initial: { depth: 1 } }, 'initial', 'not an object of fields'],
  [{ ...WATER, initial: 1 }, 'initial', '{ depth, velocity }'],
  [{ ...WATER, initial: { density: 1 } }, 'initial.density', '{ depth, velocity }'],
  [{ ...WATER, initial: { velocity: 1 } }, 'initial.depth', 'missing'],
  [{ ...WATER, numericalFlux: 'hllc' }, 'numericalFlux', '"hllc" does not apply to the shallow-water equation'],
  [{ ...WATER, integrator: 'five-point' }, 'integrator', '"five-point" does not apply'],
  [{ numericalFlux: 'hll' }, 'numericalFlux', 'godunov, engquist-osher'],
  [{ limiter: 'vanleer' }, 'limiter', 'Did you mean "van-leer"?'],
  [{ limiter: { name: 'kappa', kappa: 3 } }, 'limiter.kappa', 'from -1 to 1, not 3'],
  [{ limiter: { name: 'custom', phi: 'sqrt(r)' } }, 'limiter.phi', 'NaN at r = -1'],
  [{ limiter: 'quick', integrator: 'modified-predictor-corrector' }, 'limiter', 'unbounded'],
  [{ boundary: 'wall' }, 'boundary', 'is for systems'],
  [{ boundary: { lft: 'outflow', rigt: 'outflow' } }, 'boundary.lft', 'Did you mean "left"?'],
  [{ boundary: { left: 'outflw', right: 'outflow' } }, 'boundary.left', 'Did you mean "outflow"?'],
  [{ boundary: { left: 'outflow' } }, 'boundary.right', 'missing'],
  [{ boundary: { left: 'periodic', right: 'outflow' } }, 'boundary.left', 'periodic too'],
  [{ boundary: { top: 'outflow' } }, 'boundary.top', 'only left and right'],
  [{ boundary: { name: 'inflow', value: 'x' } }, 'boundary.value', 'Unknown name "x"'],
  [{ boundary: { name: 'inflow', value: 'sqrt(0.5 - t)' } }, 'boundary.value', 'NaN at t = 0.5'],
  [{ cfl: 2 }, 'cfl', 'at most 1, not 2'],
  [{ cfl: 0.1, dt: 0.01 }, 'dt', 'not both'],
  [{ outputTimes: [0.5, 0.2] }, 'outputTimes[1]', 'must increase'],
  [{ outputTimes: [2] }, 'outputTimes[0]', 'after endTime'],
  [{ outputTimes: { evry: 1 } }, 'outputTimes.evry', 'Did you mean "every"?'],
])('%o is an invalid problem', async (change, key, message) => {
  const error = await failureOf(() => solve({ ...PROBLEM, ...change }));
  expect(error).toMatchObject({ code: 'invalid-problem', key, message: expect.stringContaining(message) });
});

test.each([
  [null, undefined, 'problem: expected an object, not null'],
  [{ equaton: 'burgers' }, undefined, 'Did you mean "equation"?'],
  [{ equation: 'burgers' }, undefined, 'initial: missing'],
  [PROBLEM, { backnd: 'wasm' }, 'Did you mean "backend"?'],
  [PROBLEM, { precision: 'f16' }, 'options.precision: expected one of f64, f32'],
  [PROBLEM, { threads: 0 }, 'options.threads'],
  [PROBLEM, { module: new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)) }, 'tvd-solver/tvd.wasm'],
  [{ ...PROBLEM, initial: 1e39 }, { precision: 'f32' }, 'too large for f32'],
])('solve(%o, %o) is refused', async (problem, options, message) => {
  expect(await failureOf(() => solve(problem, options))).toMatchObject({
    code: 'invalid-problem',
    message: expect.stringContaining(message),
  });
});

test.each([
  [{ cells: 1e12 }, 'the most for this problem in f64 is 262500000'],
  [{ cells: [1e5, 1e5] }, 'is 175000000'],
  [{ endTime: 1e12 }, 'steps'],
  [{ outputTimes: { every: 1e-9 } }, 'frames'],
])('%o is too large', async (change, message) => {
  expect(await failureOf(() => solve({ ...PROBLEM, ...change }))).toMatchObject({
    code: 'too-large',
    message: expect.stringContaining(message),
  });
});

test('a very long run warns at its start', async () => {
  expect((await createSolver({ ...PROBLEM, endTime: 1e7 })).warnings).toEqual([
    expect.stringContaining('2.4e+8 steps'),
  ]);
});

test.each(['wasm', 'reference'])(
  'data whose flux overflows stop the %s backend, and never come back as NaN',
  async (backend) => {
    const solver = await createSolver({ equation: 'burgers', cells: 40, initial: '1e200 * x' }, { backend });
    expect((await failureOf(() => solver.step())).code).toBe('unstable');
    expect(solver.values().every(Number.isFinite)).toBe(true);
  },
);

test("a solver's methods check their arguments", async () => {
  const solver = await createSolver(PROBLEM);
  solver.step();
  const calls = [
    () => solver.step(-1),
    () => solver.step(0.5),
    () => solver.advanceTo(0),
    () => solver.advanceTo(Number.NaN),
    () => solver.values('v'),
    () => solver.values('u', 0, 11),
    () => solver.view('density'),
  ];
  for (const call of calls) expect((await failureOf(call)).code).toBe('invalid-problem');
  expect(solver.steps).toBe(1);
});
