import { invalid } from '../errors';
import { NUMERICAL_FLUXES, SIDES } from '../problem/names';
import { FLAGS, flagName } from './flag-table';

/** A problem that is still being put together, and has not been checked. */
export type Draft = Record<string, unknown>;

export function isRecord(value: unknown): value is Draft {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function asChoice(value: unknown): Draft {
  return isRecord(value) ? value : { name: value };
}

function setParameter(problem: Draft, given: Draft, parameter: string, [key, name]: readonly string[]): void {
  const choice = asChoice(problem[key]);
  // A parameter selects its choice, except that a built-in one must not quietly swap the equation.
  const isOpen = given[key] === undefined && (key !== 'equation' || name === 'custom' || problem[key] === undefined);
  if (choice.name !== name && !isOpen) {
    throw invalid(`${key}.${parameter}`, `${flagName(parameter)} belongs to ${flagName(key)} ${name}.`);
  }
  problem[key] = { ...(choice.name === name ? choice : { name }), [parameter]: given[parameter] };
}

function withSides(boundary: unknown, given: Draft, isPlane: boolean): Draft {
  const isPerSide = isRecord(boundary) && !('name' in boundary);
  const sides = SIDES.map((side, index) => {
    const inherited = isPerSide ? boundary[side] : isPlane || index < 2 ? boundary : undefined;
    return [side, given[side] ?? inherited];
  });
  return Object.fromEntries(sides.filter(([, kind]) => kind !== undefined));
}

/** `base` with the values of the flags, which are `given` by key, put in their places. */
export function override(base: Draft, given: Draft): Draft {
  if (NUMERICAL_FLUXES.some((name) => name === given.flux)) {
    throw invalid('equation.flux', `--flux takes a formula in u. Did you mean --numerical-flux ${given.flux}?`);
  }
  const problem = { ...base };
  if ('cfl' in given) delete problem.dt;
  if ('dt' in given) delete problem.cfl;
  const keys = Object.keys(given).filter((key) => !SIDES.some((side) => side === key));
  for (const key of keys.filter((key) => !FLAGS[key].owner)) {
    // Naming the choice that is there already keeps its parameters.
    if (asChoice(base[key]).name !== given[key]) problem[key] = given[key];
  }
  for (const key of keys) if (FLAGS[key].owner) setParameter(problem, given, key, FLAGS[key].owner);
  const keepsEquation = asChoice(base.equation).name === asChoice(problem.equation).name;
  if (keepsEquation && isRecord(base.initial) && isRecord(given.initial)) {
    problem.initial = { ...base.initial, ...given.initial };
  }
  if (SIDES.some((side) => side in given)) {
    problem.boundary = withSides(problem.boundary, given, Array.isArray(problem.cells));
  }
  return problem;
}
