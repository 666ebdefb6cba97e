// node time-plain.mjs RATIO STEPS [restart] < cell values as f64: prints the median milliseconds that STEPS steps take.
// It has a process to itself because V8 slows all typed-array code once any WebAssembly memory has grown.
import { readFileSync } from 'node:fs';
import { plainSolver } from './plain.mjs';

const WARM_UP_MILLISECONDS = 50;
const [ratio, steps] = process.argv.slice(2).map(Number);
// V8 specialises the code to a lone solver, so there is only one unless the data must stay rough.
const restarts = process.argv[4] === 'restart';
const initial = new Float64Array(new Uint8Array(readFileSync(0)).buffer);

let solver;

function timeOneRun() {
  if (restarts || !solver) solver = plainSolver(initial, ratio);
  // The first step touches the new arrays, so that page faults are not timed.
  solver.step(1);
  const start = performance.now();
  solver.step(steps);
  return performance.now() - start;
}

for (let spent = 0; spent < WARM_UP_MILLISECONDS; ) spent += timeOneRun();
console.log([timeOneRun(), timeOneRun(), timeOneRun()].sort((a, b) => a - b)[1]);
