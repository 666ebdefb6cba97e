// Compiled against dist/ by types.test.ts, and never run.
import { createSolver, type Problem, solve } from 'tvd-solver';
import { presets } from 'tvd-solver/presets';

const scalar = await solve({ equation: 'burgers', cells: 9, initial: (x) => x * x, endTime: 1 });
scalar.u satisfies Float64Array;
scalar.y satisfies undefined;
// @ts-expect-error A scalar law has no density.
scalar.density;

const gas = await solve(presets.sod.problem, { onFrame: ({ pressure }) => pressure[0] });
[gas.density, gas.velocity, gas.pressure] satisfies Float64Array[];
// @ts-expect-error A system has no u.
gas.u;

const water = await createSolver({
  equation: { name: 'shallow-water', gravity: 1 },
  cells: [4, 4],
  initial: { depth: (x, y) => x + y },
});
[water.y, water.values('velocityY')] satisfies Float64Array[];
[water.diagnostics().momentumX, water.diagnostics().max.depth] satisfies number[];
// @ts-expect-error In 2-D the velocity has two components.
water.values('velocity');
// @ts-expect-error Only conserved variables are stored.
water.view('velocityX');

(await solve(presets.kpp.problem)).y satisfies Float64Array;
(await createSolver({ equation: 'traffic', initial: [0, 1] })).diagnostics().totalVariation satisfies number;
(await solve(JSON.parse('{}') as Problem)).u satisfies Float64Array;
// @ts-expect-error There is no such limiter.
await solve({ equation: 'burgers', initial: 0, limiter: 'lagrang' });
