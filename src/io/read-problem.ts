import { badFile } from '../checkpoint/byte-source';
import { quote } from '../problem/messages';
import type { Problem } from '../problem/types';
import { validateProblem } from '../problem/validate';
import { checkJson } from './json-faults';
import { checkLimit, FILE_LIMITS } from './limits';
import { type FileContents, sourceOf, textOf } from './text';

const VERSION = 1;

/** The keys of a problem.json, unchecked, since flags may yet complete them. */
export function readProblemKeys(contents: FileContents): Record<string, unknown> {
  const source = sourceOf(contents);
  checkLimit(source.size, FILE_LIMITS.problemBytes, 'bytes');
  const text = [...textOf(source)].join('');
  checkJson(text);
  const value: unknown = JSON.parse(text);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw badFile(`A problem file holds one object, not ${quote(value)}.`);
  }
  const { version = VERSION, $schema: _, ...keys } = value as Record<string, unknown>;
  if (version === VERSION) return keys;
  throw badFile(`The problem file has version ${quote(version)}; this release reads version ${VERSION}.`);
}

/** Reads and checks a problem.json in UTF-8 or UTF-16, with or without a byte-order mark. */
export function readProblem(contents: FileContents): Problem {
  const problem: unknown = readProblemKeys(contents);
  validateProblem(problem);
  return problem;
}
