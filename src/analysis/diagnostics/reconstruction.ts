import { GHOSTS } from '../../reference/line';
import { CompensatedSum } from '../../solver/diagnostics';
import { type Inspected, scalarStateOf } from './scalar-state';

/** One value for each face, from the left end of the domain to the right: one more than there are cells. */
export interface FaceValues {
  /** Just left of the face. */
  minus: Float64Array;
  /** Just right of it. */
  plus: Float64Array;
}

/** (2.29) for a solver's present state. */
export function faceValues(solver: Inspected): FaceValues {
  const { minus, plus } = scalarStateOf(solver);
  return { minus, plus };
}

/** (2.46): the total variation of cell and face values in turn, over the same faces as that of the cells. */
export function reconstructionVariation(solver: Inspected): number {
  const { padded, minus, plus, isPeriodic } = scalarStateOf(solver);
  const sum = new CompensatedSum();
  for (let face = isPeriodic ? 0 : 1; face < minus.length - 1; face++) {
    const [before, after] = [padded[GHOSTS + face - 1], padded[GHOSTS + face]];
    sum.add(Math.abs(minus[face] - before) + Math.abs(plus[face] - minus[face]) + Math.abs(after - plus[face]));
  }
  return sum.total;
}
