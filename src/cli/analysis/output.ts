import { checkWritable, isStandardOutput } from '../atomic-file';
import { checkPlotName } from '../run/plot-output';
import { report } from '../terminal';

/** Refuses, before any work is done, a plot that cannot be written. */
export async function checkPlotPath(path: string | undefined): Promise<void> {
  if (path === undefined) return;
  checkPlotName(path);
  await checkWritable(path);
}

/** Prints results on standard output, unless the plot goes there. */
export function printerFor(plot: string | undefined): (text: string) => void {
  return plot !== undefined && isStandardOutput(plot) ? report : (text) => void process.stdout.write(`${text}\n`);
}
