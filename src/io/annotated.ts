import { cellsOf, isNumeric } from './cells';
import { isKnownName, means } from './column-names';
import type { Dialect } from './dialect';
import type { Expectation } from './table';
import type { Line } from './text';

const NOTE_SAMPLES = 50;

/**
 * The dialect of a table whose header names every field, so that its other columns, such as
 * notes, need not be numbers. `lines` are the first of the file, without comments.
 */
export function annotatedDialect(lines: Line[], { fields }: Expectation): Dialect | undefined {
  const layouts = [['x', 'y', ...fields[1]], ['x', ...fields[0]], fields[0]];
  for (const [index, row] of lines.slice(1).entries()) {
    for (const delimiter of [';', '|', '\t', ','] as const) {
      const names = cellsOf(lines[index].text, delimiter);
      const layout = layouts.find((wanted) => wanted.every((quantity) => names.some((name) => means(name, quantity))));
      if (!layout) continue;
      const used = [...names.keys()].filter((column) => layout.some((quantity) => means(names[column], quantity)));
      const cells = cellsOf(row.text, delimiter);
      if (used.length === names.length || !used.every((column) => isNumeric(cells[column] ?? ''))) continue;
      const rows = lines.slice(index + 1, index + 1 + NOTE_SAMPLES).map(({ text }) => cellsOf(text, delimiter));
      const isSpareAndNotNotes = (name: string, column: number): boolean =>
        !used.includes(column) && (isKnownName(name) || rows.some((cells) => /^\W*\d/.test(cells[column] ?? '')));
      // Without a column called x, any other column of numbers might be x.
      if (!layout.includes('x') && names.some(isSpareAndNotNotes)) continue;
      const header = { names: used.map((column) => names[column]), line: lines[index].number };
      return { delimiter, width: names.length, used, header, firstDataLine: row.number };
    }
  }
  return undefined;
}
