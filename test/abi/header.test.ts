import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as abi from '../../assembly/abi';
import { MODULES } from './support';

const header = readFileSync('include/tvd.h', 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));
const snakeCase = (name) => name.replace(/(?<=[a-z0-9])[A-Z]/g, '_$&').toUpperCase();

const C_TYPES = { int32_t: 'i32', tvd_result: 'Status', tvd_address: 'usize', double: 'f64', void: 'void' };
const prototypes = Object.fromEntries(
  matches(header, /^(\w+) (tvd_\w+)\(([^)]*)\);/gm).map(([result, name, parameters]) => [
    name,
    [...matches(parameters, /(\w+) \w+/g).flat(), result].map((type) => C_TYPES[type]),
  ]),
);

test('the header has exactly the numbers of the core', () => {
  const expected = Object.entries(abi).flatMap(([name, value]) =>
    typeof value === 'number'
      ? [[`TVD_${name}`, value]]
      : Object.entries(value)
          .filter(([, number]) => typeof number === 'number')
          .map(([member, number]) => [`TVD_${snakeCase(name)}_${snakeCase(member)}`, number]),
  );
  const declared = matches(header, /(TVD_\w+) (?:= )?(-?\d+)/g).map(([name, number]) => [name, Number(number)]);
  expect(Object.fromEntries(declared)).toEqual(Object.fromEntries(expected));
});

test('the header has exactly the signatures of the core', () => {
  const source = readFileSync('assembly/index.ts', 'utf8');
  const exported = matches(source, /export function (\w+)\(([^)]*)\): (\w+)/g).map(([name, parameters, result]) => [
    name,
    [...matches(parameters, /: (\w+)/g).flat(), result],
  ]);
  expect(prototypes).toEqual(Object.fromEntries(exported));
});

test.each(['f64', 'f32'])(
  'the %s module imports nothing, and exports its memory, its table and the header',
  (precision) => {
    expect(WebAssembly.Module.imports(MODULES[precision])).toEqual([]);
    const names = WebAssembly.Module.exports(MODULES[precision]).map(({ name }) => name);
    expect(names.sort()).toEqual(['memory', 'table', ...Object.keys(prototypes)].sort());
  },
);

test('the manual covers every function, key and status', () => {
  const manual = readFileSync('docs/abi.md', 'utf8');
  const names = [...Object.keys(prototypes), ...matches(header, /TVD_(?:KEY|STATUS)_(\w+)/g).flat()];
  expect(names.filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});
