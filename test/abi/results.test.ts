import { describe, expect, test } from 'vitest';
import {
  Boundary,
  Equation,
  Formula,
  Integrator,
  Key,
  Landmark,
  Limiter,
  NumericalFlux,
  Operation,
  Status,
} from '../../assembly/abi';
import { createSolver } from '../../src/index';
import { bare, configure, ok, started, stateOf } from './support';

const wave = (x, y = 0) => 0.3 + 0.25 * Math.sin(6 * x + 2 * y) + (x > 0.6 ? 0.3 : 0);
const OUTFLOW = { BoundaryLeft: Boundary.Outflow, BoundaryRight: Boundary.Outflow };
const WALLS = { BoundaryLeft: Boundary.Wall, BoundaryRight: Boundary.Wall };

/** A problem of the API, the same as keys, and its conserved variables. Keys left out test the defaults. */
const CASES = {
  advection: [{ equation: 'advection' }, { Equation: Equation.Advection }],
  'leftward advection': [
    { equation: { name: 'advection', speed: -2 }, limiter: 'superbee', integrator: 'five-point' },
    { Equation: Equation.Advection, ParameterA: -2, Limiter: Limiter.Superbee, Integrator: Integrator.FivePoint },
  ],
  burgers: [{ equation: 'burgers' }, { Equation: Equation.Burgers }],
  'a kappa limiter': [
    { equation: 'burgers', limiter: { name: 'kappa', kappa: -1 }, numericalFlux: 'rusanov', cfl: 0.25 },
    { Equation: Equation.Burgers, Limiter: Limiter.Kappa, Kappa: -1, NumericalFlux: NumericalFlux.Rusanov, Cfl: 0.25 },
  ],
  traffic: [
    { equation: 'traffic', boundary: 'outflow', dt: 1e-4 },
    { Equation: Equation.Traffic, ...OUTFLOW, Dt: 1e-4 },
  ],
  'buckley-leverett': [{ equation: 'buckley-leverett' }, { Equation: Equation.BuckleyLeverett }],
  'shallow water': [
    { equation: 'shallow-water', initial: { depth: wave }, boundary: 'wall' },
    { Equation: Equation.ShallowWater, ...WALLS },
    ['depth', 'momentum'],
  ],
  'a gas in 2-D': [
    { equation: 'euler', cells: [40, 25], initial: { density: wave, velocityY: wave, pressure: wave } },
    { Equation: Equation.Euler, CellsX: 40, CellsY: 25 },
    ['density', 'momentumX', 'momentumY', 'energy'],
  ],
};

describe.each(['f64', 'f32'])('the bare %s module gives the bits of the API', (precision) => {
  test.each(Object.keys(CASES))('%s', async (name) => {
    const [problem, settings, variables = ['u']] = CASES[name];
    const solver = await createSolver({ cells: 1000, initial: wave, ...problem }, { backend: 'wasm', precision });
    const views = () => variables.map((variable) => solver.view(variable));
    const tvd = await started({ CellsX: 1000, ...settings }, views(), precision);
    expect(tvd.tvd_get(Key.Variables)).toBe(variables.length);

    solver.step(3);
    solver.advanceTo(0.05);
    ok(tvd.tvd_step(3));
    ok(tvd.tvd_advance(0.05, 1e6));
    expect([tvd.tvd_get(Key.Time), tvd.tvd_get(Key.Steps)]).toEqual([0.05, solver.steps]);
    expect(variables.map((_, index) => stateOf(tvd, 1000, index))).toEqual(views());
  });
});

test('diagnostics of a square wave', async () => {
  const tvd = await started({ Equation: Equation.Burgers, CellsX: 4, CellWidthX: 0.5 }, [[-1, 3, 3, 0]]);
  ok(tvd.tvd_diagnose(0));
  ok(tvd.tvd_measure());
  const keys = [Key.Mass, Key.Min, Key.Max, Key.TotalVariation, Key.StableStep, Key.RangeLow, Key.RangeHigh];
  expect(keys.map(tvd.tvd_get)).toEqual([2.5, -1, 3, 8, 0.5 / 3, -1, 3]);
});

test('inflow into Burgers at rest brings f(1) t of mass', async () => {
  const settings = { Equation: Equation.Burgers, CellsX: 200, ...OUTFLOW, BoundaryLeft: Boundary.Inflow };
  const tvd = await started(settings, [new Float64Array(200)]);
  ok(tvd.tvd_set_inflow(0, 0, 1, 1, 1));
  ok(tvd.tvd_advance(1, 1e6));
  ok(tvd.tvd_diagnose(0));
  expect(tvd.tvd_get(Key.Mass)).toBeCloseTo(0.5, 3);
});

