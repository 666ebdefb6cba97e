// The headline problem on meshes of each size, on smooth and on rough data.
import { checkAgreement, headline, solverContestant, valuesAfter } from '../src/cli/bench/contestants';
import { type Contestant, race } from '../src/cli/bench/race';
import { figure, table } from '../src/cli/bench/table';
import { plainContestant } from './plain';
import { MILLION, rough } from './problems';
import { compileNative, nativeContestant, referenceContestant } from './processes';

/** Few enough that the noise stays rough. */
const ROUGH_STEPS = 10;
const HEADING = [
  'Cells',
  'WASM',
  'plain.mjs',
  'plain.c',
  'Reference',
  '2 threads',
  'f32',
  'Rough: WASM',
  'Rough: plain.c',
];

async function rowFor(exponent: number, hasCompiler: boolean): Promise<string[]> {
  const cells = 2 ** exponent;
  const problem = headline(cells);
  checkAgreement('One thread and two', await valuesAfter(problem, 2, { threads: 2 }), await valuesAfter(problem, 2), 0);
  const contestants: Record<string, Contestant> = {
    wasm: await solverContestant(problem),
    plain: await plainContestant(problem),
    threads: await solverContestant(problem, { threads: 2 }),
    single: await solverContestant(problem, { precision: 'f32' }),
  };
  if (hasCompiler) contestants.native = await nativeContestant('plain', problem, Math.max(4, (2 * MILLION) / cells));
  if (cells <= MILLION) contestants.reference = referenceContestant(problem);
  // On fewer cells those steps are over before the C program has warmed up.
  if (cells >= 2 ** 16 && cells <= 4 * MILLION) {
    contestants.rough = await solverContestant(rough(cells), {}, ROUGH_STEPS);
    if (hasCompiler) contestants.roughNative = await nativeContestant('plain-rough', rough(cells), ROUGH_STEPS);
  }
  const times = race(contestants);
  const entry = (name: string, unit?: string): string => {
    if (!times[name]) return '';
    return unit ? `${figure(times[name])} (${figure(times[name] / times[unit])})` : figure(times[name]);
  };
  const smooth = ['plain', 'native', 'reference', 'threads', 'single'].map((name) => entry(name, 'wasm'));
  return [`2^${exponent}`, entry('wasm'), ...smooth, entry('rough'), entry('roughNative', 'rough')];
}

export async function meshSizes(): Promise<string> {
  const hasCompiler = compileNative();
  const rows: string[][] = [];
  for (const exponent of [12, 14, 16, 18, 20, 22, 24]) rows.push(await rowFor(exponent, hasCompiler));
  const note = hasCompiler ? '' : ' No C compiler: plain.c is skipped.';
  return `Nanoseconds per cell and step; in parentheses, as a multiple of WASM's.${note}\n\n${table(HEADING, rows)}`;
}
