import type { InflowStates } from '../backend';
import type { ResolvedBoundary } from '../problem/boundaries';

/** A row or column of the mesh: one array for each variable, with the momentum along the line second. */
export type Line = Float64Array[];

/** The start, middle or end of a step: an index into InflowStates. */
export type Moment = 0 | 1 | 2;

export interface LineEnd {
  name: ResolvedBoundary['name'];
  inflow?: InflowStates;
}

/** Enough for the widest stencil, UNO2's. */
export const GHOSTS = 3;

/** The line with GHOSTS cells added at each end. */
export function withGhosts(line: Line, ends: readonly LineEnd[], moment: Moment): Line {
  const cells = line[0].length;
  return line.map((values, variable) => {
    const at = (j: number): number => {
      if (j >= 0 && j < cells) return values[j];
      const { name, inflow } = ends[j < 0 ? 0 : 1];
      if (inflow) return inflow[moment][variable];
      if (name === 'periodic') return at(j < 0 ? j + cells : j - cells);
      if (name === 'outflow') return at(j < 0 ? 0 : cells - 1);
      return (variable === 1 ? -1 : 1) * at(j < 0 ? -1 - j : 2 * cells - 1 - j);
    };
    const padded = new Float64Array(cells + 2 * GHOSTS);
    padded.set(values, GHOSTS);
    for (let k = 0; k < GHOSTS; k++) {
      padded[k] = at(k - GHOSTS);
      padded[GHOSTS + cells + k] = at(cells + k);
    }
    return padded;
  });
}

/** A value at the face after each cell of a padded line; 0 where `margin` cells are not available on both sides. */
export function atFaces(length: number, margin: number, value: (j: number) => number): Float64Array {
  const faces = new Float64Array(length - 1);
  for (let j = margin - 1; j < length - margin; j++) faces[j] = value(j);
  return faces;
}

/** (5.1): the cells of a padded line after a step with these face fluxes. `ratio` is dt/dx. */
export function conservativeUpdate(padded: Line, fluxes: Line, ratio: number): Line {
  return padded.map((u, variable) => {
    const flux = fluxes[variable];
    const next = u.slice(GHOSTS, -GHOSTS);
    for (let j = 0; j < next.length; j++) next[j] -= ratio * (flux[j + GHOSTS] - flux[j + GHOSTS - 1]);
    return next;
  });
}

/** Thrown to give up a step; the backend turns it into an Outcome. */
export class StepFailure extends Error {
  constructor(readonly outcome: 'blow-up' | 'no-convergence') {
    super(outcome);
  }
}