test('a step in pieces, in any order and on any thread, equals a whole one', async () => {
  const initial = Float64Array.from({ length: 100_000 }, (_, j) => wave(j / 1000));
  const settings = { Equation: Equation.Burgers, CellsX: initial.length, Threads: 3 };
  const [whole, pieces] = [await started(settings, [initial]), await started(settings, [initial])];
  ok(whole.tvd_step(1));
  let status = pieces.tvd_begin_step(Infinity);
  expect(pieces.tvd_get(Key.Chunks)).toBeGreaterThan(1);
  while (status === Status.AnotherPass) {
    for (let chunk = pieces.tvd_get(Key.Chunks) - 1; chunk >= 0; chunk--) ok(pieces.tvd_run_chunk(chunk, chunk % 3));
    status = pieces.tvd_finish_pass();
  }
  ok(status);
  expect(stateOf(pieces, initial.length)).toEqual(stateOf(whole, initial.length));
});

test('after an edit, the run goes on as a fresh one from the edited state', async () => {
  const settings = { Equation: Equation.Burgers, CellsX: 2000 };
  const edited = await started(settings, [new Float64Array(2000).fill(0.1)]);
  ok(edited.tvd_step(2));
  stateOf(edited, 2000).fill(-4, 700, 800);
  ok(edited.tvd_state_changed());
  const fresh = await started(settings, [stateOf(edited, 2000)]);
  for (const tvd of [edited, fresh]) ok(tvd.tvd_step(20));
  expect(stateOf(edited, 2000)).toEqual(stateOf(fresh, 2000));
});

test('the state and the six keys of the clock resume a run with the same bits', async () => {
  const settings = { Equation: Equation.ShallowWater, CellsX: 30, CellsY: 20, Dt: 1e-3 };
  const depth = Float64Array.from({ length: 600 }, (_, j) => wave(j / 600));
  const variablesOf = (tvd) => [0, 1, 2].map((variable) => stateOf(tvd, 600, variable));
  const unbroken = await started(settings, [depth]);
  ok(unbroken.tvd_advance(0.0045, 100));
  ok(unbroken.tvd_step(2));
  const resumed = await started(settings, variablesOf(unbroken));
  ok(resumed.tvd_measure());
  for (let key = Key.Time; key <= Key.HighBound; key++) ok(resumed.tvd_set(key, unbroken.tvd_get(key)));
  for (const tvd of [unbroken, resumed]) ok(tvd.tvd_step(10));
  expect([resumed.tvd_get(Key.Time), variablesOf(resumed)]).toEqual([
    unbroken.tvd_get(Key.Time),
    variablesOf(unbroken),
  ]);
});

test('a flux given as instructions asks for its survey, and then solves like the built-in one', async () => {
  const initial = Float64Array.from({ length: 100 }, (_, j) => Math.sin(j / 16));
  const tvd = await bare();
  ok(tvd.tvd_add_instruction(Formula.FluxX, Operation.Multiply, 2, 0, 0, 0, 0));
  ok(tvd.tvd_add_instruction(Formula.FluxX, Operation.Multiply, 2, 0b010, 2, 0.5, 0));
  ok(tvd.tvd_add_instruction(Formula.SpeedX, Operation.Multiply, 2, 0b010, 0, 1, 0));
  configure(tvd, { Equation: Equation.Custom, CellsX: 100, Limiter: Limiter.Lagrange });
  const points = new Float64Array(tvd.memory.buffer, tvd.tvd_points(0), 2);
  points.set([3, -1]);
  ok(tvd.tvd_evaluate(Formula.FluxX, 2));
  expect([...points]).toEqual([4.5, 0.5]);

  stateOf(tvd, 100).set(initial);
  expect(tvd.tvd_step(1)).toBe(Status.NeedsSurvey);
  ok(tvd.tvd_begin_survey(0, -Infinity, Infinity, -1));
  ok(tvd.tvd_add_landmark(0, Landmark.Sonic, 0));
  const builtIn = await started({ Equation: Equation.Burgers, CellsX: 100 }, [initial]);
  for (const core of [tvd, builtIn]) ok(core.tvd_advance(0.3, 1e6));
  const expected = stateOf(builtIn, 100);
  for (const [cell, u] of stateOf(tvd, 100).entries()) expect(u).toBeCloseTo(expected[cell], 13);
});
