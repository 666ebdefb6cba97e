// The standalone module in an engine that has no JavaScript: wabt's interpreter, with a second module as the host.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Equation, Key, Status } from '../../assembly/abi';
import { createSolver } from '../../src/index';
import { project, run } from './support';

const CELLS = 100;
const hump = (x) => 4 * x * (1 - x) + 0.25;
const PROBLEMS = {
  Burgers: { equation: 'burgers', initial: hump },
  ShallowWater: { equation: 'shallow-water', initial: { depth: hump } },
};

function hostOf(precision, bytes) {
  const address = `(i32.add (call $state (i32.const 0)) (i32.mul (local.get 0) (i32.const ${bytes})))`;
  return `(module $host
    (import "tvd" "memory" (memory 0))
    (import "tvd" "tvd_state" (func $state (param i32) (result i32)))
    (func (export "write") (param i32 ${precision}) (${precision}.store ${address} (local.get 1)))
    (func (export "read") (param i32) (result ${precision}) (${precision}.load ${address})))`;
}

test.each([
  ['Burgers', 'f64', 'tvd.wasm'],
  ['Burgers', 'f32', 'tvd-f32.wasm'],
  ['ShallowWater', 'f64', 'tvd.wasm'],
])("spectest-interp gives Node's bits for %s in %s", async (equation, precision, file) => {
  const solver = await createSolver({ ...PROBLEMS[equation], cells: CELLS }, { precision });
  const initial = solver.values();
  solver.advanceTo(0.2);

  const binary = readFileSync(join(project, 'node_modules/tvd-solver/dist', file));
  const real = (value) => `(${precision}.const ${value})`;
  const answers = (status, name, ...parameters) =>
    `(assert_return (invoke $tvd "${name}" ${parameters.join(' ')}) (i32.const ${status}))`;
  const commands = [
    answers(Status.BadOrder, 'tvd_step', '(i32.const 1)'),
    answers(Status.BadArgument, 'tvd_set', `(i32.const ${Key.CellsX})`, '(f64.const nan)'),
    answers(Status.Ok, 'tvd_set', `(i32.const ${Key.Equation})`, `(f64.const ${Equation[equation]})`),
    answers(Status.Ok, 'tvd_set', `(i32.const ${Key.CellsX})`, `(f64.const ${CELLS})`),
    answers(Status.Ok, 'tvd_configure'),
    ...Array.from(initial, (value, cell) => `(invoke $host "write" (i32.const ${cell}) ${real(value)})`),
    answers(Status.Ok, 'tvd_advance', '(f64.const 0.2)', '(i32.const 1000)'),
    ...Array.from(solver.values(), (u, cell) => `(assert_return (invoke $host "read" (i32.const ${cell})) ${real(u)})`),
  ];
  const modules = [
    `(module $tvd binary "${binary.toString('hex').replace(/../g, '\\$&')}")`,
    '(register "tvd" $tvd)',
    hostOf(precision, solver.view().BYTES_PER_ELEMENT),
  ];
  writeFileSync(join(project, 'solve.wast'), [...modules, ...commands].join('\n'));
  run('wast2json', ['solve.wast']);
  const [, passed, total] = run('spectest-interp', ['solve.json']).match(/(\d+)\/(\d+) tests passed/);
  expect(passed).toBe(total);
  expect(Number(total)).toBeGreaterThanOrEqual(commands.length);
});
