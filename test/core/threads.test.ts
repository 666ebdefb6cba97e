// Workers load dist/tvd-worker.js, so these tests use the built package.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { createSolver, restoreSolver } from '../../dist/index.js';
import { distance } from './support';

const BURGERS = { equation: 'burgers', cells: 300_001, initial: 'sin(2000*x) + (x < 0.3)' };

afterEach(() => vi.unstubAllGlobals());

test.each([
  [BURGERS, 'f64'],
  [{ ...BURGERS, boundary: { left: { name: 'inflow', value: '1 + 1e5*t' }, right: 'outflow' } }, 'f32'],
  [{ ...BURGERS, integrator: { name: 'modified-predictor-corrector', implicit: true } }, 'f64'],
  [{ equation: { name: 'custom', flux: ['sin(u)', 'cos(u)'] }, cells: [515, 300], initial: '9*sin(30*x*y)' }, 'f64'],
  [
    {
      equation: 'euler',
      cells: [200, 190],
      initial: { density: 1, velocityX: '9*sign(x - 0.5)', pressure: '0.1 + y' },
      boundary: 'wall',
    },
    'f64',
  ],
])('any number of threads gives the same bits: %o in %s', async (problem, precision) => {
  const saves = [];
  for (const threads of [1, 2, 3]) {
    const solver = await createSolver(problem, { threads, precision });
    expect([solver.threads, solver.warnings]).toEqual([threads, []]);
    solver.step(12);
    saves.push(Buffer.from(solver.save()));
    solver.dispose();
  }
  expect(saves.map((save) => save.equals(saves[0]))).toEqual([true, true, true]);
});

test('a small mesh uses one thread', async () => {
  expect(await createSolver({ ...BURGERS, cells: 1000 }, { threads: 8 })).toMatchObject({ threads: 1, warnings: [] });
});

test('without SharedArrayBuffer there is one thread, and a warning', async () => {
  vi.stubGlobal('SharedArrayBuffer', undefined);
  expect(await createSolver(BURGERS, { threads: 2 })).toMatchObject({
    threads: 1,
    warnings: [expect.stringContaining('SharedArrayBuffer')],
  });
});

function runScript(body, ...flags) {
  const script = `import { createSolver } from './dist/index.js'; const start = () => createSolver(${JSON.stringify(BURGERS)}, { threads: 2 }); ${body}`;
  return spawnSync(process.execPath, [...flags, '--input-type=module', '-e', script], {
    encoding: 'utf8',
    timeout: 60_000,
  });
}

test('workers do not keep a process alive', () => {
  expect(runScript('globalThis.kept = await start(); kept.step(); console.log(kept.threads);')).toMatchObject({
    status: 0,
    stdout: '2\n',
  });
});

test("a forgotten solver's workers end", () => {
  const body = `process.on('worker', (worker) => worker.on('exit', () => { console.log('ended'); process.exit(0); }));
    await start().then((solver) => solver.step()); setInterval(gc, 20);`;
  expect(runScript(body, '--expose-gc')).toMatchObject({ status: 0, stdout: 'ended\n' });
});

test('the shared memory of forgotten solvers does not pile up', () => {
  const body = `for (let count = 0; count < 30; count++) (await createSolver({ equation: 'burgers', cells: 2 ** 23, initial: 1 }, { threads: 2 })).step();
    console.log(process.memoryUsage().rss / (16 * 2 ** 23));`;
  const { status, stdout } = runScript(body);
  expect(status).toBe(0);
  expect(Number(stdout)).toBeLessThan(15);
});

test("a solver does not keep the caller's array alive", () => {
  const body = `const make = async () => { const initial = new Float64Array(9); return [await createSolver({ equation: 'burgers', initial }), new WeakRef(initial)]; };
    const [solver, array] = await make(); setTimeout(() => { gc(); console.log(array.deref(), solver.steps); });`;
  expect(runScript(body, '--expose-gc')).toMatchObject({ status: 0, stdout: 'undefined 0\n' });
});

test('a worker that dies gives an error, and the run can be restored', async () => {
  const started = once(process, 'worker');
  const solver = await createSolver(BURGERS, { threads: 2 });
  const [worker] = await started;
  // The worker is told to stop while this thread is busy stepping, so it may die holding a chunk.
  const failure = solver.runTo(1, { onProgress: () => void worker.terminate() });
  await expect(failure).rejects.toMatchObject({ code: 'worker-failed' });
  const restored = await restoreSolver(solver.save());
  const unbroken = await createSolver(BURGERS);
  restored.step(2);
  unbroken.step(solver.steps + 2);
  expect(distance(restored.values(), unbroken.values())).toBe(0);
});
