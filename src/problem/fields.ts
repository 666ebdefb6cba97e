import { invalid } from '../errors';
import type { Law } from './equations';
import { suggestion } from './messages';
import { isArrayLike } from './schema';
import type { Precision } from './types';

/** Fields are what users give and get; variables are what is conserved and stored. They pair up by index. */
export interface Quantities {
  fields: string[];
  variables: string[];
}

export function quantitiesOf(law: Law, dimensions: number): Quantities {
  if (law.kind === 'scalar') return { fields: ['u'], variables: ['u'] };
  const vector = (name: string): string[] => (dimensions === 1 ? [name] : [`${name}X`, `${name}Y`]);
  if (law.name === 'shallow-water') {
    return { fields: ['depth', ...vector('velocity')], variables: ['depth', ...vector('momentum')] };
  }
  return {
    fields: ['density', ...vector('velocity'), 'pressure'],
    variables: ['density', ...vector('momentum'), 'energy'],
  };
}

/** Splits `initial`, or an inflow's `value`, into one source for each field. Velocities default to 0. */
export function sourcesOf<Source>(given: unknown, fields: readonly string[], key: string): [Source | 0, string][] {
  const isPerField = typeof given === 'object' && !isArrayLike(given);
  if (fields.length === 1) {
    if (isPerField) throw invalid(key, 'a scalar law takes one value, not an object of fields.');
    return [[given as Source, key]];
  }
  const allowed = `{ ${fields.join(', ')} }`;
  if (!isPerField) throw invalid(key, `a system takes an object of fields: ${allowed}.`);
  const sources = given as Record<string, Source | undefined>;
  const stray = Object.keys(sources).find((name) => sources[name] !== undefined && !fields.includes(name));
  if (stray) throw invalid(`${key}.${stray}`, `the fields here are ${allowed}.${suggestion(stray, fields)}`);
  return fields.map((field) => {
    const source = sources[field] ?? (field.startsWith('velocity') ? 0 : undefined);
    if (source === undefined) throw invalid(`${key}.${field}`, `missing; the fields are ${allowed}.`);
    return [source, `${key}.${field}`];
  });
}

/** Why a field cannot take this value, or undefined if it can. `mass` is the depth or density there. */
export function objectionTo(field: string, value: number, mass: number, precision: Precision): string | undefined {
  if (typeof value !== 'number' || !Number.isFinite(value)) return 'it must be a finite number';
  if (precision === 'f32' && !Number.isFinite(Math.fround(value))) return 'that is too large for f32';
  if (value < 0 && field !== 'u' && !field.startsWith('velocity')) return 'it must not be negative';
  if (field === 'pressure' && value > 0 && mass === 0) return 'a vacuum (density 0) must have pressure 0';
  return undefined;
}

/** Turns one state's fields into conserved variables, in place. */
export function conserve(law: Law, state: number[]): void {
  if (law.kind === 'scalar') return;
  const last = state.length - 1;
  let kinetic = 0;
  for (let k = 1; k <= (law.name === 'euler' ? last - 1 : last); k++) {
    kinetic += (state[0] * state[k] * state[k]) / 2;
    state[k] *= state[0];
  }
  if (law.name === 'euler') state[last] = state[last] / (law.gamma - 1) + kinetic;
}

/** A cell with no more depth or density than this is dry, or a vacuum: it has no velocity or pressure. */
export function dryLevel(largestMass: number, precision: Precision): number {
  return largestMass * (precision === 'f64' ? 2 ** -46 : 2 ** -26);
}
