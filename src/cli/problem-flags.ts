import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { type Command, Option, type OptionValues } from 'commander';
import { invalid } from '../errors';
import { readInitial } from '../io/read-initial';
import { readProblemKeys } from '../io/read-problem';
import { LIMITS } from '../limits';
import { type PresetName, presets } from '../presets';
import { quote, suggestion } from '../problem/messages';
import { nameOf } from '../problem/resolve';
import type { Problem, SolverOptions } from '../problem/types';
import { validateOptions, validateProblem } from '../problem/validate';
import { FLAG_GROUPS, FLAGS, flagName } from './flag-table';
import { numberOrText, parseFlag } from './flag-values';
import { readFrom } from './input-file';
import { type Draft, isRecord, override } from './overrides';
import { report } from './terminal';

export interface LoadedProblem {
  problem: Problem;
  options: SolverOptions;
  /** The preset, the file or the equation, for a heading. It may be the user's own text. */
  title: string;
}

const LIST_FLAGS = ['domain', 'cells', 'speed', 'outputTimes'].map(flagName);

/** Lets `--domain -1 1` mean `--domain -1,1`, which a variadic flag could not do without swallowing the preset. */
export function joinSpacedLists(words: readonly string[]): string[] {
  const joined: string[] = [];
  for (const word of words) {
    const continuesList = LIST_FLAGS.includes(joined.at(-2) ?? '') && typeof numberOrText(word) === 'number';
    joined.push(continuesList ? `${joined.pop()},${word}` : word);
  }
  return joined;
}

function presetHelp(): string {
  const lines = Object.entries(presets).map(([name, { description }]) => `  ${name.padEnd(18)}${description}`);
  return `\nPresets:\n${lines.join('\n')}`;
}

/** Adds the argument `[problem]` and a flag for each key. The action gets `(source, flags)` for `loadProblem`. */
export function addProblemFlags(command: Command): Command {
  command.argument('[problem]', 'a preset or a problem.json; flags override it');
  for (const [heading, flags] of Object.entries(FLAG_GROUPS)) {
    for (const [key, { argument, help }] of Object.entries(flags)) {
      const option = new Option(argument ? `${flagName(key)} <${argument}>` : flagName(key), help).helpGroup(heading);
      if (key === 'initial') option.argParser((text, earlier: string[] = []) => [...earlier, text]);
      command.addOption(option);
    }
  }
  return command.addHelpText('after', presetHelp);
}

/** The values of the flags that were given: those of the problem by key, and the solver's options. */
function readFlags(flags: OptionValues): { given: Draft; options: SolverOptions } {
  const entries = Object.entries(FLAGS)
    .filter(([key]) => flags[key] !== undefined)
    .map(([key, { parse }]) => {
      const values = [flags[key]].flat().map((text) => parseFlag(key, String(text), parse));
      return [key, values.every(isRecord) ? Object.assign({}, ...values) : values.at(-1)];
    });
  const { backend, precision, threads, ...given } = Object.fromEntries(entries);
  // The reference backend warns of threads that it cannot use, which a default should not cause.
  const isReference = backend === 'reference' || typeof WebAssembly !== 'object';
  const everyCore = isReference ? 1 : Math.min(availableParallelism(), LIMITS.threads);
  const options = { backend, precision, threads: threads ?? everyCore };
  validateOptions(options, ['backend', 'precision', 'threads']);
  return { given, options };
}

async function draftOf(source: string | undefined): Promise<Draft> {
  if (source === undefined) return {};
  if (Object.hasOwn(presets, source)) return presets[source as PresetName].problem;
  if (existsSync(source) || /[./\\]|^-$/.test(source)) return readFrom(source, readProblemKeys);
  const known = Object.keys(presets);
  const hint = suggestion(source, known);
  throw invalid('problem', `${quote(source)} is neither a file nor one of the presets ${known.join(', ')}.${hint}`);
}

/** The file sets the mesh of a preset or problem file, but flags override the file in turn. */
async function withInitialFile(problem: Draft, path: string, given: Draft): Promise<Draft> {
  if ('initial' in given) throw invalid('initial', 'give either --initial or --initial-file, not both.');
  const onWarning = (message: string): void => report(`warning: ${path}: ${message}`);
  const data = await readFrom(path, (source) => readInitial(source, problem, { onWarning }));
  return { ...problem, ...data, ...Object.fromEntries(Object.entries(given).filter(([key]) => key in data)) };
}

/** The keys that a preset or file and the flags give together. They need not make a whole problem. */
export async function loadKeys(
  source: string | undefined,
  flags: OptionValues,
): Promise<{ keys: Draft; options: SolverOptions }> {
  const { given, options } = readFlags(flags);
  const keys = override(await draftOf(source), given);
  if (source === undefined && keys.equation === undefined && flags.resume === undefined) {
    throw invalid('equation', 'missing; give a preset such as burgers, a problem.json or --equation. See --help.');
  }
  return {
    keys: flags.initialFile === undefined ? keys : await withInitialFile(keys, flags.initialFile, given),
    options,
  };
}

/** The problem that a preset or file and the flags describe together. */
export async function loadProblem(source: string | undefined, flags: OptionValues): Promise<LoadedProblem> {
  const { keys, options } = await loadKeys(source, flags);
  const problem: unknown = keys;
  validateProblem(problem);
  return { problem, options, title: source === undefined ? nameOf(problem.equation) : basename(source) };
}
