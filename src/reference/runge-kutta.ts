import type { IntegratorName } from '../problem/types';
import type { Line, Moment } from './line';

/** `origin` advanced by `fraction` of the step, with the fluxes of `state` and the boundary values of `moment`. */
export type EulerStep = (origin: Line, state: Line, fraction: number, moment: Moment) => Line;

function blend(start: Line, end: Line, weight: number): Line {
  return start.map((values, variable) => values.map((value, j) => value + weight * (end[variable][j] - value)));
}

export function integrate(integrator: IntegratorName, u: Line, step: EulerStep): Line {
  const forward = (state: Line, moment: Moment): Line => step(state, state, 1, moment);
  switch (integrator) {
    case 'heun': // (5.2)
      return blend(u, forward(forward(u, 0), 2), 1 / 2);
    case 'predictor-corrector': // (5.4)
      return step(u, step(u, u, 1 / 2, 0), 1, 1);
    case 'ssprk3': // Shu and Osher, 1988
      return blend(u, forward(blend(u, forward(forward(u, 0), 2), 1 / 4), 1), 2 / 3);
    case 'euler': // (5.1)
      return forward(u, 0);
    default: // The fluxes of a one-step scheme are centred in time.
      return forward(u, 1);
  }
}
