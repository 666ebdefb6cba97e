// Workers load dist/tvd-worker.js, so these tests use the built package.
import { afterEach, expect, test, vi } from 'vitest';
import { createSolver } from '../../dist/index.js';
import { presets } from '../../dist/presets.js';
import { MODULES } from '../abi/support';

afterEach(() => vi.restoreAllMocks());

const FLUX = 1 << 1;
const SPEEDS = 1 << 4;
const POSITIVE = 1 << 7;
/** An address that the core leaves empty. */
const ZEROS = 60_000;

/** Linear waves with `term` in one flux. */
const wavesWith = (term, more = {}) => ({
  equation: { name: 'custom', variables: ['p', 'v'], flux: { p: `c*v + 0.01*(${term})`, v: 'p' }, speeds: [-3, 3] },
  parameters: { c: 1 },
  cells: 777,
  initial: { p: '1.5 + sin(2*pi*x)', v: 'cos(4*pi*x)' },
  ...more,
});

const TERMS = [
  'p/(3 + v) - sqrt(p)',
  'min(p, 1) + max(v, -0.5) + abs(v)',
  'floor(p) + (p < 2*v) - (p <= 1.5) + (floor(p) == 1)',
  'v > 0 ? v^2 : -v^3',
  Array.from({ length: 200 }, (_, k) => `p/(${k + 100} + v)`).join(' + '),
];

const SIXTEEN = Array.from({ length: 16 }, (_, k) => `q${k}`);
const PROBLEMS = [
  ...TERMS.map((term) => wavesWith(term)),
  wavesWith('0', { parameters: { c: 'x < 0.5 ? 1 : 2 + sin(t)' } }),
  wavesWith('sin(t) * p + exp(-p)'),
  ...['isothermal', 'p-system', 'brio-wu'].map((name) => presets[name].problem),
  {
    equation: {
      name: 'custom',
      variables: SIXTEEN,
      flux: [0.5, -0.25].map((speed) => Object.fromEntries(SIXTEEN.map((q) => [q, `${speed} * ${q}^2`]))),
      speeds: [
        [0, 4],
        [-2, 0],
      ],
      positive: SIXTEEN,
    },
    cells: [21, 70],
    initial: Object.fromEntries(SIXTEEN.map((q, k) => [q, `2 + sin(${k}*x*y)`])),
  },
];

/** The solver, and the function that was last put into a core's table for it. */
async function withEmitted(problem, options) {
  const set = vi.spyOn(WebAssembly.Table.prototype, 'set');
  const solver = await createSolver(problem, { backend: 'wasm', ...options });
  expect(set).toHaveBeenCalledTimes(2);
  const [, evaluate] = set.mock.lastCall;
  set.mockRestore();
  return [solver, evaluate];
}

function refuseToCompile() {
  const { prototype } = WebAssembly.Module;
  const refusal = vi.spyOn(WebAssembly, 'Module').mockImplementation(function refuse() {
    throw new WebAssembly.CompileError('Code generation is disallowed.');
  });
  return Object.assign(refusal, { prototype });
}

test.each(['f64', 'f32'])('in %s, a host that refuses to compile gets the same bits', async (precision) => {
  for (const problem of PROBLEMS) {
    const [emitted] = await withEmitted(problem, { precision });
    const refusal = refuseToCompile();
    const interpreted = await createSolver(problem, { precision, module: MODULES[precision] });
    expect(refusal).toHaveBeenCalledOnce();
    refusal.mockRestore();
    for (const solver of [emitted, interpreted]) solver.step(9);
    expect(interpreted.solution()).toEqual(emitted.solution());
    expect(interpreted.backend).toBe('wasm');
  }
});

test('a row is emitted unless it has a function or reads the time', async () => {
  const takes = async (term) => {
    const [, evaluate] = await withEmitted(wavesWith(term));
    return [FLUX, SPEEDS, FLUX | SPEEDS | POSITIVE].map((rows) => evaluate(rows, 0, 0, ZEROS, 0, 0));
  };
  for (const term of TERMS) expect(await takes(term)).toEqual([1, 1, 1]);
  for (const term of ['exp(p)', 'p^1.3', 'p * t']) expect(await takes(term)).toEqual([0, 1, 0]);
});

test('after an update no thread runs the old formulas, also if the new ones cannot be compiled', async () => {
  const problem = wavesWith('p*v', { cells: 2 ** 16 });
  const refusal = refuseToCompile();
  const interpreted = await createSolver(problem, { module: MODULES.f64 });
  refusal.mockRestore();
  const threaded = await createSolver(problem, { threads: 2 });
  expect(threaded.threads).toBe(2);
  for (const [c, compiles] of [
    [2, true],
    [3, false],
    [0.5, true],
  ]) {
    for (const solver of [interpreted, threaded]) {
      if (solver === interpreted || !compiles) refuseToCompile();
      solver.update({ parameters: { c } });
      vi.restoreAllMocks();
      solver.step(20);
    }
    expect(Buffer.from(threaded.save()).equals(interpreted.save())).toBe(true);
  }
  threaded.dispose();
});
