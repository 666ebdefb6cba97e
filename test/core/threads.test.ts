// Workers load dist/tvd-worker.js, so these tests use the built package.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createSolver, restoreSolver } from '../../dist/index.js';
import { distance } from './support';

const BURGERS = { equation: 'burgers', cells: 300_001, initial: 'sin(2000*x) + (x < 0.3)' };

afterEach(() => vi.unstubAllGlobals());

test.each([
  [BURGERS, 'f64'],
  [{ ...BURGERS, boundary: { left: { name: 'inflow', value: '1 + 1e5*t' }, right: 'outflow' } }, 'f32'],
  [
    {
      ...BURGERS,
      equation: 'advection',
      cells: 100_001,
      integrator: { name: 'modified-predictor-corrector', implicit: true },
    },
    'f64',
  ],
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

function runScript(body, flags = [], prelude = '') {
  const script = `import { createSolver } from './dist/index.js'; const start = () => createSolver(${JSON.stringify(BURGERS)}, { threads: 2 }); ${body}`;
  const node = [process.execPath, ...flags, '--input-type=module', '-e', script];
  const [command, ...args] = prelude ? ['sh', '-c', `${prelude}; exec "$@"`, 'sh', ...node] : node;
  return spawnSync(command, args, { encoding: 'utf8', timeout: 60_000 });
}

const REPORT =
  'const solver = await start(); solver.step(); console.log(solver.backend, solver.threads, ...solver.warnings);';
const TWO_THREADS = { status: 0, stdout: 'wasm 2\n' };

test("others' messages on a worker's port are not its death", () => {
  const folder = mkdtempSync(join(tmpdir(), 'tvd-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const chatter =
    "for (const message of [{ 'watch:import': [] }, 'hello', null]) require('worker_threads').parentPort?.postMessage(message);";
  writeFileSync(join(folder, 'chatter.cjs'), chatter);
  expect(runScript(REPORT, [], `export NODE_OPTIONS="--require ${folder}/chatter.cjs"`)).toMatchObject(TWO_THREADS);
});

test.each([
  [[], 'export NODE_OPTIONS=--input-type=module'],
  [[], 'export NODE_OPTIONS="--title=solver --max-old-space-size=900"'],
  [['--frozen-intrinsics'], ''],
])('there are threads under %j %s', (flags, prelude) => {
  expect(runScript(REPORT, flags, prelude)).toMatchObject(TWO_THREADS);
});

test('a worker is not blamed for the time that this thread was busy', async () => {
  // Every timer fires once, as after a long task, and before the worker's answer is read.
  const timers = [];
  for (const name of ['setTimeout', 'setInterval']) vi.stubGlobal(name, (...call) => void timers.push(call));
  const fire = () => timers.map(([callback, , ...args]) => callback(...args));
  process.once('worker', fire);
  expect(await createSolver(BURGERS, { threads: 2 })).toMatchObject({ threads: 2, warnings: [] });
  expect(timers).not.toEqual([]);
});

test('a worker that cannot read its assignment says so', async () => {
  const unreadable = `import { parentPort } from 'node:worker_threads'; await import('${new URL('../../dist/tvd-worker.js', import.meta.url)}'); parentPort.emit('messageerror', new Error());`;
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(unreadable)}`));
  onTestFinished(() => worker.terminate());
  expect(await once(worker, 'message')).toEqual([expect.stringContaining('could not receive')]);
});

test('a shared memory is sized to the problem, and a refusal is named', async () => {
  let mostPages = 4096;
  class Memory extends WebAssembly.Memory {
    constructor(limits) {
      if (limits.maximum > mostPages) throw new RangeError('Out of memory');
      super(limits);
    }
  }
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Memory: { value: Memory } }));
  expect(await createSolver(BURGERS, { threads: 2 })).toMatchObject({ threads: 2, warnings: [] });
  mostPages = 100;
  expect((await createSolver(BURGERS, { threads: 2 })).warnings).toEqual([
    expect.stringContaining('refused a shared memory'),
  ]);
});

test.each([[[1, 2 ** 17]], [[2 ** 17, 1]], [[3, 2 ** 16]]])('the memory holds the thin mesh %j', async (cells) => {
  const solver = await createSolver({ equation: 'euler', cells, initial: { density: 1, pressure: 1 } }, { threads: 2 });
  expect([solver.threads, solver.warnings]).toEqual([2, []]);
  solver.dispose();
});

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('under a limit on address space', () => {
  test.each([8e6, 11.6e6, 12e6, 13e6])('of %d kB the run goes on, and any warning has the remedy', (limit) => {
    const { status, stdout } = runScript(REPORT, [], `ulimit -v ${limit}`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^wasm 2\n|ulimit -v.*--disable-wasm-trap-handler/);
    expect(stdout).not.toMatch(/old solvers|could not start/);
  });

  test('the remedy works', () => {
    expect(runScript(REPORT, ['--disable-wasm-trap-handler'], 'ulimit -v 8000000')).toMatchObject(TWO_THREADS);
  });
});

test('workers do not keep a process alive', () => {
  expect(runScript('globalThis.kept = await start(); kept.step(); console.log(kept.threads);')).toMatchObject({
    status: 0,
    stdout: '2\n',
  });
});

test("a forgotten solver's workers end", () => {
  const body = `process.on('worker', (worker) => worker.on('exit', () => { console.log('ended'); process.exit(0); }));
    await start().then((solver) => solver.step()); setInterval(gc, 20);`;
  expect(runScript(body, ['--expose-gc'])).toMatchObject({ status: 0, stdout: 'ended\n' });
});

test("a solver does not keep the caller's array alive", () => {
  const body = `const make = async () => { const initial = new Float64Array(9); return [await createSolver({ equation: 'burgers', initial }), new WeakRef(initial)]; };
    const [solver, array] = await make(); setTimeout(() => { gc(); console.log(array.deref(), solver.steps); });`;
  expect(runScript(body, ['--expose-gc'])).toMatchObject({ status: 0, stdout: 'undefined 0\n' });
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
