// Error against run time, which is what a scheme is chosen by.
import { writeFileSync } from 'node:fs';
import { errorNorms, exactSolution } from '../src/analysis/index';
import { figure, table } from '../src/cli/bench/table';
import { createSolver, type Problem } from '../src/index';
import { lineChart } from '../src/plot/chart';
import { presets } from '../src/presets/index';

type Scheme = Pick<Problem, 'limiter' | 'integrator'>;
type Point = [milliseconds: number, error: number];

const SCALAR: Scheme[] = [
  { limiter: 'lagrange', integrator: 'heun' },
  { limiter: 'mc', integrator: 'heun' },
  { limiter: 'minmod', integrator: 'heun' },
  { limiter: 'mc', integrator: 'five-point' },
  { limiter: 'mc', integrator: 'hancock' },
  { limiter: 'weno5', integrator: 'ssprk3' },
];
const SYSTEM: Scheme[] = [
  { limiter: 'mc', integrator: 'hancock' },
  { limiter: 'superbee', integrator: 'hancock' },
  { limiter: 'minmod', integrator: 'hancock' },
  { limiter: 'mc', integrator: 'heun' },
  { limiter: 'weno5', integrator: 'ssprk3' },
];

const DENSITY_WAVE: Problem = {
  equation: 'euler',
  initial: { density: '1 + 0.2 * sin(2*pi*x)', velocity: 1, pressure: 1 },
  endTime: 1,
};

/** Each with the L1 error of its first field that is to be reached. */
const CASES: [title: string, problem: Problem, schemes: Scheme[], goal: number][] = [
  ['Burgers, smooth', presets['burgers-sine'].problem, SCALAR, 3e-8],
  ['Burgers, shocked', presets.burgers.problem, SCALAR, 2e-4],
  ['Euler, smooth', DENSITY_WAVE, SYSTEM, 3e-8],
  ['Euler, shocked', presets.sod.problem, SYSTEM, 2e-4],
];

/** No finer mesh is tried after a run of this many milliseconds. */
const LONGEST = 1000;

/** The least time of three runs, and the error against the exact cell averages. */
async function measure(problem: Problem): Promise<Point> {
  const endTime = problem.endTime as number;
  const exact = exactSolution(problem)?.onMesh(endTime) as Record<string, Float64Array> | undefined;
  if (!exact) throw new Error('The problem has no exact solution.');
  const times: number[] = [];
  let error = 0;
  while (times.length < 3) {
    const solver = await createSolver(problem, { backend: 'wasm' });
    const start = performance.now();
    solver.advanceTo(endTime);
    times.push(performance.now() - start);
    error = errorNorms(solver.values(), exact[solver.fields[0]], solver.x[1] - solver.x[0]).l1;
    solver.dispose();
  }
  return [Math.min(...times), error];
}

/** Doubles the mesh until the goal is passed. */
async function refine(problem: Problem, goal: number): Promise<Point[]> {
  // This warms the code up for the short runs.
  await measure({ ...problem, cells: 1000 });
  const points: Point[] = [];
  for (let cells = 64; !points.some(([time, error]) => error < goal || time > LONGEST); cells *= 2) {
    points.push(await measure({ ...problem, cells }));
  }
  return points;
}

/** On the straight line between the last two points, in logarithms. */
function timeTo(goal: number, points: Point[]): string {
  const [[time, error], [timeBefore, errorBefore] = [time, error]] = [...points].reverse();
  if (error >= goal || points.length === 1) return `${error >= goal ? 'over' : 'under'} ${figure(time)}`;
  return figure(time * (timeBefore / time) ** (Math.log(goal / error) / Math.log(errorBefore / error)));
}

export async function accuracy(plotFile?: string): Promise<string> {
  const panels = [];
  const rows = new Map<string, string[]>();
  for (const [column, [title, problem, schemes, goal]] of CASES.entries()) {
    const series = [];
    for (const scheme of schemes) {
      const label = `${scheme.limiter}, ${scheme.integrator}`;
      const points = await refine({ ...problem, ...scheme, sampling: 'average' }, goal);
      const row = rows.get(label) ?? [label, ...CASES.map(() => '')];
      row[column + 1] = timeTo(goal, points);
      rows.set(label, row);
      series.push({ label, points, markers: true });
    }
    panels.push({
      title,
      x: { label: 'run time (ms)', log: 10 as const },
      y: { label: 'L1 error', log: 10 as const },
      series,
    });
  }
  if (plotFile)
    writeFileSync(
      plotFile,
      lineChart({ title: 'Error against run time', panels, columns: 2, panelWidth: 480, panelHeight: 360 }),
    );
  const heading = ['Scheme', ...CASES.map(([title, , , goal]) => `${title}: ${goal.toExponential()}`)];
  return `Milliseconds to reach an L1 error.\n\n${table(heading, [...rows.values()])}`;
}
