import { type ByteSource, badFile } from '../checkpoint/byte-source';
import type { Law } from '../problem/equations';
import { quantitiesOf } from '../problem/fields';
import { quote } from '../problem/messages';
import type { Interval } from '../problem/types';
import type { Mesh } from './arrange';
import { allocateColumns } from './limits';
import { checkFinite, parseNumber, roundest } from './numbers';
import { badLine, type Line, linesOf } from './text';

function wordsOf({ text }: Line): string[] {
  return text.trim().split(/\s+/);
}

function isLabelled(line: Line): boolean {
  const [value, label = ''] = wordsOf(line);
  return !Number.isNaN(parseNumber(value)) && /^[a-z]/i.test(label) && !/^(nan|inf)/i.test(label);
}

/** A frame opens with lines of a value and its label. */
export function isClawpack(source: ByteSource): boolean {
  const [first, second] = linesOf(source);
  if (!second || !isLabelled(first) || !isLabelled(second)) return false;
  if (/^time$/i.test(wordsOf(first)[1]))
    throw badFile("This is a Clawpack time file; the data are in the frame's fort.q file.");
  return /^(grid|patch)_?number$/i.test(wordsOf(first)[1]) || /^amr_?level$/i.test(wordsOf(second)[1]);
}

function numberIn(line: Line): number {
  const [text] = wordsOf(line);
  return checkFinite(parseNumber(text), text, line.number, 0);
}

/** How far the header's few digits may be from the number that Clawpack had. */
function blurOf(line: Line): number {
  const digits = wordsOf(line)[0].replace(/^[-+0.]*|[ed].*$|\./gi, '').length;
  const size = Math.abs(numberIn(line));
  return size === 0 || digits < 6 ? 0 : 10 ** (Math.floor(Math.log10(size)) + 1 - digits) / 2;
}

function axisOf(count: Line, low: Line, spacing: Line): { cells: number; interval: Interval } {
  const [cells, start, width] = [count, low, spacing].map(numberIn);
  if (!Number.isInteger(cells) || cells < 1) throw badLine(count.number, `${cells} is not a number of cells.`);
  const end = start + cells * width;
  if (!(end > start && Number.isFinite(end))) throw badLine(spacing.number, `${width} is not the width of a cell.`);
  const roundOff = 4 * Number.EPSILON * Math.max(-start, end);
  const blur = Math.min(blurOf(low) + cells * blurOf(spacing), (end - start) * 1e-5);
  return { cells, interval: [start, roundest(end, blur + roundOff)] };
}

function readHeader(source: ByteSource): { lastLine: number; axes: ReturnType<typeof axisOf>[] } {
  const lines: Line[] = [];
  for (const line of linesOf(source)) {
    if (!isLabelled(line) || lines.push(line) > 8) break;
  }
  const dimensions = (lines.length - 2) / 3;
  const lastLine = lines[lines.length - 1].number;
  if (dimensions !== 1 && dimensions !== 2) {
    throw badLine(lastLine, 'the header of a Clawpack frame must have 5 lines in 1-D, or 8 in 2-D.');
  }
  const axes = Array.from({ length: dimensions }, (_, k) =>
    axisOf(lines[2 + k], lines[2 + dimensions + k], lines[2 + 2 * dimensions + k]),
  );
  return { lastLine, axes };
}

/** Turns conserved variables into fields, in place. */
function toFields(law: Law, state: number[], line: number): void {
  if (law.kind === 'scalar') return;
  const last = state.length - 1;
  let kinetic = 0;
  for (let k = 1; k <= (law.name === 'euler' ? last - 1 : last); k++) {
    const velocity = state[0] > 0 ? state[k] / state[0] : 0;
    kinetic += (state[k] * velocity) / 2;
    state[k] = velocity;
  }
  if (law.name === 'euler') {
    const isRoundOff = state[last] < kinetic && state[last] * (1 + 1e-6) >= kinetic;
    state[last] = isRoundOff ? 0 : (law.gamma - 1) * (state[last] - kinetic);
  }
  if (!state.every(Number.isFinite)) throw badLine(line, 'the velocity or pressure of this cell is not finite.');
}

export function readClawpack(source: ByteSource, law: Law): { mesh: Mesh; fields: Record<string, Float64Array> } {
  const { lastLine, axes } = readHeader(source);
  const { fields, variables } = quantitiesOf(law, axes.length);
  const count = axes.reduce((product, { cells }) => product * cells, 1);
  const tooShort = `the header gives ${count} cells, but the frame is truncated, or its data are in a binary file.`;
  if (2 * count * fields.length > source.size) throw badLine(lastLine, tooShort);

  const columns = allocateColumns(fields.length, count);
  let [cell, lastRead] = [0, lastLine];
  for (const line of linesOf(source)) {
    if (line.number <= lastLine) continue;
    if (cell === count) {
      const cause = isLabelled(line)
        ? 'a second grid begins; only frames of one grid can be read'
        : 'there are more rows';
      throw badLine(line.number, `after the ${count} cells of the header, ${cause}.`);
    }
    const state = wordsOf(line).map((word, column) => checkFinite(parseNumber(word), word, line.number, column));
    if (state.length !== fields.length) {
      const expected = `the ${law.kind === 'scalar' ? 'scalar' : law.name} equation has ${variables.join(', ')}`;
      throw badLine(line.number, `${quote(line.text.trim())} has ${state.length} value(s), but ${expected}.`);
    }
    toFields(law, state, line.number);
    for (let k = 0; k < state.length; k++) columns[k][cell] = state[k];
    [cell, lastRead] = [cell + 1, line.number];
  }
  if (cell < count) throw badLine(lastRead, tooShort);
  const [x, y] = axes;
  const mesh: Mesh = y
    ? { cells: [x.cells, y.cells], domain: [x.interval, y.interval] }
    : { cells: x.cells, domain: x.interval };
  return { mesh, fields: Object.fromEntries(fields.map((field, k) => [field, columns[k]])) };
}
