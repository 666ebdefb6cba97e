import { expect, test } from 'vitest';
import { Boundary, Equation, Integrator, Key, Limiter, NumericalFlux, Status } from '../../assembly/abi';
import { bare, ok, started, stateOf } from './support';

const BURGERS = { Equation: Equation.Burgers, CellsX: 4 };
const HOSTED = { BoundaryLeft: Boundary.Host, BoundaryRight: Boundary.Host };

test('before tvd_configure, and after tvd_reset, there is no state', async () => {
  const used = await started(BURGERS, [[1, 2, 3, 4]]);
  used.tvd_reset();
  for (const tvd of [await bare(), used]) {
    expect([tvd.tvd_state(0), tvd.tvd_get(Key.Time)]).toEqual([0, NaN]);
    expect([tvd.tvd_step(1), tvd.tvd_diagnose(0), tvd.tvd_finish_pass()]).toEqual(Array(3).fill(Status.BadOrder));
    expect(tvd.tvd_configure()).toBe(Status.BadCombination);
  }
});

test('a bad argument is refused, and changes nothing', async () => {
  const tvd = await started(BURGERS, [[1, 2, 3, 4]]);
  const statuses = [
    tvd.tvd_set(0, 1),
    tvd.tvd_set(Key.Mass, 1),
    tvd.tvd_set(Key.CellsX, 2.5),
    tvd.tvd_set(Key.Limiter, 99),
    tvd.tvd_set(Key.Cfl, 1.5),
    tvd.tvd_set(Key.Dt, NaN),
    tvd.tvd_step(-1),
    tvd.tvd_advance(NaN, 1),
    tvd.tvd_advance(-1, 1),
    tvd.tvd_diagnose(1),
    tvd.tvd_set_inflow(2, 0, 1, 1, 1),
    tvd.tvd_set_ghost(0, 0, 9, 1),
    tvd.tvd_set_ghost(0, 0, 0, Infinity),
  ];
  expect(statuses).toEqual(statuses.map(() => Status.BadArgument));
  const untouched = await started(BURGERS, [[1, 2, 3, 4]]);
  for (const core of [tvd, untouched]) ok(core.tvd_step(2));
  expect(stateOf(tvd, 4)).toEqual(stateOf(untouched, 4));
});

test.each([
  ['BadCombination', { NumericalFlux: NumericalFlux.Hllc }],
  ['BadCombination', { BoundaryLeft: Boundary.Outflow }],
  ['BadCombination', { BoundaryLeft: Boundary.Wall, BoundaryRight: Boundary.Wall }],
  ['BadCombination', { ...HOSTED, CellsY: 4 }],
  ['BadCombination', { ...HOSTED, Integrator: Integrator.ModifiedImplicit }],
  ['BadCombination', { Equation: Equation.Custom }],
  ['TooLarge', { CellsX: 2 ** 30 }],
  ['TooLarge', { CellsX: 2 ** 30, CellsY: 2 ** 30 }],
])('tvd_configure answers %s to %j', async (status, settings) => {
  const tvd = await bare();
  for (const [key, value] of Object.entries({ ...BURGERS, ...settings })) ok(tvd.tvd_set(Key[key], value));
  expect(Status[tvd.tvd_configure()]).toBe(status);
});

test.each([
  ['BadState', {}, [1, NaN, 0, 0]],
  ['BadState', { Equation: Equation.ShallowWater }, [1, -1, 1, 1]],
  ['StepTooLarge', { Dt: 1 }, [1, 2, 3, 4]],
  ['BadCombination', { Limiter: Limiter.Custom }, [1, 2, 3, 4]],
])('a step answers %s to %j and %j, and keeps the state', async (status, settings, values) => {
  const tvd = await started({ ...BURGERS, ...settings }, [values]);
  expect(Status[tvd.tvd_step(1)]).toBe(status);
  expect([tvd.tvd_get(Key.Time), ...stateOf(tvd, 4)]).toEqual([0, ...values]);
});
