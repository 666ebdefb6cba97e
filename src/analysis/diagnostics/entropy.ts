import { invalid } from '../../errors';
import { quote, rounded } from '../../problem/messages';
import { GHOSTS } from '../../reference/line';
import { meanOf } from '../quadrature';
import { faceFluxes, facesWhere, type Inspected, scalarStateOf } from './scalar-state';

export interface EntropyCondition {
  /** The integral (4.30) at each face: the rate at which the scheme makes entropy there. */
  production: Float64Array;
  /** The faces at which it is positive. None is sufficient for an entropy inequality, but not necessary. */
  violations: number[];
}

const ROUND_OFF = 1e-12;

/** Osher's condition (4.30) on the present state. `curvature` is the entropy's second derivative; u^2 / 2 by default. */
export function entropyCondition(solver: Inspected, curvature: (u: number) => number = () => 1): EntropyCondition {
  if (typeof curvature !== 'function') throw invalid('curvature', `expected a function, not ${quote(curvature)}.`);
  const weightAt = (u: number): number => {
    const weight = curvature(u);
    if (Number.isFinite(weight) && weight >= 0) return weight;
    throw invalid('curvature', `${quote(weight)} at u = ${rounded(u)}; that of a convex entropy is 0 or more.`);
  };
  const state = scalarStateOf(solver);
  const cells = state.padded.subarray(GHOSTS - 1, 1 - GHOSTS);
  const f = state.sweep.flux.value;
  const largest = (of: (u: number) => number): number => cells.reduce((most, u) => Math.max(most, Math.abs(of(u))), 0);
  const fluxes = faceFluxes(state);
  const noise =
    ROUND_OFF * largest(weightAt) * fluxes.reduce((most, flux) => Math.max(most, Math.abs(flux)), largest(f));

  const production = fluxes.map((flux, face) => {
    const [mean] = meanOf((w) => [weightAt(w) * (flux - f(w))], cells[face], cells[face + 1], [noise]);
    return mean * (cells[face + 1] - cells[face]);
  });
  const fails = (face: number): boolean => production[face] > noise * Math.abs(cells[face + 1] - cells[face]);
  return { production, violations: facesWhere(state, fails) };
}
