import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { basename } from 'node:path';
import { invalid } from '../../errors';
import { quote } from '../../problem/messages';
import { resolveProblem } from '../../problem/resolve';
import type { Problem } from '../../problem/types';
import type { Engine } from '../../solver/engine';
import { openEngine } from '../../solver/open';
import { restoreEngine } from '../../solver/restore';
import { checkWritable, replacedFile } from '../atomic-file';
import { numberOrText } from '../flag-values';
import { readFrom } from '../input-file';
import { loadKeys, loadProblem } from '../problem-flags';
import { report } from '../terminal';
import { checkPaths } from './check-paths';
import { formatOf } from './formats';
import { type Output, outputsFor } from './outputs';
import { checkPlotName, plotOutput } from './plot-output';
import { type Plan, Runner } from './runner';
import { stopsOf } from './schedule';
import { heading, momentOf, summary, writtenFiles } from './summary';

export const DEFAULT_CHECKPOINT_SECONDS = 300;

interface RunFlags {
  initialFile?: string;
  out?: string[];
  format?: string;
  plot?: string;
  checkpoint?: string;
  checkpointEvery?: string;
  resume?: string;
  quiet?: boolean;
}

interface Start {
  solver: Engine;
  title: string;
  /** Kept only for a plot, since it may hold a full-size array. */
  problem?: Problem;
}

async function start(source: string | undefined, flags: RunFlags): Promise<Start> {
  if (flags.resume !== undefined) {
    const { keys, options } = await loadKeys(source, flags);
    const solver = await readFrom(flags.resume, (bytes) => restoreEngine(bytes, { ...options, problem: keys }));
    return { solver, title: basename(source ?? flags.resume) };
  }
  const { problem, options, title } = await loadProblem(source, flags);
  const solver = await openEngine(resolveProblem(problem, options.precision), options);
  return { solver, title, problem: flags.plot === undefined ? undefined : problem };
}

async function checkpointOf(
  { checkpoint: path, checkpointEvery }: RunFlags,
  inputs: string[],
): Promise<Plan['checkpoint']> {
  const seconds = checkpointEvery === undefined ? DEFAULT_CHECKPOINT_SECONDS : numberOrText(checkpointEvery);
  if (typeof seconds !== 'number' || !(seconds >= 0)) {
    throw invalid('checkpointEvery', `expected a number of seconds, 0 or more, not ${quote(seconds)}.`);
  }
  if (path === undefined) {
    if (checkpointEvery === undefined) return undefined;
    throw invalid('checkpointEvery', 'it needs --checkpoint, with the name of the file.');
  }
  await checkWritable(path);
  const file = await replacedFile(path);
  if (file === undefined && path !== '/dev/null') throw invalid('checkpoint', `${quote(path)} is not a file.`);
  if ((await Promise.all(inputs.map(replacedFile))).some((input) => input !== undefined && input === file)) {
    throw invalid('checkpoint', `it would replace ${path}, which the run reads.`);
  }
  return { path, seconds };
}

async function outputsOf({ out = [], format, plot }: RunFlags, { solver, title, problem }: Start): Promise<Output[]> {
  const hasFrames = solver.problem.outputTimes !== undefined;
  const outputs: Output[] = [];
  for (const path of out) outputs.push(...(await outputsFor(path, formatOf(path, format), hasFrames)));
  if (plot !== undefined) outputs.push(await plotOutput(plot, solver, title, problem));
  // Streams go last, since a reader that closes its pipe ends the command.
  return outputs.sort((a, b) => Number(a.isStream) - Number(b.isStream));
}

async function runPlan({ solver, title }: Start, plan: Plan, { quiet }: RunFlags): Promise<void> {
  const before = quiet ? undefined : momentOf(solver);
  const runner = new Runner(solver, plan);
  await runner.run(() => quiet || report(heading(title, solver)));
  if (runner.stoppedBy) {
    const path = plan.checkpoint?.path;
    report(`Stopped at t = ${solver.time}, step ${solver.steps}. To go on, run the same command with --resume ${path}`);
    process.exitCode = 128 + constants.signals[runner.stoppedBy];
  } else if (before) {
    report(summary(solver, before, runner.seconds));
    const written = [...runner.written, ...(plan.checkpoint ? [plan.checkpoint.path] : [])];
    if (written.length > 0) report(writtenFiles(written));
  }
}

export async function run(source: string | undefined, flags: RunFlags): Promise<void> {
  // What can be checked without the solver comes first, since setting up a large mesh takes a while.
  if (flags.format !== undefined && !flags.out)
    throw invalid('format', 'it needs --out, with a file or - for standard output.');
  for (const path of flags.out ?? []) formatOf(path, flags.format);
  if (flags.plot !== undefined) checkPlotName(flags.plot);
  const inputs = [source, flags.initialFile].filter((path): path is string => path !== undefined && existsSync(path));
  const checkpoint = await checkpointOf(flags, inputs);

  const started = await start(source, flags);
  try {
    const stops = stopsOf(started.solver);
    const outputs = await outputsOf(flags, started);
    await checkPaths(outputs, stops, [...inputs, flags.resume, flags.checkpoint]);
    const showsProgress = !flags.quiet && process.stderr.isTTY === true && process.env.TERM !== 'dumb';
    await runPlan(started, { stops, outputs, checkpoint, showsProgress }, flags);
  } finally {
    started.solver.dispose();
  }
}
