import type { ByteSource } from '../checkpoint/byte-source';
import { quote } from '../problem/messages';
import { cellsOf, NumberReader } from './cells';
import { type Dialect, detectDialect, isFiller } from './dialect';
import { allocateColumns } from './limits';
import type { Expectation, Table } from './table';
import { badLine, type Line, linesOf } from './text';

function* rowsOf(source: ByteSource, { firstDataLine }: Dialect): Generator<Line> {
  for (const line of linesOf(source)) if (line.number >= firstDataLine && !isFiller(line.text)) yield line;
}

function lineOfRow(source: ByteSource, dialect: Dialect, row: number): number {
  let count = 0;
  for (const { number } of rowsOf(source, dialect)) if (count++ === row) return number;
  return dialect.firstDataLine;
}

function wrongWidth({ text, number }: Line, cells: string[], width: number): Error {
  const count = cells.length;
  if (count > width) return badLine(number, `${quote(text)} has ${count} columns, but the file has ${width}.`);
  if (cells.includes('')) return badLine(number, `column ${cells.indexOf('') + 1} is empty.`);
  return badLine(number, `${quote(text)} fills ${count} of ${width} columns: a cell is empty or missing.`);
}

/** Counts the rows, and finds the first line that interrupts them. */
function survey(source: ByteSource, dialect: Dialect): { rows: number; gap?: number } {
  const { delimiter, width, used } = dialect;
  let [rows, previous, hasNeighbours] = [0, 0, false];
  let gap: number | undefined;
  for (const line of rowsOf(source, dialect)) {
    // A line too short for its cells would let a small file claim a large table.
    if (line.text.length < 2 * used.length - 1) throw wrongWidth(line, cellsOf(line.text, delimiter), width);
    if (rows++ > 0 && line.number > previous + 1) gap ??= previous + 1;
    else hasNeighbours ||= rows > 1;
    previous = line.number;
  }
  return { rows, gap: hasNeighbours ? gap : undefined };
}

/** Goes through the file twice, first to count, so that each column is allocated once and at its size. */
export function readDelimited(source: ByteSource, expectation: Expectation): Table {
  const { fields, plane } = expectation;
  const dialect = detectDialect(linesOf(source), expectation);
  const { delimiter, width, used, header } = dialect;
  const { rows, gap } = survey(source, dialect);
  const isBareScalar = fields[0].length === 1 && !header;
  const isMatrix = isBareScalar && plane?.[0] === width && plane[1] === rows;
  const isFlat = isMatrix || (isBareScalar && rows === 1 && width > 2);
  const columns = isFlat ? allocateColumns(1, rows * width) : allocateColumns(used.length, rows);

  const numbers = new NumberReader(delimiter);
  const needed = used[used.length - 1] + 1;
  let row = 0;
  for (const line of rowsOf(source, dialect)) {
    const cells = cellsOf(line.text, delimiter);
    // Among runs of tabs, a cell can be known to be in its column only if none is missing.
    const least = delimiter === '\t' && needed > used.length ? width : needed;
    if (cells.length < least || cells.length > width) throw wrongWidth(line, cells, width);
    for (let k = 0; k < used.length; k++) {
      const value = numbers.read(cells[used[k]], line.number, used[k]);
      if (isFlat) columns[0][row * width + k] = value;
      else columns[k][row] = value;
    }
    row++;
  }
  numbers.finish();
  const doubt = `line ${gap} has no value and was skipped. If it is an empty cell, the cells after it are out of place.`;
  return {
    columns,
    header,
    plane: isMatrix ? [width, rows] : undefined,
    warning: width === 1 && gap !== undefined && !plane ? doubt : undefined,
    placeOf: (index) => `line ${lineOfRow(source, dialect, index)}`,
  };
}
