import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createSolver, TvdError } from '../../src';
import { readInitial, writeClawpack, writeCsv, writeNpy } from '../../src/io';
import { bytesOf, npy } from './helpers';

const seeded = (numRuns) => ({ seed: 1990, numRuns: numRuns * Number(process.env.FUZZ ?? 1) });
const writers = [writeCsv, writeNpy, (result) => writeClawpack(result).q];
const hints = fc.record({
  equation: fc.constantFrom('burgers', 'shallow-water', 'euler'),
  cells: fc.constantFrom(undefined, [2, 2], [3, 1]),
});

function expectValueOrTvdError(contents, hint) {
  let data: ReturnType<typeof readInitial>;
  try {
    data = readInitial(contents, hint);
  } catch (error) {
    if (error instanceof TvdError) return;
    throw error;
  }
  const count = [data.cells].flat().reduce((product, cells) => product * cells);
  expect(count).toBeGreaterThan(0);
  for (const values of ArrayBuffer.isView(data.initial) ? [data.initial] : Object.values(data.initial)) {
    expect(values.length).toBe(count);
    expect(values.every(Number.isFinite)).toBe(true);
  }
  expect([data.domain ?? []].flat(2).every(Number.isFinite)).toBe(true);
}

it('gives a value or a TvdError for any bytes', () => {
  fc.assert(fc.property(fc.uint8Array({ maxLength: 200 }), hints, expectValueOrTvdError), seeded(500));
});

it('gives a value or a TvdError for any jumble of the words of a table', () => {
  const words = [
    ...',,,;;\t  \n\n\n\n\r"#|.-e()',
    ...'001123',
    '0.5',
    '1e308',
    '-1e308',
    'x',
    'y',
    'u',
    'rho',
    'p',
    'NaN',
    'grid_number',
  ];
  const text = fc.array(fc.constantFrom(...words), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));
  fc.assert(fc.property(text, hints, expectValueOrTvdError), seeded(4000));
});

it('gives a value or a TvdError for any damage to a good file', async () => {
  const solvers = await Promise.all([
    createSolver({ equation: 'burgers', initial: [1, 2, 3] }),
    createSolver({ equation: 'shallow-water', cells: [2, 2], initial: { depth: 1 } }),
  ]);
  const files = [
    npy('>i2', [2, 2], [1, 2, 3, 4]),
    ...solvers.flatMap((solver) => writers.map((write) => bytesOf(write(solver)))),
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789 ,\n-e')));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(byte, { maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  });
  const check = (file, changes, hint) => {
    const bytes = [...file];
    for (const [at, removed, added] of changes) bytes.splice(at % bytes.length, removed, ...added);
    expectValueOrTvdError(Uint8Array.from(bytes), hint);
  };
  fc.assert(fc.property(fc.constantFrom(...files), edits, hints, check), seeded(3000));
});

const interval = fc
  .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 999 }))
  .map(([a, length]) => [a / 100, (a + length) / 100]);
const count = fc.integer({ min: 2, max: 9 });
const mesh = fc.oneof(
  fc.record({ cells: count, domain: interval }),
  fc.record({ cells: fc.tuple(count, count), domain: fc.tuple(interval, interval) }),
);
const valuesFor = ({ cells }, limits) => {
  const length = [cells].flat().reduce((product, side) => product * side);
  return fc.float64Array({ minLength: length, maxLength: length, noNaN: true, ...limits });
};

it('reads back the bits and the mesh of a scalar in every format', async () => {
  const data = mesh.chain((shape) =>
    valuesFor(shape, { min: -1e100, max: 1e100 }).map((initial) => ({ ...shape, initial })),
  );
  const check = async (expected) => {
    const solver = await createSolver({ equation: 'advection', ...expected });
    for (const write of writers) expect(readInitial(bytesOf(write(solver)))).toEqual(expected);
    solver.dispose();
  };
  await fc.assert(fc.asyncProperty(data, check), seeded(150));
});

it('reads back the fields of a system in every format', async () => {
  const data = mesh.chain((shape) => fc.tuple(fc.constant(shape), valuesFor(shape, { min: 0.5, max: 2 })));
  const check = async ([shape, density]) => {
    const velocity = Array.isArray(shape.cells) ? { velocityX: 'sin(x)', velocityY: 'cos(y)' } : { velocity: 'sin(x)' };
    const problem = {
      equation: { name: 'euler', gamma: 5 / 3 },
      ...shape,
      initial: { density, ...velocity, pressure: 2 },
    };
    const solver = await createSolver(problem);
    const fields = Object.fromEntries(solver.fields.map((field) => [field, solver.values(field)]));
    for (const write of writers.slice(0, 2)) {
      expect(readInitial(bytesOf(write(solver)), problem)).toEqual({ ...shape, initial: fields });
    }
    // A frame holds conserved variables, so the fields are computed again.
    const { initial, ...rest } = readInitial(bytesOf(writeClawpack(solver).q), problem);
    expect(rest).toEqual(shape);
    for (const [field, values] of Object.entries(fields)) {
      expect(Math.max(...values.map((value, k) => Math.abs(value - initial[field][k])))).toBeLessThan(1e-14);
    }
    solver.dispose();
  };
  await fc.assert(fc.asyncProperty(data, check), seeded(40));
});
