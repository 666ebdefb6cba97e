// The contestants and measures that need a process of their own.
import { execFileSync, spawnSync } from 'node:child_process';
import { cellCountOf, checkAgreement, headline, valuesAfter } from '../src/cli/bench/contestants';
import type { Contestant } from '../src/cli/bench/race';
import type { Problem } from '../src/index';

/** dt/dx in plain.c. */
const NATIVE_RATIO = 0.4;

export function compileNative(): boolean {
  const flags = ['-O3', '-ffast-math', '-march=native', 'bench/baselines/plain.c', '-lm', '-o'];
  const compiles = (...more: string[]): boolean => spawnSync('cc', [...flags, ...more]).status === 0;
  return compiles('build/plain') && compiles('build/plain-rough', '-include', 'bench/rough.h');
}

/** plain.c times its own loop, and prints one cell, which is checked against the solver on `problem`. */
export async function nativeContestant(program: string, problem: Problem, steps: number): Promise<Contestant> {
  const cells = problem.cells as number;
  const launch = (): number[] =>
    execFileSync(`build/${program}`, [String(cells), String(steps)], { encoding: 'utf8' })
      .split(' ')
      .map(Number);
  const expected = await valuesAfter({ ...problem, dt: NATIVE_RATIO / cells }, steps);
  checkAgreement('Plain C and the solver', [launch()[1]], [expected[Math.floor(cells / 3)]], 1e-11);
  return { work: cells * steps, run: () => (launch()[0] * cells * steps) / 1e6 };
}

function runNode(...flags: string[]): string {
  return execFileSync(process.execPath, flags, { encoding: 'utf8' });
}

/** As on a host with no SIMD, and like plain.mjs, it runs where no WebAssembly memory has grown and no other problem has run. */
export function referenceContestant(problem: Problem): Contestant {
  // As many steps as outlast a turn, so that a turn starts one process.
  const steps = 2 ** 24 / cellCountOf(problem);
  return { work: 2 ** 24, run: () => steps * Number(runNode('bench/time-reference.mjs', JSON.stringify(problem))) };
}

export function processContestant(file: string): Contestant {
  // Extra certificates add tens of milliseconds to any start, which would flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  return { work: 1e6, run: () => execFileSync(process.execPath, [file], { env }) };
}

/** The peak resident bytes of a process that creates a solver, steps and takes diagnostics. */
export function peakMemory(cells: number): number {
  const script = `import { createSolver } from './dist/index.js';
    const solver = await createSolver(${JSON.stringify(headline(cells))});
    solver.step(3);
    solver.diagnostics();
    const { readFileSync } = await import('node:fs');
    // On Linux maxRSS starts from that of the parent.
    const own = process.platform === 'linux' && /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
    console.log(own || process.resourceUsage().maxRSS);`;
  return 1024 * Number(runNode('--input-type=module', '-e', script));
}
