// An engine has room for some 13,000 WebAssembly memories, and its collector does not count shared ones.
import { expect, test } from 'vitest';
import { run } from './support';

const print = (body) =>
  run(process.execPath, ['--input-type=module', '-e', `import { createSolver } from 'tvd-solver'; ${body}`]);

test('more solvers than there can be WebAssembly memories may be forgotten', () => {
  const body = `const backends = new Set();
    for (let count = 0; count < 15_000; count++) backends.add((await createSolver({ equation: 'burgers', initial: [1] })).backend);
    console.log(...backends);`;
  expect(print(body)).toBe('wasm\n');
});

test('the shared memory of forgotten solvers does not pile up', () => {
  const body = `for (let count = 0; count < 30; count++) (await createSolver({ equation: 'burgers', cells: 2 ** 22, initial: 1 }, { threads: 2 })).step();
    console.log(process.memoryUsage().rss / (16 * 2 ** 22));`;
  expect(Number(print(body))).toBeLessThan(15);
});
