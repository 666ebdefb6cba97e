// The scenarios that the form starts from, in the one shape that its controls edit.
import type { Limiter, Problem } from 'tvd-solver';
import { type PresetName, presets } from 'tvd-solver/presets';
import { isPlane, nameOf, type Scenario, sidesOf, systemFieldsOf } from './scenario';

const asObject = (choice: unknown): unknown => (typeof choice === 'string' ? { name: choice } : choice);

/** A copy with its domain, end time and every side written out, and each choice as `{ name }`. */
export function editable(scenario: Scenario): Scenario {
  const { problem, limiters } = structuredClone(scenario);
  const { boundary = 'periodic', outputTimes: _, ...rest } = problem;
  const isUniform = typeof boundary === 'string' || 'name' in boundary;
  const sideOf = (side: string): unknown =>
    isUniform ? structuredClone(boundary) : ((boundary as Record<string, unknown>)[side] ?? 'periodic');
  const explicit = {
    ...rest,
    equation: asObject(problem.equation),
    integrator: asObject(problem.integrator),
    domain: problem.domain ?? (isPlane(problem) ? [0, 1].map(() => [0, 1]) : [0, 1]),
    boundary: Object.fromEntries(sidesOf(problem).map((side) => [side, asObject(sideOf(side))])),
    endTime: problem.endTime ?? 1,
  };
  return { problem: explicit as Problem, limiters: limiters.map(asObject) as Limiter[] };
}

function limitersFor(problem: Problem): Limiter[] {
  const isSystem = systemFieldsOf(problem).length > 0;
  if (isPlane(problem)) return [isSystem ? 'mc' : 'minmod'];
  if (isSystem) return ['mc', 'minmod'];
  // The Lagrange limiter may find a wrong weak solution where the flux is not convex.
  return nameOf(problem.equation) === 'buckley-leverett' ? ['minmod', 'upwind'] : ['lagrange', 'minmod', 'upwind'];
}

export function fromPreset(name: PresetName): Scenario {
  const { problem } = presets[name];
  return editable({ problem, limiters: limitersFor(problem) });
}

const TEMPLATES: Record<string, [line: PresetName, plane: PresetName]> = {
  euler: ['sod', 'quadrants'],
  'shallow-water': ['dam-break', 'radial-dam-break'],
  scalar: ['square-wave', 'kpp'],
};

/** One scalar law can take over the data of another. Any other change starts from a preset. */
export function withEquation(scenario: Scenario, name: string, plane: boolean): Scenario {
  const keepsData = !TEMPLATES[name] && !TEMPLATES[nameOf(scenario.problem.equation)];
  const base =
    keepsData && plane === isPlane(scenario.problem)
      ? scenario
      : fromPreset((TEMPLATES[name] ?? TEMPLATES.scalar)[Number(plane)]);
  if (TEMPLATES[name]) return base;
  const equation = name === 'custom' ? { name, flux: plane ? ['sin(u)', 'cos(u)'] : 'u^3 / 3' } : { name };
  return { ...base, problem: { ...base.problem, equation: equation as Problem['equation'] } };
}
