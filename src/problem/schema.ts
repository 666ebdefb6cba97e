import * as v from 'valibot';
import { LIMITS } from '../limits';
import { quote, suggestion } from './messages';
import * as names from './names';

type Schema = v.GenericSchema;
type Issue = v.BaseIssue<unknown>;
type Message = (issue: Issue) => string;

function expected(what: string, near: readonly string[] = []): Message {
  return ({ input }) =>
    input === undefined
      ? `missing; expected ${what}.`
      : `expected ${what}, not ${quote(input)}.${suggestion(input, near)}`;
}

function number(what: string, ...limits: v.GenericValidation<number>[]): Schema {
  // The bounds exclude the infinities in a way that JSON Schema can state too.
  const finite = [v.minValue(-Number.MAX_VALUE), v.maxValue(Number.MAX_VALUE)] as v.GenericValidation<number>[];
  return v.message(v.pipe(v.number(), ...finite, ...limits), expected(what));
}

function oneOf(options: readonly string[]): Schema {
  return v.picklist(options, expected(`one of ${options.join(', ')}`, options));
}

function objectMessage(keys: readonly string[]): Message {
  return (issue) => {
    if (issue.expected === 'Object') return expected('an object')(issue);
    if (issue.expected !== 'never') return 'missing, and it has no default.';
    return `unknown key; allowed: ${keys.join(', ')}.${suggestion(issue.input, keys)}`;
  };
}

function object<Entries extends v.ObjectEntries>(entries: Entries): v.StrictObjectSchema<Entries, Message> {
  return v.strictObject(entries, objectMessage(Object.keys(entries)));
}

function optionalKeys(keys: readonly string[], schema: Schema): Schema {
  return object(Object.fromEntries(keys.map((key) => [key, v.optional(schema)])));
}

function pair(item: Schema): Schema {
  return v.message(v.pipe(v.array(item), v.length(2)), expected('two items'));
}

function either(what: string, ...options: Schema[]): Schema {
  return v.union(options, expected(what));
}

/** A name, or `{ name, ...parameters }`. Names that need a parameter are in `parameters` only. */
function choiceOf(
  defer: (build: () => Schema) => Schema,
  simple: readonly string[],
  parameters: Record<string, v.ObjectEntries> = {},
): Schema {
  const all = [...new Set([...simple, ...Object.keys(parameters)])];
  const unknown = expected(`one of ${all.join(', ')}`, all);
  const message: Message = (issue) => {
    const name = issue.input;
    if (typeof name !== 'string' || !all.includes(name)) return unknown(issue);
    return `${quote(name)} needs a parameter: write { name: ${quote(name)}, ${Object.keys(parameters[name])[0]}: ... }.`;
  };
  const objects = (): Schema =>
    v.variant(
      'name',
      all.map((name) => object({ name: v.literal(name), ...parameters[name] })),
      unknown,
    );
  return v.union([v.picklist(simple), defer(objects)], message);
}

const finite = number('a finite number');
const positive = number('a finite number above 0', v.gtValue(0));
const count = number('a whole number, 1 or more', v.integer(), v.minValue(1));
const time = number('a finite time, 0 or more', v.minValue(0));

