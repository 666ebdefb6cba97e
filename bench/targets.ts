// Each aim of the project as a ratio of two times.
import { cellCountOf, headline, solverContestant, valuesAfter } from '../src/cli/bench/contestants';
import { type Contestant, race } from '../src/cli/bench/race';
import { figure, table } from '../src/cli/bench/table';
import type { Problem } from '../src/index';
import { plainContestant } from './plain';
import { flatWater, flood, gas, MILLION, rough, typedGas, waterOverHills } from './problems';
import { peakMemory, processContestant, referenceContestant } from './processes';

const CELLS = 2 ** 16;
const SIDE = 512;

/** A pulse advected until its tails reach the subnormal numbers. */
async function agedPulse(): Promise<Problem> {
  const problem = { equation: 'advection', cells: 2 ** 13, initial: 'x > 0.25 && x < 0.5' } as const;
  const initial = await valuesAfter(problem, 4000);
  if (!initial.some((u) => u !== 0 && Math.abs(u) < 2 ** -1022)) throw new Error('The pulse has no subnormal tail.');
  return { ...problem, initial };
}

type Pair = () => Promise<[measured: Contestant, yardstick: Contestant]>;

function againstPlain(
  problem: Problem,
  contestant: (problem: Problem) => Contestant | Promise<Contestant> = solverContestant,
): Pair {
  return async () => [
    await contestant(problem),
    await plainContestant(headline(Math.min(cellCountOf(problem), MILLION))),
  ];
}

function against(problem: Problem, other: Problem): Pair {
  return async () => [await solverContestant(problem), await solverContestant(other)];
}

/** `gain` is the least speed-up, and `cost` the largest ratio of times, that is aimed for. */
const TARGETS: [measure: string, aim: { gain: number } | { cost: number }, pair: Pair][] = [
  [
    'Random data of both signs, against plain.mjs',
    { gain: 4 },
    async () => [await solverContestant(rough(CELLS), {}, 10), await plainContestant(rough(CELLS), 10)],
  ],
  [
    'five-point advection with mc, against plain.mjs',
    { gain: 12 },
    againstPlain({ ...headline(MILLION), equation: 'advection', limiter: 'mc', integrator: 'five-point' }),
  ],
  [
    'The formula u^2/2, against built-in Burgers',
    { cost: 2 },
    against({ ...headline(MILLION), equation: { name: 'custom', flux: 'u^2/2' } }, headline(MILLION)),
  ],
  ['2^27 cells, against 2^16', { cost: 1.25 }, against(headline(2 ** 27), headline(2 ** 16))],
  [
    'A square pulse with subnormal tails, against smooth data',
    { cost: 1.25 },
    async () => against(await agedPulse(), { ...headline(2 ** 13), equation: 'advection' })(),
  ],
  [
    'Burgers with mc and hancock, against plain.mjs',
    { cost: 0.11 },
    againstPlain({ ...headline(CELLS), limiter: 'mc', integrator: 'hancock' }),
  ],
  [
    'A typed-in limiter, against minmod',
    { cost: 2 },
    against(
      { ...headline(CELLS), limiter: { name: 'custom', phi: 'max(0, min(r, 1))' } },
      { ...headline(CELLS), limiter: 'minmod' },
    ),
  ],
  [
    'The flux exp(u), against Burgers',
    { cost: 4 },
    against({ ...headline(CELLS), equation: { name: 'custom', flux: 'exp(u)' } }, headline(CELLS)),
  ],
  [
    'Burgers with the source -0.1*u, against none',
    { cost: 2 },
    against({ ...headline(CELLS), source: '-0.1*u' }, headline(CELLS)),
  ],
  [
    'Advection at a speed that varies in space, against a constant one',
    { cost: 2.5 },
    against(
      { ...headline(CELLS), equation: { name: 'advection', speed: '1 + 0.5 * sin(2*pi*x)' } },
      { ...headline(CELLS), equation: 'advection' },
    ),
  ],
  ['1-D Euler, against plain.mjs', { cost: 1 }, againstPlain(gas(CELLS))],
  ['1-D Euler with weno5, against plain.mjs', { cost: 10 }, againstPlain({ ...gas(CELLS), limiter: 'weno5' })],
  [
    '1-D Euler typed as formulas, against built-in with hll',
    { cost: 2 },
    against(typedGas(CELLS), { ...gas(CELLS), numericalFlux: 'hll' }),
  ],
  [
    '2-D Burgers, 2048 x 2048, against plain.mjs',
    { cost: 0.6 },
    againstPlain({ equation: 'burgers', cells: [2048, 2048], initial: '0.25 + 0.5 * sin(2*pi*(x + y))' }),
  ],
  ['2-D Euler, 512 x 512, against plain.mjs', { cost: 2.4 }, againstPlain(gas([SIDE, SIDE]))],
  [
    '2-D Euler without splitting, against plain.mjs',
    { cost: 6 },
    againstPlain({ ...gas([SIDE, SIDE]), splitting: 'none' }),
  ],
  ['2-D shallow water, 512 x 512, against plain.mjs', { cost: 1.8 }, againstPlain(flatWater(SIDE))],
  [
    '2-D shallow water with a bed and friction, against flat',
    { cost: 1.6 },
    against(waterOverHills(SIDE), flatWater(SIDE)),
  ],
  ['A flood that wets a tenth of its mesh, against all', { cost: 0.3 }, against(flood(SIDE, 0.1), flood(SIDE, 1))],
  ['The reference on Burgers, against plain.mjs', { cost: 5 }, againstPlain(headline(CELLS), referenceContestant)],
  ['The reference on 1-D Euler, against plain.mjs', { cost: 40 }, againstPlain(gas(CELLS), referenceContestant)],
  [
    'Import, compile and a small run (ms), against an empty process',
    { cost: 1.5 },
    async () => [processContestant('bench/start-up/small-run.mjs'), processContestant('bench/start-up/empty.mjs')],
  ],
];

const MEMORY = 'Peak memory at 2^26 cells (MB), against 17 bytes a cell + 100 MB';

function memoryRow(): string[] {
  const cells = 2 ** 26;
  const [peak, allowed] = [peakMemory(cells) / 1e6, (17 * cells) / 1e6 + 100];
  return [
    MEMORY,
    figure(peak),
    figure(allowed),
    `cost ${figure(peak / allowed)}`,
    `at most 1${peak <= allowed ? '' : ', missed'}`,
  ];
}

export async function targets(only: RegExp): Promise<string> {
  const rows: string[][] = [];
  for (const [measure, aim, pair] of TARGETS.filter(([measure]) => only.test(measure))) {
    const [measured, yardstick] = await pair();
    const times = race({ measured, yardstick }, 250);
    const cost = times.measured / times.yardstick;
    const [ratio, goal, isMet] =
      'gain' in aim
        ? [`gain ${figure(1 / cost)}`, `at least ${aim.gain}`, 1 / cost >= aim.gain]
        : [`cost ${figure(cost)}`, `at most ${aim.cost}`, cost <= aim.cost];
    rows.push([measure, figure(times.measured), figure(times.yardstick), ratio, isMet ? goal : `${goal}, missed`]);
  }
  if (only.test(MEMORY)) rows.push(memoryRow());
  return `Nanoseconds per cell and step, on one thread.\n\n${table(['Measure', 'Solver', 'Yardstick', 'Ratio', 'Aim'], rows)}`;
}
