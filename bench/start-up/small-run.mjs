import { createSolver } from 'tvd-solver';

const solver = await createSolver(
  { equation: 'burgers', cells: 1000, initial: '0.25 + 0.5 * sin(2*pi*x)' },
  { backend: 'wasm' },
);
solver.step(100);