export function isArrayLike(value: unknown): value is ArrayLike<number> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** `json` leaves out what a file cannot hold. Cell values are checked as they are copied, not here. */
export function problemSchemas(json: boolean): { problem: Schema; limiter: Schema; equation: Schema } {
  // Most problems use names alone, and building the schema of every object would slow each start.
  const defer = json ? (build: () => Schema): Schema => build() : v.lazy;
  const choice = choiceOf.bind(null, defer);
  // Choosing the form first gives a message about that form. JSON Schema can only state the union.
  const byForm = (isFirst: (given: unknown) => boolean, first: Schema, second: Schema): Schema =>
    json ? v.union([second, first]) : v.lazy((given) => (isFirst(given) ? first : second));
  const formula: Schema[] = json ? [v.string()] : [v.string(), v.function()];
  const code = either('a formula or a function', ...formula);
  const signals = [finite, ...formula];
  const profiles = [...signals, json ? v.array(v.number()) : v.custom(isArrayLike)];
  const orFields = (what: string, options: Schema[]): Schema =>
    either(what, ...options, optionalKeys(names.SYSTEM_FIELDS, either(what, ...options)));
  const inflow = { inflow: { value: orFields('a finite number, a formula in t or a function', signals) } };
  const interval = pair(finite);
  const side = choice(names.BOUNDARIES, inflow);
  const sides = optionalKeys(names.SIDES, side);
  const isPerSide = (given: unknown): boolean => typeof given === 'object' && given !== null && !('name' in given);
  const boundary = byForm(isPerSide, sides, side);

  const equation = choice(names.EQUATIONS, {
    advection: { speed: v.optional(either('a finite number, or [a, b] in 2-D', finite, interval)) },
    traffic: { maxSpeed: v.optional(positive), maxDensity: v.optional(positive) },
    'buckley-leverett': { viscosityRatio: v.optional(positive) },
    custom: { flux: either('a formula in u or a function, or [f, g] in 2-D', ...formula, pair(code)) },
    'shallow-water': { gravity: v.optional(positive) },
    euler: { gamma: v.optional(number('a finite number above 1', v.gtValue(1))) },
  });
  const limiter = choice(names.LIMITERS, {
    kappa: { kappa: v.optional(number('a number from -1 to 1', v.minValue(-1), v.maxValue(1))) },
    custom: { phi: code },
  });
  const problem = object({
    $schema: v.optional(v.string(expected('a text'))),
    equation,
    domain: v.optional(
      byForm(
        (given) => Array.isArray(given) && Array.isArray(given[0]),
        pair(interval),
        either('[a, b], or [[a, b], [c, d]] in 2-D', interval),
      ),
    ),
    cells: v.optional(either('a whole number, 1 or more, or [nx, ny] in 2-D', count, pair(count))),
    initial: orFields('a finite number, a formula, a function or an array', profiles),
    sampling: v.optional(oneOf(names.SAMPLINGS)),
    boundary: v.optional(boundary),
    limiter: v.optional(limiter),
    numericalFlux: v.optional(choice(names.NUMERICAL_FLUXES)),
    integrator: v.optional(
      choice(names.INTEGRATORS, {
        'modified-predictor-corrector': { implicit: v.optional(v.boolean(expected('true or false'))) },
      }),
    ),
    cfl: v.optional(number('a Courant number above 0 and at most 1', v.gtValue(0), v.maxValue(1))),
    dt: v.optional(positive),
    endTime: v.optional(time),
    outputTimes: v.optional(either('an array of times or { every }', v.array(time), object({ every: positive }))),
  });
  return { problem, limiter, equation };
}

const OPTION_SCHEMAS = {
  backend: oneOf(names.BACKENDS),
  precision: oneOf(names.PRECISIONS),
  threads: number(`a whole number from 1 to ${LIMITS.threads}`, v.integer(), v.minValue(1), v.maxValue(LIMITS.threads)),
  module: v.custom(
    (value) => typeof WebAssembly === 'object' && value instanceof WebAssembly.Module,
    expected('a WebAssembly.Module'),
  ),
  signal: v.custom((value) => typeof (value as AbortSignal)?.throwIfAborted === 'function', expected('an AbortSignal')),
  onProgress: v.function(expected('a function')),
  onFrame: v.function(expected('a function')),
  problem: v.looseObject({}, expected('an object')),
};

export type OptionKey = keyof typeof OPTION_SCHEMAS;

export function optionsSchema(keys: readonly OptionKey[]): Schema {
  return object(Object.fromEntries(keys.map((key) => [key, v.optional(OPTION_SCHEMAS[key])])));
}
