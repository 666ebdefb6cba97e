import type { ScalarFlux } from '../problem/equations';
import type { ResolvedLimiter } from '../problem/limiters';
import type { IntegratorName } from '../problem/types';
import type { LineStage } from './dynamics';
import { faceValues, increment } from './faces';
import { atFaces, conservativeUpdate, GHOSTS, type LineEnd, part, withGhosts } from './line';
import type { TwoPointFlux } from './scalar-fluxes';
import { type Caps, hancockFluxes } from './scalar-hancock';
import { plane } from './scratch';

export interface ScalarSweep {
  flux: ScalarFlux;
  numericalFlux: TwoPointFlux;
  limiter: ResolvedLimiter;
  integrator: IntegratorName;
  ends: readonly LineEnd[];
  /** dt/dx */
  ratio: number;
  /** Removes the round-off by which values pass the bounds, beyond which the flux may have no value. */
  protect?(values: Float64Array): void;
}

/** (3.2) */
export function musclFluxes({ numericalFlux, limiter, protect }: ScalarSweep, u: Float64Array): Float64Array {
  const { left, right } = faceValues(limiter, u);
  protect?.(left);
  protect?.(right);
  const fluxes = plane(u.length - 1);
  for (let j = GHOSTS - 1; j < u.length - GHOSTS; j++) fluxes[j] = numericalFlux(right[j], left[j + 1]);
  return fluxes;
}

/** Sweby (1984): the first-order flux plus limited Lax-Wendroff corrections. For advection this is (6.9). */
function fivePointFluxes({ flux, numericalFlux, limiter, ratio }: ScalarSweep, u: Float64Array): Float64Array {
  const firstOrder = atFaces(u.length, 1, (j) => numericalFlux(u[j], u[j + 1]));
  const corrections = (part: (j: number) => number): Float64Array =>
    atFaces(u.length, 1, (j) => (u[j] === u[j + 1] ? 0 : (1 - (ratio * part(j)) / (u[j + 1] - u[j])) * part(j)));
  const rightward = corrections((j) => flux.value(u[j + 1]) - firstOrder[j]);
  const leftward = corrections((j) => flux.value(u[j]) - firstOrder[j]);
  return atFaces(
    u.length,
    GHOSTS,
    (j) => firstOrder[j] + increment(limiter, rightward, j, 1) + increment(limiter, leftward, j, -1),
  );
}

export function scalarStage(sweep: ScalarSweep, caps?: Caps): LineStage {
  const { integrator, ends, ratio, protect } = sweep;
  const fluxesOf =
    integrator === 'hancock' ? hancockFluxes : integrator === 'five-point' ? fivePointFluxes : musclFluxes;
  return (origin, state, fraction, moment) => (start, end) => {
    const fluxes = [fluxesOf(sweep, withGhosts(state, ends, moment, start, end)[0], caps)];
    const next = conservativeUpdate(part(origin, start, end), fluxes, fraction * ratio);
    protect?.(next[0]);
    return { next, fluxes };
  };
}
