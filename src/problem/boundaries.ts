import { invalid } from '../errors';
import type { Law } from './equations';
import { conserve, objectionTo, sourcesOf } from './fields';
import { compile } from './formula/evaluate';
import { parseFormula } from './formula/parse';
import { quote, rounded } from './messages';
import { SIDES } from './names';
import type { Boundaries, Boundary, Precision, Problem, Signal } from './types';

export interface Inflow {
  name: 'inflow';
  varies: boolean;
  /** The conserved variables outside the boundary. */
  stateAt(time: number): number[];
}

export type ResolvedBoundary = { name: 'periodic' | 'outflow' | 'wall' } | Inflow;

interface Context {
  law: Law;
  fields: readonly string[];
  precision: Precision;
}

function resolveInflow(value: unknown, key: string, { law, fields, precision }: Context): Inflow {
  const signals = sourcesOf<Signal>(value, fields, key).map(([source, fieldKey]) => {
    const parsed = typeof source === 'string' ? parseFormula(source, ['t'], fieldKey) : source;
    return {
      key: fieldKey,
      at: typeof parsed === 'function' ? parsed : compile(parsed),
      varies: typeof parsed !== 'number',
    };
  });
  const stateAt = (time: number): number[] => {
    const state = signals.map(({ at }) => at(time));
    for (const [index, field] of fields.entries()) {
      const objection = objectionTo(field, state[index], state[0], precision);
      if (objection) throw invalid(signals[index].key, `${quote(state[index])} at t = ${rounded(time)}; ${objection}.`);
    }
    conserve(law, state);
    return state;
  };
  return { name: 'inflow', varies: signals.some(({ varies }) => varies), stateAt };
}

function resolveSide(boundary: Boundary, key: string, context: Context): ResolvedBoundary {
  const choice = typeof boundary === 'string' ? { name: boundary } : boundary;
  if (choice.name === 'inflow') return resolveInflow(choice.value, `${key}.value`, context);
  if (choice.name === 'wall' && context.law.kind === 'scalar') {
    throw invalid(key, `"wall" is for systems; ${context.law.name} takes periodic, outflow or inflow.`);
  }
  return { name: choice.name };
}

/** One boundary for each of left, right and, in 2-D, bottom and top. */
export function resolveBoundaries(problem: Problem, dimensions: number, context: Context): ResolvedBoundary[] {
  const { boundary = 'periodic' } = problem;
  const sides = SIDES.slice(0, 2 * dimensions);
  if (typeof boundary === 'string' || 'name' in boundary) {
    return sides.map(() => resolveSide(boundary, 'boundary', context));
  }
  const given: Boundaries = boundary;
  const stray = SIDES.slice(sides.length).find((side) => given[side]);
  if (stray) throw invalid(`boundary.${stray}`, 'a 1-D problem has only left and right.');
  const resolved = sides.map((side, index) => {
    const opposite = sides[index ^ 1];
    if (given[opposite] && !given[side]) throw invalid(`boundary.${side}`, `missing; give it as well as ${opposite}.`);
    return resolveSide(given[side] ?? 'periodic', `boundary.${side}`, context);
  });
  const lone = resolved.findIndex(({ name }, index) => name === 'periodic' && resolved[index ^ 1].name !== name);
  if (lone >= 0) throw invalid(`boundary.${sides[lone]}`, `"periodic" needs ${sides[lone ^ 1]} to be periodic too.`);
  return resolved;
}
