import { badFile } from '../checkpoint/byte-source';
import { quote } from '../problem/messages';
import { annotatedDialect } from './annotated';
import { cellsOf, DELIMITERS, type Delimiter, isNumeric } from './cells';
import { isIndexName, isKnownName, means, withoutUnits } from './column-names';
import { FILE_LIMITS } from './limits';
import type { Expectation, Table } from './table';
import { badLine, type Line } from './text';

/** How a delimited file is laid out. */
export interface Dialect {
  delimiter: Delimiter;
  width: number;
  /** The columns to read, in order. The header names only these. */
  used: number[];
  header: Table['header'];
  firstDataLine: number;
}

const SAMPLE_ROWS = 200;
const COMMENT = /^[\s"]*(#|%|!|\/\/)/;
/** Such as #N/A and #DIV/0!, which a spreadsheet leaves in place of a value. */
const SPREADSHEET_ERROR = /^[\s"]*#(N\/?[ADV]\b|[\p{Lu}/0¡]+[!?])/u;
const NO_VALUE = /^([+-]?(nan|inf|infinity)|n\/?a|null|none|-+|\?|#.*)$/i;

function isComment(text: string): boolean {
  return COMMENT.test(text) && !SPREADSHEET_ERROR.test(text);
}

/** Comments, and the rows of nothing but delimiters that a spreadsheet writes for blank ones. */
export function isFiller(text: string): boolean {
  return isComment(text) || (!/[^\s,;|"]/.test(text) && text.trim() !== '""');
}

function delimiterOf(text: string): Delimiter | undefined {
  const bare = text.trim().replace(/"[^"]*"/g, 'q');
  const isSpaced = /[^\s,]\s+[^\s,]/.test(bare);
  if (!isSpaced && /,\s/.test(bare) && !/[;|]/.test(bare)) return ',';
  return DELIMITERS.find((delimiter) => (delimiter === ' ' ? isSpaced : bare.includes(delimiter)));
}

function ownCells(text: string): string[] {
  return cellsOf(text, delimiterOf(text) ?? ' ');
}

function commonest<Item>(items: Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The lines above the first row of numbers, and a sample of the rows from there on. */
function divide(lines: Iterable<Line>): { above: Line[]; rows: Line[] } {
  const above: Line[] = [];
  const rows: Line[] = [];
  let sampled = 0;
  for (const line of lines) {
    const isData = !isFiller(line.text) && (rows.length > 0 || ownCells(line.text).every(isNumeric));
    if (isData) rows.push(line);
    else if (rows.length === 0) above.push(line);
    sampled += line.text.length;
    if (rows.length === SAMPLE_ROWS || above.length > FILE_LIMITS.linesAboveData) break;
    if (sampled > 2 * FILE_LIMITS.lineLength) break;
  }
  return { above, rows };
}

function namesIn({ text }: Line): string[] {
  const names = withoutUnits(isComment(text) ? text.replace(/^[\s"#%!/]+/, '') : text);
  return ownCells(names);
}

/** Whether rows such as `1,5` are one column with decimal commas, and not two columns of whole numbers. */
function hasDecimalCommas(rows: Line[], above: Line[]): boolean {
  const texts = rows.map(({ text }) => text.trim()).filter((text) => /\d/.test(text));
  if (!texts.every((text) => /^[+\u2212-]?\d+(,\d+)?([ed][+-]?\d+)?$/i.test(text))) return false;
  const names = above.length > 0 ? namesIn(above[above.length - 1]) : [];
  if (names.some(isKnownName) && names.length <= 2) return names.length === 1;
  // Whole numbers have no leading zeros, and an x column runs one way.
  const wholes = texts.map((text) => Number.parseInt(text, 10));
  const runsOneWay = [1, -1].some((sign) => wholes.every((whole, k) => k === 0 || sign * (whole - wholes[k - 1]) > 0));
  if (!runsOneWay || texts.some((text) => /,0\d/.test(text))) return true;
  if (names.length === 2 && delimiterOf(above[above.length - 1].text) === ',') return false;
  const { text, number } = rows.find((row) => row.text.includes(',')) as Line;
  const doubt = `${quote(text)} could be x and a value, or one value with a decimal comma`;
  throw badLine(number, `${doubt}. Add a header line: "x,u" or "u".`);
}

/** A number, or what is left of one, as opposed to a name. */
function looksLikeValue(cell: string): boolean {
  return NO_VALUE.test(cell) || (/^[+\u2212<>~$€-]?[.,]?\d\S*$/.test(cell) && !/^\d-?d$/i.test(cell));
}

/** pandas names columns by their numbers if they have no names, and leaves the index unnamed. */
function isNumberedHeader([index, ...names]: string[]): boolean {
  return index === '' && names.length > 0 && names.every((name, column) => name === String(column));
}

/** The line of names, and the number of the line after it, if it must be data. */
function findHeader(above: Line[], width: number): { header?: Line; firstDataLine?: number } {
  // A row of units, or a rule under the names, says nothing.
  const written = above.filter(({ text }) => !isFiller(text) && /[^\s,;|"=_-]/.test(withoutUnits(text)));
  const isAllKnown = (line: Line): boolean => {
    const names = namesIn(line).filter((name) => !isIndexName(name));
    return names.length > 0 && (names.every(isKnownName) || (names.length === width && means(names[0], 'x')));
  };
  // Whatever follows a sure header is data, so that a damaged first row is reported and not skipped.
  const sure = written.findLastIndex((line) => isAllKnown(line) && (namesIn(line).length > 1 || width === 1));
  if (sure >= 0) return { header: written[sure], firstDataLine: written[sure + 1]?.number };

  const isDamagedRow = (line: Line): boolean => {
    const cells = namesIn(line);
    const values = cells.filter(looksLikeValue).length;
    return !isNumberedHeader(cells) && values > 0 && (cells.length === width || values === cells.length);
  };
  const last = written.findLastIndex((line) => !isDamagedRow(line));
  const firstDataLine = written[last + 1]?.number;
  const comment = above.findLast(({ text }) => isComment(text));
  if (comment && isAllKnown(comment) && namesIn(comment).length === width) return { header: comment, firstDataLine };
  return { header: last >= 0 && namesIn(written[last]).length === width ? written[last] : undefined, firstDataLine };
}

function headerOf(line: Line, firstRows: string[][], width: number): Table['header'] {
  const names = namesIn(line);
  // R, and pandas when it aligns columns, put nothing at all above the row labels.
  const isLabelled = [0, 1].some((first) => firstRows.every(([label], row) => label === String(first + row)));
  if (names.length === width - 1 && isLabelled) names.unshift('');
  if (names.length < width) throw badLine(line.number, `the header has ${names.length} names for ${width} columns.`);
  return { names, line: line.number };
}

/** Works out the delimiter, the header and the first row from the start of the file. */
export function detectDialect(lines: Iterable<Line>, expectation: Expectation): Dialect {
  const { above, rows } = divide(lines);
  const opening = [...above.filter(({ text }) => !isFiller(text)), ...rows.slice(0, 1)];
  const annotated = annotatedDialect(opening, expectation);
  if (annotated) return annotated;
  // With no clean row to go by, the damaged ones still let the fault be named.
  const sample = rows.length > 0 ? rows : above.filter(({ text }) => !isFiller(text) && /\d/.test(text)).slice(-3);
  if (sample.length === 0) throw badFile('The file has no rows of numbers.');
  let delimiter = commonest(sample.flatMap(({ text }) => delimiterOf(text) ?? [])) ?? ' ';
  if (delimiter === ',' && expectation.fields[0].length === 1 && hasDecimalCommas(sample, above)) delimiter = ' ';
  const cells = sample.map(({ text }) => cellsOf(text, delimiter));
  const width = commonest(cells.map((row) => row.length)) as number;
  const { header: line, firstDataLine = sample[0].number } = findHeader(above, width);
  const header = line && headerOf(line, cells, width);
  const used = Array.from({ length: header?.names.length ?? width }, (_, column) => column);
  return { delimiter, width: used.length, used, header, firstDataLine };
}
