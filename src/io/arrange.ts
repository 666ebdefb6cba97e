import { badFile } from '../checkpoint/byte-source';
import type { Problem } from '../problem/types';
import type { Assignment } from './assign-columns';
import { intervalOf } from './even-spacing';
import type { Table } from './table';

export type Mesh = Required<Pick<Problem, 'cells'>> & Pick<Problem, 'domain'>;

function descends(centers: Float64Array): boolean {
  return centers[0] > centers[centers.length - 1];
}

function transpose(values: Float64Array, rowLength: number): void {
  const copy = values.slice();
  const rows = values.length / rowLength;
  for (let k = 0; k < copy.length; k++) values[(k % rowLength) * rows + Math.floor(k / rowLength)] = copy[k];
}

function reverseRows(values: Float64Array, rowLength: number): void {
  for (let start = 0; start < values.length; start += rowLength) values.subarray(start, start + rowLength).reverse();
}

function arrangePlane([x, y]: Float64Array[], fields: Float64Array[], { placeOf }: Table): Mesh {
  const isXFastest = x[0] !== x[1];
  const [fast, slow] = isXFastest ? [x, y] : [y, x];
  const firstChange = slow.findIndex((value) => value !== slow[0]);
  const length = firstChange < 0 ? slow.length : firstChange;
  const stray = fast.findIndex((value, k) => value !== fast[k % length] || slow[k] !== slow[k - (k % length)]);
  if (stray >= 0 || fast.length % length !== 0) {
    const row = stray >= 0 ? stray : fast.length - 1;
    const remedy = 'If the file is not 2-D, name its columns in a header.';
    throw badFile(`${placeOf(row)}: x = ${x[row]}, y = ${y[row]} breaks a grid of rows of ${length} cells. ${remedy}`);
  }
  const along = { centers: fast.subarray(0, length), stride: 1 };
  const across = { centers: slow.filter((_, k) => k % length === 0), stride: length };
  const axes = isXFastest ? [along, across] : [across, along];
  const [xs, ys] = axes.map(({ centers, stride }, axis) => intervalOf(centers, 'xy'[axis], (k) => placeOf(k * stride)));
  for (const values of fields) {
    if (descends(across.centers)) values.reverse();
    if (descends(along.centers) !== descends(across.centers)) reverseRows(values, length);
    if (!isXFastest) transpose(values, length);
  }
  return { cells: [axes[0].centers.length, axes[1].centers.length], domain: [xs, ys] };
}

/** Puts the fields in the solver's order, in place, and returns the mesh that the coordinates describe. */
export function arrange({ coordinates, fields }: Assignment, table: Table): Mesh {
  const arrays = Object.values(fields);
  if (coordinates.length === 0) return { cells: table.plane ?? arrays[0].length };
  if (coordinates.length === 2) return arrangePlane(coordinates, arrays, table);
  const [x] = coordinates;
  const domain = intervalOf(x, 'x', table.placeOf);
  if (descends(x)) for (const values of arrays) values.reverse();
  return { cells: x.length, domain };
}
