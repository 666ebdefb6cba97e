import type { ScalarFlux } from '../../problem/equations';
import { FluxSurvey } from '../../problem/flux-survey';
import { between, bisect, maxSpeed } from '../../problem/landmarks';
import type { Fan } from './fan';

/**
 * The entropy solution for any flux (Osher, 1984): at x / t = s it is the u between the two states that minimises
 * f(u) - s u if they increase, and maximises it if they decrease.
 */
export function scalarFan(flux: ScalarFlux, left: number, right: number): Fan {
  const [low, high] = [Math.min(left, right), Math.max(left, right)];
  const survey = new FluxSurvey([flux]);
  survey.cover(low, high);
  const [landmarks] = survey.landmarks;
  // f' is monotone between knots, so each stretch holds at most one local minimum.
  const knots = [low, ...between(landmarks.inflections, low, high), high];
  const sign = Math.sign(right - left);

  const valueAt = (speed: number): number => {
    const cost = (u: number): number => sign * (flux.value(u) - speed * u);
    const falls = (u: number): boolean => sign * (flux.speed(u) - speed) < 0;
    const falling = knots.map(falls);
    const minima = knots.flatMap((u, k) => {
      if (k === 0) return falling[k] ? [] : [u];
      if (falling[k]) return k === knots.length - 1 ? [u] : [];
      return falling[k - 1] ? [bisect(falls, knots[k - 1], u)] : [];
    });
    return minima.reduce((best, u) => (cost(u) < cost(best) ? u : best));
  };

  const reach = 2 * maxSpeed(flux, landmarks, low, high) || 1;
  const slowest = bisect((speed) => valueAt(speed) === left, -reach, reach);
  const fastest = bisect((speed) => valueAt(speed) === right, reach, -reach);
  return {
    slowest,
    fastest,
    stateAt: (speed) => [speed <= slowest ? left : speed >= fastest ? right : valueAt(speed)],
  };
}
