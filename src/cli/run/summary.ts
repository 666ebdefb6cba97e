import { rounded } from '../../problem/messages';
import { nameOf } from '../../problem/resolve';
import type { Diagnostics, Solver } from '../../solver/types';
import { duration } from './progress-bar';

export interface Moment {
  time: number;
  steps: number;
  diagnostics: Diagnostics;
}

const LABELS: Record<string, string> = { totalVariation: 'total variation' };

export function momentOf(solver: Solver): Moment {
  return { time: solver.time, steps: solver.steps, diagnostics: solver.diagnostics() };
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function heading(title: string, { problem, backend, precision, threads }: Solver): string {
  const { equation, cells, limiter, numericalFlux, integrator, cfl = 0, dt } = problem;
  const choices = [limiter, numericalFlux, integrator].map((choice) => choice && nameOf(choice));
  const step = dt === undefined ? `cfl ${rounded(cfl)}` : `dt ${dt}`;
  const name = title === nameOf(equation) ? title : `${title} (${nameOf(equation)})`;
  const mesh = typeof cells === 'number' ? counted(cells, 'cell') : `${cells?.join(' x ')} cells`;
  return `${name}: ${mesh}; ${choices.join(', ')}, ${step}; ${backend}, ${precision}, ${counted(threads, 'thread')}`;
}

/** A label and a number for each measure, and for a system for each field. */
function measuresOf({ diagnostics }: Moment): [string, number][] {
  return Object.entries(diagnostics).flatMap(([key, value]): [string, number][] => {
    const label = LABELS[key] ?? key;
    if (typeof value === 'number') return [[label, value]];
    return Object.entries<number>(value).map(([field, number]) => [`${label} of ${field}`, number]);
  });
}

function digits(value: number): string {
  return String(Number(value.toPrecision(10)));
}

/** `seconds` is the time spent on steps alone. */
export function summary(solver: Solver, before: Moment, seconds: number): string {
  const after = momentOf(solver);
  const final = measuresOf(after);
  const rows = [
    ['', `t = ${digits(before.time)}`, `t = ${digits(after.time)}`],
    ...measuresOf(before).map(([label, value], index) => [label, digits(value), digits(final[index][1])]),
  ];
  const width = Math.max(...rows.map(([label]) => label.length));
  const table = rows.map(
    ([label, ...values]) => label.padEnd(width) + values.map((text) => text.padStart(19)).join(''),
  );
  const steps = after.steps - before.steps;
  const cells = [solver.problem.cells ?? 0].flat().reduce((product, count) => product * count);
  const rate =
    steps > 0 ? `: ${Number(((cells * steps) / seconds / 1e6).toPrecision(3))} million cell updates per second` : '';
  const total = before.steps > 0 ? ` (${after.steps} in all)` : '';
  return [...table, `${counted(steps, 'step')}${total} in ${duration(seconds)}${rate}`].join('\n');
}

export function writtenFiles(paths: string[]): string {
  const shown = paths.length > 4 ? [paths[0], '...', ...paths.slice(-2)] : paths;
  return `Wrote ${shown.join(', ')}${paths.length > 4 ? ` (${paths.length} files)` : ''}`;
}
