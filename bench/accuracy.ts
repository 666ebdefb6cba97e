// Error against run time, which is what a scheme is chosen by.
import { writeFileSync } from 'node:fs';
import { errorNorms, exactSolution } from '../src/analysis/index';
import { median } from '../src/cli/bench/race';
import { figure, table } from '../src/cli/bench/table';
import { createSolver, type Problem } from '../src/index';
import { lineChart } from '../src/plot/chart';
import { presets } from '../src/presets/index';

const PROBLEMS: Record<string, Problem> = { Smooth: presets['burgers-sine'].problem, Shocked: presets.burgers.problem };
const MESHES = [250, 500, 1000, 2000, 4000, 8000];
const SCHEMES: Pick<Problem, 'limiter' | 'integrator'>[] = [
  ...(['lagrange', 'mc', 'minmod', 'superbee', 'uno2'] as const).map((limiter) => ({
    limiter,
    integrator: 'heun' as const,
  })),
  ...(['predictor-corrector', 'ssprk3'] as const).map((integrator) => ({ limiter: 'lagrange' as const, integrator })),
  ...(['five-point', 'hancock'] as const).map((integrator) => ({ limiter: 'mc' as const, integrator })),
  { limiter: 'upwind', integrator: 'euler' },
];

/** The median milliseconds of five runs, and the L1 error against the exact cell averages. */
async function measure(problem: Problem & { cells: number; endTime: number }): Promise<[number, number]> {
  const exact = exactSolution(problem)?.onMesh(problem.endTime).u;
  if (!exact) throw new Error('The problem has no exact solution.');
  const times: number[] = [];
  let error = 0;
  while (times.length < 5) {
    const solver = await createSolver(problem, { backend: 'wasm' });
    const start = performance.now();
    solver.advanceTo(problem.endTime);
    times.push(performance.now() - start);
    error = errorNorms(solver.values(), exact, solver.x[1] - solver.x[0]).l1;
  }
  return [median(times), error];
}

export async function accuracy(plotFile?: string): Promise<string> {
  const panels = [];
  for (const [title, problem] of Object.entries(PROBLEMS)) {
    const series = [];
    for (const scheme of SCHEMES) {
      const points: [number, number][] = [];
      // The finest mesh goes first, and warms the code up for the short runs.
      for (const cells of [...MESHES].reverse()) {
        points.unshift(
          await measure({ ...problem, ...scheme, cells, endTime: problem.endTime ?? 0, sampling: 'average' }),
        );
      }
      series.push({ label: `${scheme.limiter}, ${scheme.integrator}`, points, markers: true });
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
      lineChart({
        title: "Error against run time for Burgers' equation",
        panels,
        columns: 2,
        panelWidth: 480,
        panelHeight: 420,
      }),
    );
  const [smooth, shocked] = panels;
  const rows = smooth.series.map(({ label }, index) => [
    label,
    ...[smooth, shocked].flatMap(({ series }) => {
      const [time, error] = series[index].points[MESHES.length - 1];
      return [error.toExponential(1), figure(time)];
    }),
  ]);
  return `On ${MESHES.at(-1)} cells.\n\n${table(['Scheme', 'Smooth: L1 error', 'ms', 'Shocked: L1 error', 'ms'], rows)}`;
}
