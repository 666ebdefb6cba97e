import * as v from 'valibot';
import { invalid } from '../errors';
import { SIDES } from './names';
import { type OptionKey, optionsSchema, problemSchemas } from './schema';
import type { Equation, Limiter, Problem } from './types';

type Issue = v.BaseIssue<unknown>;
interface Fault {
  path: unknown[];
  message: string;
}

/** Whether an alternative of a union failed only because the value is of another shape. */
function isOtherShape({ type, path, input }: Issue, value: unknown): boolean {
  if (path === undefined) return true;
  const hasSide = SIDES.some((side) => side in (value as object));
  if (type === 'variant') return input === undefined && hasSide;
  return type === 'strict_object' && Array.isArray(value);
}

/** A union fails with every alternative's issue; the user meant the one that got furthest into the value. */
function faultOf(issue: Issue): Fault {
  const path = issue.path?.map((item) => item.key) ?? [];
  const alternatives = issue.type === 'union' ? (issue.issues ?? []) : [];
  const [meant] = alternatives
    .filter((alternative) => !isOtherShape(alternative, issue.input))
    .map(faultOf)
    .sort((a, b) => b.path.length - a.path.length);
  return meant ? { path: [...path, ...meant.path], message: meant.message } : { path, message: issue.message };
}

function check(schema: v.GenericSchema, value: unknown, name: string, isRoot: boolean): void {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return;
  const { path, message } = faultOf(result.issues[0]);
  const key = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part).slice(0, 60)}`)).join('');
  throw invalid(isRoot && key ? key.slice(1) : name + key, message);
}

const SCHEMAS = problemSchemas(false);

/** Checks each key on its own. `resolveProblem` checks how they fit together. */
export function validateProblem(problem: unknown): asserts problem is Problem {
  // A misspelt required key would otherwise be reported as missing, with no suggestion.
  const isObject = typeof problem === 'object' && problem !== null;
  if (isObject) check(SCHEMAS.problem, { equation: 'burgers', initial: 0, ...problem }, 'problem', true);
  if (!isObject || !('equation' in problem && 'initial' in problem)) check(SCHEMAS.problem, problem, 'problem', true);
}

export function validateLimiter(limiter: unknown): asserts limiter is Limiter {
  check(SCHEMAS.limiter, limiter, 'limiter', false);
}

export function validateEquation(equation: unknown): asserts equation is Equation {
  check(SCHEMAS.equation, equation, 'equation', false);
}

export function validateOptions(options: unknown, keys: readonly OptionKey[]): void {
  check(optionsSchema(keys), options, 'options', false);
}
