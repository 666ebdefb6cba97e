import { type ByteSource, badFile } from '../checkpoint/byte-source';
import { quote } from '../problem/messages';
import { allocateColumns } from './limits';
import { type NpyHeader, readNpyHeader } from './npy-header';
import type { Expectation, Table } from './table';

const PIECE_BYTES = 1 << 20;

/** The axis that runs over the columns of the table, or -1 if the whole array is one field. */
function columnAxisOf(shape: number[], { fields, plane }: Expectation): number {
  const isScalar = fields[0].length === 1;
  const isPlainMesh = shape.length === 2 && isScalar && plane?.[0] === shape[1] && plane[1] === shape[0];
  if (shape.length === 1 || isPlainMesh) return -1;
  const dimensions = shape.length - 1;
  const count = fields[dimensions - 1]?.length;
  const axis = [dimensions, 0].find((axis) => shape[axis] === count || shape[axis] === count + dimensions);
  if (axis !== undefined) return axis;
  if (shape.length === 2 && isScalar) return -1;
  const [line, sheet] = fields.map((names) => `${names.length} (${names.join(', ')})`);
  const layouts = `(cells, k) with k = ${line} or one more for x, or (ny, nx, k) with k = ${sheet} or two more for x and y`;
  throw badFile(`The array has the shape ${quote(shape)}; expected ${layouts}.`);
}

/** Returns a function that gives the file's values one after another. */
function valuesOf(source: ByteSource, { dataAt, itemBytes, isLittleEndian, get }: NpyHeader): () => number {
  const piece = new Uint8Array(Math.min(PIECE_BYTES, source.size - dataAt));
  const view = new DataView(piece.buffer);
  let position = dataAt;
  let at = piece.length;
  return () => {
    if (at === piece.length) {
      source.read(piece.subarray(0, Math.min(piece.length, source.size - position)), position);
      position += piece.length;
      at = 0;
    }
    at += itemBytes;
    return get(view, at - itemBytes, isLittleEndian);
  };
}

/** How one index of the array moves through the table. */
interface Walk {
  length: number;
  columnStep: number;
  rowStep: number;
}

/** Three walks, from the slowest in the file to the fastest. */
function walksOf({ shape, isFortranOrder }: NpyHeader, columnAxis: number): Walk[] {
  const walks = shape.map((length, axis) => {
    const rowStep = shape.reduce((step, later, k) => (k > axis && k !== columnAxis ? step * later : step), 1);
    return axis === columnAxis ? { length, columnStep: 1, rowStep: 0 } : { length, columnStep: 0, rowStep };
  });
  const still = { length: 1, columnStep: 0, rowStep: 0 };
  return [still, still, ...(isFortranOrder ? walks.reverse() : walks)].slice(-3);
}

export function readNpy(source: ByteSource, expectation: Expectation): Table {
  const header = readNpyHeader(source);
  const columnAxis = columnAxisOf(header.shape, expectation);
  const mesh = header.shape.filter((_, axis) => axis !== columnAxis);
  const columns = allocateColumns(header.shape[columnAxis] ?? 1, mesh[0] * (mesh[1] ?? 1));
  const placeOf = (row: number): string =>
    mesh.length === 1 ? `cell ${row}` : `cell ${row % mesh[1]}, ${Math.floor(row / mesh[1])}`;

  const next = valuesOf(source, header);
  const [outer, middle, inner] = walksOf(header, columnAxis);
  for (let i = 0; i < outer.length; i++) {
    for (let j = 0; j < middle.length; j++) {
      let column = i * outer.columnStep + j * middle.columnStep;
      let row = i * outer.rowStep + j * middle.rowStep;
      for (let k = 0; k < inner.length; k++, column += inner.columnStep, row += inner.rowStep) {
        const value = next();
        if (!Number.isFinite(value)) throw badFile(`${placeOf(row)}: ${value} is not a finite number.`);
        columns[column][row] = value;
      }
    }
  }
  return { columns, plane: mesh.length === 2 ? [mesh[1], mesh[0]] : undefined, placeOf };
}
