import { expect, test } from 'vitest';
import { Boundary, Equation, Integrator, Key, Limiter } from '../../assembly/abi';
import { distance, rough, seeded } from '../core/support';
import { ok, started, stateOf } from './support';

const [LEFT, RIGHT] = [0, 1];
const SIZES = [700, 531];
const CELLS = SIZES[0] + SIZES[1];

/** Gives each half of a periodic domain the cells of the other that lie beyond its two ends. */
function exchange(halves) {
  for (const [index, tvd] of halves.entries()) {
    for (let variable = 0; variable < tvd.tvd_get(Key.Variables); variable++) {
      const other = stateOf(halves[1 - index], SIZES[1 - index], variable);
      for (let layer = 0; layer < tvd.tvd_get(Key.GhostLayers); layer++) {
        ok(tvd.tvd_set_ghost(LEFT, variable, layer, other.at(-1 - layer)));
        ok(tvd.tvd_set_ghost(RIGHT, variable, layer, other[layer]));
      }
    }
  }
}

async function expectHalvesToGiveWhole(choices, ranges) {
  const random = seeded(5);
  const variables = ranges.map(([low, high]) => rough(random, CELLS, low, high));
  const settings = { ...choices, CellWidthX: 1, Dt: 0.1 };
  const whole = await started({ ...settings, CellsX: CELLS }, variables);
  const halves = await Promise.all(
    SIZES.map((cells, index) =>
      started(
        { ...settings, CellsX: cells, BoundaryLeft: Boundary.Host, BoundaryRight: Boundary.Host },
        variables.map((values) => values.subarray(index * SIZES[0]).subarray(0, cells)),
      ),
    ),
  );
  for (let step = 0; step < 40; step++) {
    exchange(halves);
    for (const tvd of [whole, ...halves]) ok(tvd.tvd_step(1));
  }
  for (const [variable, initial] of variables.entries()) {
    const joined = halves.flatMap((tvd, index) => [...stateOf(tvd, SIZES[index], variable)]);
    expect(distance(joined, initial)).toBeGreaterThan(0.1);
    expect(distance(joined, stateOf(whole, CELLS, variable))).toBeLessThan(1e-13);
  }
}

const EXPLICIT = ['Heun', 'Euler', 'PredictorCorrector', 'Ssprk3', 'Hancock'];

test.each([...EXPLICIT, 'FivePoint', 'ModifiedExplicit'])('two halves give the whole: Burgers, %s', async (name) => {
  for (const limiter of [Limiter.Lagrange, Limiter.Uno2]) {
    const choices = { Equation: Equation.Burgers, Integrator: Integrator[name], Limiter: limiter };
    await expectHalvesToGiveWhole(choices, [[-1, 1]]);
  }
});

test.each(EXPLICIT)('two halves give the whole: systems, %s', async (name) => {
  const [mass, momentum, energy] = [
    [1, 2],
    [-0.5, 0.5],
    [2, 3],
  ];
  const choices = { Integrator: Integrator[name] };
  await expectHalvesToGiveWhole({ ...choices, Equation: Equation.ShallowWater, ParameterA: 1 }, [mass, momentum]);
  await expectHalvesToGiveWhole({ ...choices, Equation: Equation.Euler }, [mass, momentum, energy]);
});
