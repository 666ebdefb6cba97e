// node time-reference.mjs PROBLEM: prints the median milliseconds that the reference backend takes for a step.
import { createSolver } from 'tvd-solver';

const solver = await createSolver(JSON.parse(process.argv[2]), { backend: 'reference' });

function timeStepsFor(milliseconds) {
  const times = [];
  for (let spent = 0; spent < milliseconds; spent += times.at(-1)) {
    const start = performance.now();
    solver.step();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

// The first call warms up.
timeStepsFor(300);
console.log(timeStepsFor(150));
