import { conserve } from '../../problem/fields';
import { centerOf } from '../../problem/mesh';
import type { Setup } from '../../problem/resolve';
import { fieldReader } from '../../solver/state-reader';
import { meanOf } from '../quadrature';
import type { State } from '../riemann/fan';

type Snapshot = (x: number, y: number) => State;

/** Relative to each variable's largest value. A jump through a 2-D cell costs the square of the effort in 1-D. */
const TOLERANCES = [1e-12, 1e-7];

/** One array for each component of `valuesAt`, which is called with the centre of each cell. */
export function atCenters({ axes: [columns, rows], cellCount, fields }: Setup, valuesAt: Snapshot): Float64Array[] {
  const arrays = fields.map(() => new Float64Array(cellCount));
  for (let cell = 0; cell < cellCount; cell++) {
    const y = rows ? centerOf(rows, Math.floor(cell / columns.cells)) : 0;
    const values = valuesAt(centerOf(columns, cell % columns.cells), y);
    for (let k = 0; k < values.length; k++) arrays[k][cell] = values[k];
  }
  return arrays;
}

export function fieldsOf(setup: Setup, variables: Float64Array[]): Float64Array[] {
  return variables.map(({ length }, field) => {
    const values = new Float64Array(length);
    fieldReader(setup, variables, field, 0)(0, values);
    return values;
  });
}

/** The fields of the cell averages of the conserved variables, which is what a finite volume scheme approximates. */
export function cellAverages(setup: Setup, stateAt: Snapshot): Float64Array[] {
  const conservedAt: Snapshot = (x, y) => {
    if (setup.law.kind === 'scalar') return stateAt(x, y);
    const state = [...stateAt(x, y)];
    conserve(setup.law, state);
    return state;
  };
  const sizes = atCenters(setup, conservedAt).map((values) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0));
  const tolerances = sizes.map((size) => TOLERANCES[setup.axes.length - 1] * size);
  const [dx, dy] = setup.axes.map(({ spacing }) => spacing / 2);
  const alongX: Snapshot = (x, y) => meanOf((position) => conservedAt(position, y), x - dx, x + dx, tolerances);
  const overCell: Snapshot = (x, y) => meanOf((position) => alongX(x, position), y - dy, y + dy, tolerances);
  return fieldsOf(setup, atCenters(setup, dy === undefined ? alongX : overCell));
}
