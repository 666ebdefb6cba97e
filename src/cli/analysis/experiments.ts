import { errorNorms, type Norms, truncationErrors } from '../../analysis';
import { observedOrder } from '../../analysis/norms';
import { presets } from '../../presets';
import { compile } from '../../problem/formula/evaluate';
import { parseFormula } from '../../problem/formula/parse';
import type { IntegratorName, LimiterName, Problem, SolverOptions } from '../../problem/types';
import { solve } from '../../solver/solve';

export interface Experiment {
  experiment: number;
  integrator: IntegratorName;
  courant: number;
}

export interface Measurement extends Experiment, Norms {
  limiter: LimiterName;
  cells: number;
  /** The size of the discrete truncation error at the maximum, x = 1/2, at time 0. */
  truncation: number;
}

export type Measure = keyof Norms | 'truncation';

/** The four experiments of section 6. */
export const EXPERIMENTS: readonly Experiment[] = [
  { experiment: 1, integrator: 'five-point', courant: 1 / 2 },
  { experiment: 2, integrator: 'predictor-corrector', courant: 1 / 2 },
  { experiment: 3, integrator: 'heun', courant: 1 / 2 },
  { experiment: 4, integrator: 'heun', courant: 1 / 4 },
];

/** (i) to (viii) of section 6. */
export const PAPER_LIMITERS: readonly LimiterName[] = [
  'upwind',
  'lax-wendroff',
  'mc',
  'minmod',
  'superbee',
  'lagrange',
  'minmod-abs',
  'uno2',
];

/** (6.6) */
export const MESHES = [8, 16, 32, 64, 128, 256, 512, 1024];

/** (6.4), with period 1. */
export function paperProfile(): (x: number) => number {
  const at = compile(parseFormula(presets.paper.problem.initial, ['x'], 'initial'));
  return (x) => at(x - Math.floor(x));
}

/** (6.1)-(6.5), with the cells centred on the nodes x = j h of (6.7). */
export function paperProblem({ integrator, courant }: Experiment, limiter: LimiterName, cells: number): Problem {
  return {
    equation: 'advection',
    domain: [-0.5 / cells, 1 - 0.5 / cells],
    cells,
    initial: paperProfile(),
    limiter,
    integrator,
    dt: courant / cells,
    endTime: 1,
  };
}

export async function measure(
  experiment: Experiment,
  limiter: LimiterName,
  cells: number,
  options: SolverOptions,
): Promise<Measurement> {
  const problem = paperProblem(experiment, limiter, cells);
  const { x, u } = await solve(problem, options);
  const { discrete } = await truncationErrors(problem, options);
  // After one period the exact solution is the initial one.
  const norms = errorNorms(u, x.map(paperProfile()), 1 / cells);
  return { ...experiment, limiter, cells, ...norms, truncation: Math.abs(discrete[cells / 2]) };
}

export async function runExperiments(options: SolverOptions): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const experiment of EXPERIMENTS) {
    for (const limiter of PAPER_LIMITERS) {
      for (const cells of MESHES) measurements.push(await measure(experiment, limiter, cells, options));
    }
  }
  return measurements;
}

export function curveOf(measurements: readonly Measurement[], experiment: number, limiter: LimiterName): Measurement[] {
  return measurements.filter((row) => row.experiment === experiment && row.limiter === limiter);
}

/** The order between the mesh of `from` cells and the finest one. */
export function orderOf(curve: readonly Measurement[], of: Measure, from: number): number {
  const [coarse, fine] = [curve.find(({ cells }) => cells === from) as Measurement, curve[curve.length - 1]];
  return observedOrder(coarse[of], fine[of], fine.cells / from);
}

export function measurementsCsv(measurements: readonly Measurement[]): string {
  const lines = measurements.map(({ experiment, integrator, courant, limiter, cells, l1, l2, linf, truncation }) =>
    [
      experiment,
      integrator,
      courant,
      limiter,
      cells,
      ...[l1, l2, linf, truncation].map((error) => error.toExponential(6)),
    ].join(),
  );
  return `experiment,integrator,courant,limiter,cells,l1,l2,linf,truncation\n${lines.join('\n')}\n`;
}
