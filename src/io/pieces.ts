import type { Column } from './frame';

/** A file in pieces, made as they are asked for. `fs.writeFile` takes it, and so does `new Blob([...pieces])`. */
export type Pieces = Iterable<Uint8Array<ArrayBuffer>>;

const BLOCK = 8192;

function* blocksOf(count: number): Generator<[start: number, end: number]> {
  for (let start = 0; start < count; start += BLOCK) yield [start, Math.min(count, start + BLOCK)];
}

export function* encoded(texts: Iterable<string>): Pieces {
  const encoder = new TextEncoder();
  for (const text of texts) yield encoder.encode(text);
}

/** Rows of text, a block at a time. `endOf` gives what follows the row of a cell. */
export function* textRows(
  columns: Column[],
  count: number,
  format: (value: number, column: number) => string,
  endOf: (cell: number) => string,
): Generator<string> {
  for (const [start, end] of blocksOf(count)) {
    const blocks = columns.map((column) => column.read(start, end));
    let text = '';
    for (let k = 0; k < end - start; k++) {
      for (let column = 0; column < blocks.length; column++) text += format(blocks[column][k], column);
      text += endOf(start + k);
    }
    yield text;
  }
}

/** Rows of 8-byte floats, a block at a time. */
export function* binaryRows(columns: Column[], count: number, isLittleEndian: boolean): Pieces {
  for (const [start, end] of blocksOf(count)) {
    const view = new DataView(new ArrayBuffer(8 * columns.length * (end - start)));
    for (const [index, column] of columns.entries()) {
      const block = column.read(start, end);
      for (let k = 0; k < block.length; k++)
        view.setFloat64(8 * (k * columns.length + index), block[k], isLittleEndian);
    }
    yield new Uint8Array(view.buffer);
  }
}
