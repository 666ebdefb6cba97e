import type { Landmarks, ScalarFlux } from '../problem/equations';
import { between, maxSpeed } from '../problem/landmarks';
import type { NumericalFluxName } from '../problem/types';

/** Phi(u, v) of (1.11): u is left of the face and v right of it. */
export type TwoPointFlux = (u: number, v: number) => number;

/** `viscosity` is the mu of (5.21): the largest |f'| on the range of the data. */
export function monotoneFlux(
  name: NumericalFluxName,
  flux: ScalarFlux,
  landmarks: Landmarks,
  viscosity: number,
): TwoPointFlux {
  const f = flux.value;
  const centered = (u: number, v: number, mu: number): number => (f(u) + f(v)) / 2 - (mu * (v - u)) / 2;

  const godunov: TwoPointFlux = (u, v) => {
    const extreme = u <= v ? Math.min : Math.max;
    let value = extreme(f(u), f(v));
    for (const w of landmarks.sonic) if (Math.min(u, v) < w && w < Math.max(u, v)) value = extreme(value, f(w));
    return value;
  };

  /** f(u) plus the integral of min(f', 0) from u to v. */
  const engquistOsher: TwoPointFlux = (u, v) => {
    const [low, high] = [Math.min(u, v), Math.max(u, v)];
    const path = [low, ...between(landmarks.sonic, low, high), high].map((w) => f(w));
    let descent = 0;
    for (let k = 1; k < path.length; k++) descent += Math.min(path[k] - path[k - 1], 0);
    return f(u) + (u <= v ? descent : -descent);
  };

  if (name === 'godunov') return godunov;
  if (name === 'engquist-osher') return engquistOsher;
  if (name === 'lax-friedrichs') return (u, v) => centered(u, v, viscosity);
  return (u, v) => centered(u, v, maxSpeed(flux, landmarks, Math.min(u, v), Math.max(u, v)));
}
