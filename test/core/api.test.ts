import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createSolver, solve } from '../../src/index';
import { BACKENDS, distance, failureOf, stepped } from './support';

const PROBLEM = { equation: 'burgers', cells: 64, initial: 'sin(2*pi*x)' };

afterEach(() => vi.unstubAllGlobals());

test('solve returns plain data on cell centres', async () => {
  const result = await solve({ equation: 'advection', domain: [1, 3], initial: [5, 6, 7, 8], endTime: 0 });
  expect(structuredClone(result)).toEqual({
    x: Float64Array.of(1.25, 1.75, 2.25, 2.75),
    u: Float64Array.of(5, 6, 7, 8),
    time: 0,
    steps: 0,
    backend: 'wasm',
    warnings: [],
  });
});

test("a system's fields come back as they were given, with x fastest", async () => {
  const initial = { density: 'x + 10*y', velocityX: 2, velocityY: (x, y) => x - y, pressure: [1, 2, 3, 4] };
  const result = await solve({
    equation: 'euler',
    domain: [
      [0, 2],
      [0, 4],
    ],
    cells: [2, 2],
    initial,
    endTime: 0,
  });
  const expected = {
    y: [1, 3],
    density: [10.5, 11.5, 30.5, 31.5],
    velocityX: [2, 2, 2, 2],
    velocityY: [-0.5, 0.5, -2.5, -1.5],
    pressure: [1, 2, 3, 4],
  };
  for (const [name, values] of Object.entries(expected)) expect(distance(result[name], values)).toBeLessThan(1e-13);
});

test('sampling can take cell averages', async () => {
  const solver = await createSolver({ equation: 'burgers', cells: [2, 1], initial: 'x^7 * y^2', sampling: 'average' });
  expect(distance(solver.values(), [1 / 3072, 255 / 3072])).toBeLessThan(1e-16);
});

test('diagnostics follow their definitions', async () => {
  const of = async (problem) =>
    (await createSolver({ equation: 'advection', initial: [1, 4, 2, 3], ...problem })).diagnostics();
  expect(await of({ domain: [0, 2] })).toEqual({ mass: 5, min: 1, max: 4, totalVariation: 8 });
  expect(await of({ boundary: 'outflow' })).toMatchObject({ totalVariation: 6 });
  expect(
    await of({
      cells: [2, 2],
      domain: [
        [0, 2],
        [0, 20],
      ],
      boundary: 'outflow',
    }),
  ).toMatchObject({ mass: 100, totalVariation: 42 });
  expect(await of({ initial: [1e16, 1, -1e16, 1] })).toMatchObject({ mass: 0.5 });
  expect(await of({ initial: (x) => x, cells: 5000, boundary: 'outflow' })).toMatchObject({
    totalVariation: expect.closeTo(0.9998, 14),
  });
  expect(await of({ equation: 'shallow-water', initial: { depth: [2, 4], velocity: [1, -1] } })).toEqual({
    mass: 3,
    momentum: -1,
    min: { depth: 2, velocity: -1 },
    max: { depth: 4, velocity: 1 },
    totalVariation: { depth: 4, velocity: 4 },
  });
});

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('values are a copy, and a view is the state itself', async () => {
    const solver = await stepped(PROBLEM, 3, { backend });
    solver.values().fill(9);
    expect(solver.diagnostics().max).toBeLessThan(1);
    const edited = solver.values().map((u) => 100 * u);
    solver.view().set(edited);
    solver.step(5);
    expect(solver.values()).toEqual((await stepped({ ...PROBLEM, initial: edited }, 5, { backend })).values());
  });

  test('a bad value written into a view is named, and can be mended', async () => {
    const solver = await stepped({ equation: 'euler', cells: 9, initial: { density: 1, pressure: 1 } }, 1, { backend });
    for (const [variable, value, message] of [
      ['density', Number.NaN, 'density is NaN in cell 4'],
      ['momentum', 9, 'pressure is -15.2 in cell 4'],
    ]) {
      const kept = solver.view(variable)[4];
      solver.view(variable)[4] = value;
      expect((await failureOf(() => solver.step())).message).toContain(message);
      solver.view(variable)[4] = kept;
    }
    solver.step();
    expect(solver.steps).toBe(2);
  });

  test('interleaved solvers are independent', async () => {
    const problems = [PROBLEM, { equation: { name: 'custom', flux: 'u^3' }, cells: 700, initial: 'x' }];
    const solvers = await Promise.all(problems.map((problem) => createSolver(problem, { backend })));
    for (let step = 0; step < 6; step++) for (const solver of solvers) solver.step();
    for (const [k, solver] of solvers.entries())
      expect(solver.values()).toEqual((await stepped(problems[k], 6, { backend })).values());
  });

  test('a disposed solver says so', async () => {
    const solver = await createSolver(PROBLEM, { backend });
    solver.dispose();
    solver.dispose();
    for (const method of ['step', 'values', 'view', 'diagnostics', 'save', 'solution']) {
      expect((await failureOf(() => solver[method]())).code).toBe('disposed');
    }
  });
});

