import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve, TvdError } from '../../src';
import { readProblem } from '../../src/io';
import { checkJson } from '../../src/io/json-faults';
import { presets } from '../../src/presets';
import { expectBadFile, failureOf, utf16be, utf16le } from './helpers';

const VERSION_1 = readFileSync(new URL('../fixtures/problem-v1.json', import.meta.url), 'utf8');
const SEEDED = { seed: 1990, numRuns: 2000 };
const small = { equation: 'burgers', cells: 4, initial: 'x' };

function succeeds(action, Failure) {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

it('opens a file of version 1, and means the same by it', async () => {
  // Upwinding at Courant number 1 moves the data one cell a step.
  const { u, steps } = await solve(readProblem(VERSION_1));
  expect([steps, ...u]).toEqual([3, 0, 0, 0, 1, 1, 3, 3, 3]);
});

it.each([Buffer.from, utf16le, utf16be])('reads any Unicode encoding, with or without a BOM (%#)', (encode) => {
  for (const bom of ['', '\ufeff']) expect(readProblem(encode(bom + JSON.stringify(small)))).toEqual(small);
});

it('takes version 1, and refuses a later one before looking at its keys', () => {
  expect(readProblem(JSON.stringify({ version: 1, ...small }))).toEqual(small);
  expectBadFile(() => readProblem('{ "version": 2, "laws": [] }'), /version 2/);
});

it.each([
  ['{\n"cells": 4,\n}', /^line 3: .*no comma after/],
  ['{\r\n"cells": 4\r\n"dt": 1}', /^line 3: expected a comma/],
  ['{\n// mesh\n"cells": 4}', /^line 2: .*no comments/],
  ["{'cells': 4}", /^line 1: .*double quotes/],
  ['{"cells": 4,\n"cells": 8}', /^line 2: .*"cells" is given twice/],
  ['{"initial": "x', /^line 1: .*not closed/],
  ['['.repeat(100_000), /nest/],
  ['[]', /one object/],
  ['', /end of the file/],
])('names the line and the cause (%#)', (text, message) => {
  expectBadFile(() => readProblem(text), message);
});

it('validates the problem, and its size before reading it', () => {
  expect(failureOf(() => readProblem(JSON.stringify({ ...small, endtime: 1 }))).message).toMatch(/"endTime"/);
  expect(failureOf(() => readProblem({ size: 2 ** 30, read: () => expect.unreachable() })).code).toBe('too-large');
});

it('agrees with JSON.parse on what is JSON', () => {
  const edit = (text, at, removed, added) =>
    text.slice(0, at % text.length) + added + text.slice((at % text.length) + removed);
  const shallow = fc.json({ maxDepth: 3 });
  const edited = fc
    .tuple(shallow, fc.nat(), fc.nat(1), fc.constantFrom('', ...',:"\\[]{}0-.e \n'))
    .map((parts) => edit(...parts));
  const check = (text) => {
    if (!succeeds(() => JSON.parse(text), SyntaxError)) failureOf(() => checkJson(text));
    else if (!succeeds(() => checkJson(text), TvdError)) expectBadFile(() => checkJson(text), /twice/);
  };
  fc.assert(fc.property(edited, check), SEEDED);
});

it('gives a problem or a TvdError for any bytes', () => {
  const damaged = fc
    .tuple(fc.nat(VERSION_1.length - 1), fc.nat(255))
    .map(([at, byte]) => Buffer.from(VERSION_1).fill(byte, at, at + 1));
  const check = (bytes) => {
    if (succeeds(() => readProblem(bytes), TvdError)) expect(readProblem(bytes)).toHaveProperty('equation');
  };
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), damaged), check), SEEDED);
});

describe('the JSON Schema', () => {
  const isValid = new Ajv().compile(createRequire(import.meta.url)('tvd-solver/problem.schema.json'));

  it('accepts every preset and the file of version 1', () => {
    const problems = [
      JSON.parse(VERSION_1),
      { version: 1, ...small },
      ...Object.values(presets).map(({ problem }) => problem),
    ];
    expect(problems.filter((problem) => !isValid(problem))).toEqual([]);
  });

  it.each([
    { cells: 1.5 },
    { cfl: 2 },
    { limiter: 'superb' },
    { equation: 'custom' },
    { domain: [0] },
    { speed: 1 },
    { version: 2 },
  ])('refuses %j, as the reader does', (change) => {
    expect(isValid({ ...small, ...change })).toBe(false);
    failureOf(() => readProblem(JSON.stringify({ ...small, ...change })));
  });
});
