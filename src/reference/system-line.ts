import type { ResolvedLimiter } from '../problem/limiters';
import type { IntegratorName, NumericalFluxName } from '../problem/types';
import { faceValues } from './faces';
import { conservativeUpdate, GHOSTS, type Line, type LineEnd, StepFailure, withGhosts } from './line';
import { integrate } from './runge-kutta';
import { systemFlux } from './system-fluxes';
import type { State, SystemModel } from './system-model';

export interface SystemSweep {
  model: SystemModel;
  numericalFlux: NumericalFluxName;
  limiter: ResolvedLimiter;
  integrator: IntegratorName;
  ends: readonly LineEnd[];
  /** dt/dx */
  ratio: number;
  /** Whether to fall back to first order at the faces that endanger positivity. */
  careful: boolean;
}

export function statesOf(line: readonly ArrayLike<number>[]): State[] {
  return Array.from(line[0], (_, j) => line.map((values) => values[j]));
}

function lineOf(states: State[]): Line {
  return states[0].map((_, k) => Float64Array.from(states, (state) => state[k]));
}

/** Each cell's primitive states at its left and right face; its own state where they would not be physical. */
function faceStates({ model, limiter, integrator, ratio }: SystemSweep, cells: State[]): [State, State][] {
  const faces = lineOf(cells).map((values) => faceValues(limiter, values));
  return cells.map((cell, j) => {
    const slope = faces.map(({ left, right }) => right[j] - left[j]);
    const change = model.transport(cell, slope).map((value) => (integrator === 'hancock' ? (ratio / 2) * value : 0));
    const left = faces.map((face, k) => face.left[j] - change[k]);
    const right = faces.map((face, k) => face.right[j] - change[k]);
    return cell[0] > 0 && model.hasValidSigns(left) && model.hasValidSigns(right) ? [left, right] : [cell, cell];
  });
}

/**
 * A cell's update is the mean of two states: its first-order update plus twice the correction of either face.
 * A face keeps its flux if that state is physical in both of its cells, so every mean is physical too.
 */
function keepPositive(sweep: SystemSweep, origin: State[], fluxes: State[], ratio: number): State[] {
  const { model, numericalFlux } = sweep;
  const cells = origin.map(model.primitive);
  const low = fluxes.map((_, j) => systemFlux(numericalFlux, model, cells[j], cells[j + 1]));
  const corrected = (cell: number, face: number, sign: number): State =>
    origin[cell].map(
      (q, k) => q - ratio * (low[cell][k] - low[cell - 1][k]) + 2 * sign * ratio * (fluxes[face][k] - low[face][k]),
    );
  return fluxes.map((flux, j) => {
    if (j < GHOSTS - 1 || j > fluxes.length - GHOSTS) return flux;
    return model.isAdmissible(corrected(j, j, -1), false) && model.isAdmissible(corrected(j + 1, j, 1), false)
      ? flux
      : low[j];
  });
}

export function stepSystemLine(sweep: SystemSweep, line: Line): Line {
  const { model, ends } = sweep;
  const checked = (stage: Line): Line => {
    if (!statesOf(stage).every((state) => model.isAdmissible(state, sweep.careful))) throw new StepFailure('blow-up');
    return stage;
  };
  return checked(
    integrate(sweep.integrator, line, (origin, state, fraction, moment) => {
      const ratio = fraction * sweep.ratio;
      const faces = faceStates(sweep, statesOf(withGhosts(checked(state), ends, moment)).map(model.primitive));
      const fluxes = faces.slice(1).map(([right], j) => systemFlux(sweep.numericalFlux, model, faces[j][1], right));
      const padded = withGhosts(origin, ends, origin === state ? moment : 0);
      const kept = sweep.careful ? keepPositive(sweep, statesOf(padded), fluxes, ratio) : fluxes;
      return conservativeUpdate(padded, lineOf(kept), ratio);
    }),
  );
}
