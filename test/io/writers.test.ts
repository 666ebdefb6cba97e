import { expect, it } from 'vitest';
import { createSolver } from '../../src';
import { writeCsv, writeJson, writeNpy, writeVtk } from '../../src/io';
import { bytesOf, failureOf, textOf } from './helpers';

const line = { equation: 'advection', initial: [0.1, -0, 1 / 3, 5e-324] };
const plane = {
  equation: 'shallow-water',
  cells: [2, 2],
  domain: [
    [0, 2],
    [1, 5],
  ],
  initial: { depth: [1, 2, 4, 8], velocityX: 0.5, velocityY: 'y' },
};

it('writes CSV with the shortest exact digits', async () => {
  expect(textOf(writeCsv(await createSolver(line)))).toBe(
    'x,u\n0.125,0.1\n0.375,-0.0\n0.625,0.3333333333333333\n0.875,5e-324\n',
  );
  expect(textOf(writeCsv(await createSolver(plane)))).toBe(
    'x,y,depth,velocityX,velocityY\n0.5,2,1,0.5,2\n1.5,2,2,0.5,2\n0.5,4,4,0.5,4\n1.5,4,8,0.5,4\n',
  );
});

it.each([line, plane])('writes JSON that is the solution (%#)', async (problem) => {
  const solver = await createSolver(problem);
  const plain = Object.entries(solver.solution()).map(([key, value]) => [
    key,
    ArrayBuffer.isView(value) ? [...value] : value,
  ]);
  expect(JSON.parse(textOf(writeJson(solver)))).toEqual(Object.fromEntries(plain));
});

it('writes .npy with its data aligned, and the columns last', async () => {
  const bytes = bytesOf(writeNpy(await createSolver({ ...plane, cells: [1, 4] })));
  const dataAt = 10 + bytes[8];
  expect(dataAt % 64).toBe(0);
  expect(textOf([bytes.subarray(10, dataAt)])).toMatch(
    /^\{'descr': '<f8', 'fortran_order': False, 'shape': \(4, 1, 5\), \} *\n$/,
  );
  expect([...new Float64Array(bytes.buffer, dataAt)].slice(5, 10)).toEqual([1, 2.5, 2, 0.5, 2.5]);
});

it('writes VTK with points at the corners of the cells, and big-endian cell data', async () => {
  const bytes = Buffer.from(bytesOf(writeVtk(await createSolver(plane))));
  const valuesAfter = (label) =>
    [0, 8, 16, 24].map((at) => bytes.readDoubleBE(bytes.indexOf(label) + label.length + at));
  expect(bytes.toString('latin1')).toContain('DIMENSIONS 3 3 1\nORIGIN 0 1 0\nSPACING 1 2 1\nCELL_DATA 4\n');
  expect(valuesAfter('SCALARS depth double 1\nLOOKUP_TABLE default\n')).toEqual([1, 2, 4, 8]);
  expect(valuesAfter('velocityY 1 4 double\n')).toEqual([2, 2, 4, 4]);
});

it.each([writeCsv, writeJson, writeNpy, writeVtk])(
  '%o gives a solver and its solution the same file',
  async (write) => {
    for (const problem of [line, plane]) {
      const solver = await createSolver(problem);
      solver.step(2);
      expect(bytesOf(write(solver.solution()))).toEqual(bytesOf(write(solver)));
    }
  },
);

it.each([writeCsv, writeJson, writeNpy, writeVtk])('%o streams in small pieces', async (write) => {
  const solver = await createSolver({ equation: 'burgers', cells: 200_000, initial: 'x' });
  const sizes = Array.from(write(solver), (piece) => piece.length);
  expect(Math.max(...sizes)).toBeLessThan(sizes.reduce((sum, size) => sum + size) / 10);
});

it('refuses to mix two times in one file', async () => {
  const solver = await createSolver(line);
  const pieces = writeCsv(solver);
  solver.step();
  expect(failureOf(() => [...pieces]).message).toMatch(/took a step/);
});

it.each([undefined, {}, { x: [1, 2], u: [1] }])('refuses %j as a result', (result) => {
  expect(failureOf(() => writeCsv(result)).code).toBe('invalid-problem');
});

it("writes none of a solution's own keys into a header", () => {
  expect(textOf(writeCsv({ x: [0.5], u: [1], '=1+1': [2] }))).toBe('x,u\n0.5,1\n');
});