test('a timer can abort a long run, which leaves a valid state', async () => {
  const problem = { ...PROBLEM, equation: 'advection', cells: 50_000 };
  const solver = await createSolver(problem);
  const controller = new AbortController();
  const reason = new Error('enough');
  setTimeout(() => controller.abort(reason), 20);
  await expect(solver.runTo(1000, { signal: controller.signal })).rejects.toBe(reason);
  expect(distance(solver.values(), (await stepped(problem, solver.steps)).values())).toBe(0);
  await expect(solve({ ...problem, endTime: 1 }, { signal: controller.signal })).rejects.toBe(reason);
});

test('progress rises to 1, and the run waits for each frame', async () => {
  const events = [];
  const onFrame = async ({ time }) => {
    await new Promise((resolve) => setTimeout(resolve, 2));
    events.push(`frame ${time}`);
  };
  const onProgress = ({ fraction }) => [0, 0.25, 1].includes(fraction) && events.push(fraction);
  await solve({ ...PROBLEM, endTime: 2, outputTimes: [0, 0.5] }, { onFrame, onProgress });
  expect(events).toEqual([0, 'frame 0', 0.25, 'frame 0.5', 1]);
});

test('when the host has no room for a memory, the reference steps in until a solver is disposed', async () => {
  const kept = await createSolver(PROBLEM);
  const Instance = vi.fn(
    class {
      constructor() {
        throw new RangeError('Out of memory');
      }
    },
  );
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Instance: { value: Instance } }));
  for (let count = 0; count < 3; count++) {
    expect(await createSolver(PROBLEM)).toMatchObject({
      backend: 'reference',
      warnings: [expect.stringContaining('dispose of old solvers')],
    });
  }
  expect(Instance).toHaveBeenCalledOnce();
  vi.unstubAllGlobals();
  kept.dispose();
  expect((await createSolver(PROBLEM)).backend).toBe('wasm');
});

test('where nothing compiles, the reference steps in with a warning, unless a module is given', async () => {
  const module = new WebAssembly.Module(readFileSync('dist/tvd.wasm'));
  const compile = () => Promise.reject(new WebAssembly.CompileError('no SIMD'));
  class Module {
    static [Symbol.hasInstance] = (value) => value === module;
    constructor() {
      throw new WebAssembly.CompileError('no SIMD');
    }
  }
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { compile: { value: compile }, Module: { value: Module } }));
  vi.resetModules();
  const fresh = await import('../../src/index');
  expect(await fresh.createSolver(PROBLEM)).toMatchObject({
    backend: 'reference',
    warnings: [expect.stringContaining('no SIMD')],
  });
  await expect(fresh.createSolver(PROBLEM, { backend: 'wasm' })).rejects.toMatchObject({ code: 'unsupported' });
  expect(await fresh.createSolver({ ...PROBLEM, cells: 2 ** 16 }, { module })).toMatchObject({
    backend: 'wasm',
    warnings: [],
  });
});
