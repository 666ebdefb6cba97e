import { expect, test } from 'vitest';
import { controlsOf } from '../../playground/controls';
import { nearestKey } from '../../playground/paths';
import { fromPreset } from '../../playground/templates';
import { createSolver } from '../../src/index';
import { presets } from '../../src/presets';
import { failureOf } from '../core/support';

const allControls = (scenario) => Object.values(controlsOf(scenario)).flat();
const controlOf = (scenario, key) => allControls(scenario).find((control) => control.key === key);

async function afterSteps(problem) {
  const solver = await createSolver({ ...problem, cells: Array.isArray(problem.cells) ? [12, 10] : 50 });
  solver.step(3);
  return solver.solution();
}

test.each(Object.keys(presets))('%s is the same problem after every field is typed in again', async (name) => {
  const scenario = fromPreset(name);
  for (const { options, text, apply } of allControls(scenario)) if (!options) apply(text);
  expect(scenario.problem.cells).toEqual(presets[name].problem.cells);
  expect(await afterSteps(scenario.problem)).toEqual(await afterSteps(presets[name].problem));
});

test.each(['burgers', 'sod', 'dam-break', 'kpp', 'kelvin-helmholtz'])('every menu item runs on %s', async (name) => {
  for (const { key, options = [] } of allControls(fromPreset(name))) {
    for (const option of options) {
      const scenario = fromPreset(name);
      controlOf(scenario, key).apply(option);
      expect(controlOf(scenario, key).text).toBe(option);
      expect((await afterSteps(scenario.problem)).steps, `${key} ${option}`).toBe(3);
    }
  }
});

test.each(['burgers', 'traffic-light', 'sod', 'kpp'])('a mistake in any field of %s is traced to it', async (name) => {
  const withInflow = () => {
    const scenario = fromPreset(name);
    controlOf(scenario, 'boundary.left').apply('inflow');
    return scenario;
  };
  const keys = allControls(withInflow()).map(({ key }) => key);
  for (const { key } of allControls(withInflow()).filter(({ options }) => !options)) {
    const scenario = withInflow();
    controlOf(scenario, key).apply('2 +');
    expect(nearestKey((await failureOf(() => createSolver(scenario.problem))).key, keys)).toBe(key);
  }
});

test.each(['1000000', '1e6', '1,000,000', '1 000 000'])('%s is a million cells', (text) => {
  const scenario = fromPreset('burgers');
  controlOf(scenario, 'cells').apply(text);
  expect(scenario.problem.cells).toBe(1e6);
});
