import Papa from 'papaparse/papaparse.min.js';
import { quote } from '../problem/messages';
import { checkFinite, parseNumber } from './numbers';
import { badLine } from './text';

/** In the order in which they are looked for. A run of tabs or of spaces counts as one. */
export const DELIMITERS = [';', '|', '\t', ' ', ','] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const ALIGNED = { ' ': /"[^"]*"|\S+/g, '\t': /[^\t]+/g };

function unquoted(cell: string): string {
  const text = cell.trim();
  const isQuoted = text.length > 1 && (text[0] === '"' || text[0] === "'") && text.endsWith(text[0]);
  return isQuoted ? text.slice(1, -1).trim() : text;
}

function rawCells(text: string, delimiter: Delimiter): string[] {
  if (delimiter === ' ' || delimiter === '\t') return text.trim().match(ALIGNED[delimiter]) ?? [];
  if (!text.includes('"')) return text.split(delimiter);
  return Papa.parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter, newline: '\n' }).data[0];
}

/** The cells of a line, without the empty ones that a spreadsheet leaves at its end. */
export function cellsOf(text: string, delimiter: Delimiter): string[] {
  const cells = rawCells(text, delimiter).map(unquoted);
  while (cells.length > 1 && cells[cells.length - 1] === '') cells.pop();
  return cells;
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell.replace(',', '.')));
}

interface Sighting {
  cell: string;
  line: number;
}

/** Reads cells with a decimal point or a decimal comma, and refuses a file in which a mark could group thousands. */
export class NumberReader {
  private point?: Sighting;
  private comma?: Sighting;
  private isCommaDecimal: boolean;

  constructor(delimiter: Delimiter) {
    this.isCommaDecimal = delimiter === ';';
  }

  read(cell: string, line: number, column: number): number {
    const hasComma = cell.includes(',');
    const value = checkFinite(parseNumber(hasComma ? cell.replace(',', '.') : cell), cell, line, column);
    if (hasComma) {
      this.comma ??= { cell, line };
      this.isCommaDecimal ||= !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell);
    } else if (!this.point && cell.includes('.')) this.point = { cell, line };
    if (this.point && this.comma) {
      const other = hasComma ? this.point : this.comma;
      const clash = `${quote(cell)} and ${quote(other.cell)} on line ${other.line} have different decimal marks`;
      throw badLine(line, `${clash}. Use one mark, and no thousands separators.`);
    }
    return value;
  }

  finish(): void {
    if (!this.comma || this.isCommaDecimal) return;
    const doubt = `the comma in ${quote(this.comma.cell)} could mark decimals or thousands`;
    throw badLine(this.comma.line, `${doubt}. Save the file with decimal points and no thousands separators.`);
  }
}
