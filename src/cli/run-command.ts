import type { Command } from 'commander';
import { addProblemFlags } from './problem-flags';
import { FORMATS } from './run/formats';
import { DEFAULT_CHECKPOINT_SECONDS, run } from './run/run';

const EXAMPLES = `
Examples:
  tvd run burgers --plot burgers.svg
  tvd run --equation advection --speed -1 --cells 400 --initial "sin(2*pi*x)" --end-time 1 --out -
  tvd run --equation burgers --initial-file profile.csv --end-time 0.3 --out result.npy
  tvd run sod --initial "pressure=x < 0.5 ? 10 : 0.1" --output-times every=0.05 --out "sod-{n}.vtk"
  tvd run kelvin-helmholtz --cells 2048x2048 --checkpoint run.tvd
  tvd run --resume run.tvd --checkpoint run.tvd`;

export function addRunCommand(program: Command): void {
  const command = program.command('run').description('Solve a problem, and write or plot the result.');
  addProblemFlags(command)
    .optionsGroup('Files:')
    .option('--initial-file <file>', 'initial data as delimited text, .npy or a Clawpack frame; - is standard input')
    .option(
      '--out <file>',
      'the result, as .csv, .npy, .json, .vtk or fort.q; - is standard output; {n} stands for the number of an output time; may be repeated',
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option('--format <name>', `of --out, whatever its extension: ${FORMATS.join(', ')}`)
    .option('--plot <file>', 'an SVG plot of the result, or with {n} of each output time')
    .option('--checkpoint <file>', 'save the run at intervals, on SIGINT or SIGTERM, and at its end')
    .option('--checkpoint-every <seconds>', `the interval on the clock (default: ${DEFAULT_CHECKPOINT_SECONDS})`)
    .option('--resume <file>', 'go on from a checkpoint, perhaps to a new --end-time')
    .optionsGroup('Options:')
    .option('-q, --quiet', 'print only warnings and errors')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
