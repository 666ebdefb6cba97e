import type { OptionValues } from 'commander';
import { type ConvergenceRow, type ConvergenceStudy, convergenceStudy, levelsOf } from '../../analysis/convergence';
import { NORMS } from '../../analysis/norms';
import { refined } from '../../analysis/refinement';
import { lineChart } from '../../plot/chart';
import { errorPanel } from '../../plot/errors';
import type { Point } from '../../plot/marks';
import type { Field } from '../../solver/types';
import { writeAtomically } from '../atomic-file';
import { numberOrText } from '../flag-values';
import { loadProblem } from '../problem-flags';
import { report } from '../terminal';
import { checkPlotPath, printerFor } from './output';

const NORM_LABELS = { l1: 'L1', l2: 'L2', linf: 'max' };
const TARGETS = { exact: 'the exact solution', 'finer-mesh': 'a mesh twice as fine (no exact solution is known)' };

function fieldsOf({ rows }: ConvergenceStudy): Field[] {
  return Object.keys(rows[0].errors) as Field[];
}

function tableLine([cells, steps, ...rest]: string[]): string {
  return [cells.padStart(11), steps.padStart(8), ...rest.map((item, k) => item.padStart(k % 2 === 0 ? 11 : 6))].join(
    ' ',
  );
}

function heading(field: Field): string {
  return `\n${field}\n${tableLine(['cells', 'steps', ...NORMS.flatMap((norm) => [`${NORM_LABELS[norm]} error`, 'order'])])}`;
}

function rowLine({ cells, steps, errors, orders }: ConvergenceRow, field: Field): string {
  const figures = NORMS.flatMap((norm) => [
    errors[field][norm].toExponential(3),
    orders[field][norm]?.toFixed(2) ?? '-',
  ]);
  return tableLine([cells.join('x'), String(steps), ...figures]);
}

function plotStudy(title: string, study: ConvergenceStudy): string {
  const panels = fieldsOf(study).map((field) => {
    const series = NORMS.map((norm) => ({
      label: `${NORM_LABELS[norm]} norm`,
      points: study.rows.map(({ cells, errors }): Point => [cells[0], errors[field][norm]]),
      markers: true,
    }));
    return errorPanel(field, 'error', series);
  });
  const size = panels.length > 1 ? { columns: 2, panelWidth: 460, panelHeight: 360 } : {};
  return lineChart({ title: `${title}: errors against ${TARGETS[study.against]}`, panels, ...size });
}

export async function runConverge(source: string | undefined, flags: OptionValues): Promise<void> {
  const { problem, options, title } = await loadProblem(source, flags);
  await checkPlotPath(flags.plot);
  const isPlane = Array.isArray(problem.cells);
  const levels = levelsOf(flags.levels === undefined ? undefined : numberOrText(flags.levels), isPlane ? 2 : 1);
  // Each doubling in 2-D costs eight times as much, so the mesh of a preset or file ends the study.
  const coarsest = isPlane && flags.cells === undefined ? refined(problem, 2 ** (1 - levels)) : problem;
  const print = printerFor(flags.plot);

  // The first field is printed as its rows come, and the others at the end.
  const onRow = (partial: ConvergenceStudy): void => {
    const [field] = fieldsOf(partial);
    if (partial.rows.length === 1) print(`Errors against ${TARGETS[partial.against]}\n${heading(field)}`);
    print(rowLine(partial.rows[partial.rows.length - 1], field));
  };
  const study = await convergenceStudy(coarsest, { ...options, levels, onRow: flags.json ? undefined : onRow });
  if (flags.json) print(JSON.stringify(study, null, 2));
  for (const field of flags.json ? [] : fieldsOf(study).slice(1)) {
    print([heading(field), ...study.rows.map((row) => rowLine(row, field))].join('\n'));
  }
  for (const warning of study.warnings) report(`warning: ${warning}`);
  if (flags.plot !== undefined) await writeAtomically(flags.plot, plotStudy(title, study));
}
