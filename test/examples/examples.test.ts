// The examples, run in a project that has this package in its node_modules. test/hosts runs the page.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createSolver } from '../../src/index';
import { distance } from '../core/support';

const project = mkdtempSync(join(tmpdir(), 'tvd-examples-'));
const node = (...args) => execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
const initial = (x) => 0.25 + 0.5 * Math.sin(2 * Math.PI * x);

beforeAll(() => {
  cpSync('examples', project, { recursive: true });
  for (const path of ['package.json', 'dist', 'assembly'])
    cpSync(path, join(project, 'node_modules/tvd-solver', path), { recursive: true });
});
afterAll(() => rmSync(project, { recursive: true }));

test('the Node script finds the shock, which starts at 1/2 and moves at the mean speed', () => {
  const [, position] = node('node.mjs').match(/shock is at x = (.*)/);
  expect(Math.abs(Number(position) - (0.5 + 0.25 * 0.6))).toBeLessThan(0.0011);
});

test('the bare host keeps the mass, and u is constant along characteristics', () => {
  const [, u] = node('bare-wasm.mjs').match(/At t = 0.6 the mass is 0.250000000000, and u\(0.4\) = (.*)/);
  expect(Number(u)).toBeCloseTo(initial(0.4005 - 0.6 * Number(u)), 3);
});

test('the AssemblyScript program compiles as its comment says, and steps like the reference', async () => {
  const source = readFileSync('examples/assemblyscript/burgers.ts', 'utf8');
  const flags = source.match(/npx asc burgers.ts (.*)/)[1].split(' ');
  node(resolve('node_modules/assemblyscript/bin/asc.js'), 'assemblyscript/burgers.ts', ...flags);
  const { exports } = (await WebAssembly.instantiate(readFileSync(join(project, 'burgers.wasm')))).instance;

  const problem = { equation: 'burgers', cells: 1000, initial, integrator: 'euler', dt: 0.0004 };
  const reference = await createSolver(problem, { backend: 'reference' });
  const u = new Float64Array(exports.memory.buffer, exports.state(), 1000);
  u.set(reference.values());
  reference.step(50);
  for (let step = 0; step < 50; step++) exports.step(0.4);
  expect(distance(u, reference.values())).toBeLessThan(1e-13);
});
