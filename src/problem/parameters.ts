import { invalid, tooLarge } from '../errors';
import { LIMITS } from '../limits';
import { CONSTANTS, FUNCTIONS } from './formula/functions';
import { quote } from './messages';
import type { ModelBuilder, Scope } from './model-builder';
import { isRecord } from './schema';
import type { Coefficient, Problem } from './types';

// As literals, these would cost every start a millisecond or two.
const NAME = '^[\\p{L}_][\\p{L}\\p{N}_]{0,59}$';
const WORD = '[\\p{L}\\p{N}_]+';
/** What results and diagnostics hold beside the fields, and the keys that tell a series or a file from fields. */
const RESERVED = 'time steps backend warnings gauges maxima totalVariation solid times values file'.split(' ');

function namesIn(formula: unknown): string[] {
  return (typeof formula === 'string' && formula.match(new RegExp(WORD, 'gu'))) || [];
}

function meaningOf(name: string, taken: readonly string[]): string | undefined {
  if (taken.includes(name)) return `another ${name} of this equation`;
  if (['x', 'y', 't'].includes(name)) return `the coordinate ${name}`;
  if (Object.hasOwn(CONSTANTS, name)) return `the constant ${name}`;
  if (Object.hasOwn(FUNCTIONS, name)) return `the function ${name}`;
  if (RESERVED.includes(name)) return `the key ${name} of problems or results`;
  return name in Object.prototype || name === 'prototype' ? `JavaScript's ${name}` : undefined;
}

/** Refuses a user's name that formulas could not spell, or that already means something. */
export function checkName(name: string, key: string, taken: readonly string[]): void {
  if (!new RegExp(NAME, 'u').test(name))
    throw invalid(key, `${quote(name)} is no name: use up to 60 letters, digits and _, a letter first.`);
  const meaning = meaningOf(name, taken);
  if (meaning) throw invalid(key, `${quote(name)} would hide ${meaning}; choose another name.`);
}

/** Adds named formulas, which may use each other in any order, to `scope`. It returns just those. */
export function define(
  builder: ModelBuilder,
  scope: Scope,
  given: Readonly<Record<string, Coefficient | undefined>>,
  key: string,
  taken: readonly string[],
): Scope {
  const names = Object.keys(given).filter((name) => given[name] !== undefined);
  if (names.length > LIMITS.names) throw tooLarge(key, `${names.length} names; the limit is ${LIMITS.names}.`);
  for (const name of names) {
    checkName(name, `${key}.${name.slice(0, 60)}`, taken);
    // Known from the start, so that a message about a misspelling can suggest it.
    scope[name] = 0;
  }
  const done = new Set<string>();
  const visit = (name: string, path: string[]): void => {
    if (done.has(name) || !names.includes(name)) return;
    if (path.includes(name)) {
      throw invalid(
        `${key}.${name}`,
        `it is defined by itself: ${[...path.slice(path.indexOf(name)), name].join(' uses ')}.`,
      );
    }
    for (const used of namesIn(given[name])) visit(used, [...path, name]);
    scope[name] = builder.read(given[name] as Coefficient, `${key}.${name}`, scope);
    done.add(name);
  };
  for (const name of names) visit(name, []);
  return Object.fromEntries(names.map((name) => [name, scope[name]]));
}

function formulasIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.length > LIMITS.names ? [] : value.flatMap(formulasIn);
  return isRecord(value) ? Object.values(value).flatMap(formulasIn) : [value];
}

/** A parameter that nothing uses is most often a misspelling, or meant for the equation. */
export function unusedParameters(problem: Problem, ofEquation: readonly string[]): string[] {
  const { parameters = {} } = problem;
  const names = Object.keys(parameters).filter((name) => parameters[name] !== undefined);
  const used = new Set(names.length > 0 ? formulasIn(problem).flatMap(namesIn) : []);
  return names
    .filter((name) => !used.has(name))
    .map((name) => {
      const remedy = ofEquation.includes(name) ? ` The equation's own is equation.${name}.` : '';
      return `No formula uses parameters.${name}, so it has no effect.${remedy}`;
    });
}
