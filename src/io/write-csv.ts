import type { Problem } from '../problem/types';
import { type Column, frameOf, type Result, tableOf } from './frame';
import { exactDigits } from './numbers';
import { encoded, type Pieces, textRows } from './pieces';

export function* csvPieces(columns: Column[], count: number, hasHeader = true): Pieces {
  const format = (value: number, column: number): string => (column > 0 ? ',' : '') + exactDigits(value);
  if (hasHeader) yield* encoded([`${columns.map(({ name }) => name).join(',')}\n`]);
  yield* encoded(textRows(columns, count, format, () => '\n'));
}

/** A header, and a row for each cell: x (and y) and the fields, in digits that read back exactly. */
export function writeCsv<P extends Problem>(result: Result<P>): Pieces {
  const frame = frameOf(result);
  return csvPieces(tableOf(frame), frame.cellCount);
}
