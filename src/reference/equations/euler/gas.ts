import type { NumericalFluxName } from '../../../problem/types';
import type { Line } from '../../line';
import { plane } from '../../scratch';

/** An ideal gas, seen along one axis. Its planes are the density, a momentum or velocity for each axis, and one more. */
export interface Gas {
  gamma: number;
  flux: NumericalFluxName;
  /** The plane of the momentum or velocity along the axis. */
  normal: number;
  /** The plane of the energy, or of the pressure. At faces, the one after it has the sound speed of their cell. */
  last: number;
  /** The largest density so far. */
  largest: number;
}

/** sqrt(gamma p / rho + warmth u^2), and 0 in a vacuum. */
export function soundSpeeds({ gamma, normal, last }: Gas, w: Line, warmth = 0): Float64Array {
  const sound = plane(w[0].length);
  for (let j = 0; j < sound.length; j++) {
    if (w[0][j] > 0) sound[j] = Math.sqrt((gamma * w[last][j]) / w[0][j] + warmth * w[normal][j] ** 2);
  }
  return sound;
}
