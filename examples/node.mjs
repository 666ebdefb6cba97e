// Burgers' equation: a sine wave steepens into a shock. Run with: node node.mjs
import { solve } from 'tvd-solver';

const { x, u, steps } = await solve({
  equation: 'burgers',
  cells: 1000,
  initial: '0.25 + 0.5 * sin(2*pi*x)',
  endTime: 0.6,
});

const drops = u.slice(1).map((value, j) => u[j] - value);
const shock = drops.indexOf(Math.max(...drops));
console.log(`After ${steps} steps the shock is at x = ${((x[shock] + x[shock + 1]) / 2).toFixed(3)}`);
