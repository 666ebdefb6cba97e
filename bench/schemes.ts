// Every choice in turn, so that no slow path hides.
import { headline, solverContestant } from '../src/cli/bench/contestants';
import { race } from '../src/cli/bench/race';
import { figure, table } from '../src/cli/bench/table';
import type { Problem } from '../src/index';
import { INTEGRATORS, LIMITERS, SCALAR_EQUATIONS, SCALAR_FLUXES } from '../src/problem/names';
import { referenceContestant } from './processes';

const CELLS = 2 ** 16;
const WATER = { equation: 'shallow-water', initial: { depth: '1 + 0.2 * sin(2*pi*x)' } } as const;
const GAS = {
  equation: 'euler',
  initial: { density: '1 + 0.2 * sin(2*pi*x)', pressure: '1 + 0.1 * cos(2*pi*x)' },
} as const;

type Change = [label: string, change: Partial<Problem>];

const CHANGES: Change[] = [
  ...LIMITERS.filter((name) => name !== 'muscl').map((limiter): Change => [`limiter ${limiter}`, { limiter }]),
  ['limiter max(0, min(r, 1))', { limiter: { name: 'custom', phi: 'max(0, min(r, 1))' } }],
  ...SCALAR_FLUXES.slice(1).map((numericalFlux): Change => [`flux ${numericalFlux}`, { numericalFlux }]),
  ...INTEGRATORS.slice(1).map((integrator): Change => [`integrator ${integrator}`, { integrator }]),
  [
    'integrator modified-predictor-corrector, implicit',
    { integrator: { name: 'modified-predictor-corrector', implicit: true } },
  ],
  ...SCALAR_EQUATIONS.filter((name) => name !== 'burgers').map(
    (equation): Change => [`equation ${equation}`, { equation }],
  ),
  ...['sin(u)', 'exp(u)'].map((flux): Change => [`equation ${flux}`, { equation: { name: 'custom', flux } }]),
  ...(['hll', 'rusanov'] as const).map(
    (numericalFlux): Change => [`shallow-water, ${numericalFlux}`, { ...WATER, numericalFlux }],
  ),
  ...(['hllc', 'hll', 'rusanov'] as const).map(
    (numericalFlux): Change => [`euler, ${numericalFlux}`, { ...GAS, numericalFlux }],
  ),
];

export async function schemes(): Promise<string> {
  const rows: string[][] = [];
  for (const [label, change] of CHANGES) {
    const problem = { ...headline(CELLS), ...change };
    const times = race(
      {
        double: await solverContestant(problem, {}, 16),
        single: await solverContestant(problem, { precision: 'f32' }, 16),
        reference: referenceContestant(problem),
      },
      20,
    );
    rows.push([label, ...Object.values(times).map(figure)]);
  }
  return `Nanoseconds per cell and step: the headline problem on 2^16 cells with one choice changed.\n\n${table(['Choice', 'f64', 'f32', 'Reference'], rows)}`;
}
