import { expect, it } from 'vitest';
import { readInitial } from '../../src/io';
import { expectBadFile, failureOf, npy } from './helpers';

const TYPES = ['f8', 'f4', 'i8', 'u8', 'i4', 'u4', 'i2', 'u2'].flatMap((type) => [`<${type}`, `>${type}`]);

it.each([...TYPES, '|i1', '|u1'])('reads %s', (descr) => {
  const values = { f: [0.5, -0, -100.25], i: [1, 0, -100], u: [1, 0, 200] }[descr[1]];
  for (const version of [1, 2, 3]) {
    expect(readInitial(npy(descr, [3], values, { version }))).toEqual({ cells: 3, initial: Float64Array.from(values) });
  }
});

it.each([
  [[3, 2], [0.5, 7, 1.5, 8, 2.5, 9], false],
  [[3, 2], [0.5, 1.5, 2.5, 7, 8, 9], true],
  [[2, 3], [0.5, 1.5, 2.5, 7, 8, 9], false],
  [[2, 3], [0.5, 7, 1.5, 8, 2.5, 9], true],
])('reads x and u from the shape %j', (shape, values, fortran) => {
  const expected = { cells: 3, domain: [0, 3], initial: Float64Array.of(7, 8, 9) };
  expect(readInitial(npy('<f8', shape, values, { fortran }))).toEqual(expected);
});

it('reads a matrix as a plane, in either order', () => {
  const initial = Float64Array.from({ length: 12 }, (_, k) => k);
  const byColumns = [0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11];
  expect(readInitial(npy('<i4', [3, 4], initial))).toEqual({ cells: [4, 3], initial });
  expect(readInitial(npy('<i4', [3, 4], byColumns, { fortran: true }))).toEqual({ cells: [4, 3], initial });
  expect(readInitial(npy('<i4', [6, 2], initial), { cells: [2, 6] })).toEqual({ cells: [2, 6], initial });
});

it('reads stacked fields of a system', () => {
  const { initial, cells } = readInitial(npy('<f4', [3, 1, 2], [1, 2, 3, 4, 5, 6]), { equation: 'shallow-water' });
  expect(cells).toEqual([2, 1]);
  expect(Object.entries(initial).map(([name, values]) => [name, ...values])).toEqual([
    ['depth', 1, 2],
    ['velocityX', 3, 4],
    ['velocityY', 5, 6],
  ]);
});

it('reads past the first piece of a large file', () => {
  const initial = Float64Array.from({ length: 300_001 }, (_, k) => k / 7);
  expect(
    Buffer.from(readInitial(npy('>f8', [initial.length], initial)).initial.buffer).equals(Buffer.from(initial.buffer)),
  ).toBe(true);
});

it.each([
  [npy('<f8', [3], [1, Number.NaN, 2]), /^cell 1: NaN/],
  [npy('<f8', [1e15], [1, 2]), /16 bytes of data.* needs 8000000000000000/],
  [npy('<f8', [3], [1, 2, 3]).subarray(0, -1), /23 bytes of data/],
  [npy('<f8', [3], [1, 2, 3]).subarray(0, 30), /truncated/],
  [npy('<f8', [0], []), /empty/],
  [npy('<c16', [0], []), /"<c16"/],
  [npy('<f8', [1, 1, 1, 1], [1]), /shape/],
  [npy('<f8', [1], [1], { version: 4 }), /version 4/],
])('refuses a bad file (%#)', (bytes, message) => {
  expectBadFile(() => readInitial(bytes), message);
});

it('refuses an array past the limit before allocating it', () => {
  const header = npy('|u1', [2e10], []);
  const read = (into, position) => into.set(header.subarray(position, position + into.length));
  expect(failureOf(() => readInitial({ size: header.length + 2e10, read })).code).toBe('too-large');
});
