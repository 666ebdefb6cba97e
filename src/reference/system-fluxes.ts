import type { NumericalFluxName } from '../problem/types';
import type { State, SystemModel } from './system-model';

/** Einfeldt's bounds on the slowest and fastest waves (SIAM J. Numer. Anal. 25, 1988). */
function einfeldtSpeeds(model: SystemModel, left: State, right: State): [number, number] {
  const weight = Math.sqrt(left[0]) / (Math.sqrt(left[0]) + Math.sqrt(right[0]));
  const velocity = weight * left[1] + (1 - weight) * right[1];
  const sound = model.averageSoundSpeed(left, right, weight);
  return [
    Math.min(left[1] - model.soundSpeed(left), velocity - sound),
    Math.max(right[1] + model.soundSpeed(right), velocity + sound),
  ];
}

/** Harten, Lax and van Leer (1983), grouped by side so that nothing flows out of a dry cell. */
function hll(model: SystemModel, left: State, right: State, slowest: number, fastest: number): State {
  if (slowest >= 0) return model.flux(left, 0);
  if (fastest <= 0) return model.flux(right, 0);
  const [fromLeft, fromRight] = [model.flux(left, slowest), model.flux(right, fastest)];
  return fromLeft.map((value, k) => (fastest * value - slowest * fromRight[k]) / (fastest - slowest));
}

/** Toro, Spruce and Speares (1994): HLL with the contact wave restored. */
function hllc(model: SystemModel, left: State, right: State, slowest: number, fastest: number): State {
  if (slowest >= 0) return model.flux(left, 0);
  if (fastest <= 0) return model.flux(right, 0);
  const [massLeft, massRight] = [left[0] * (left[1] - slowest), right[0] * (fastest - right[1])];
  const push = model.pressure(left) - model.pressure(right) + massLeft * left[1] + massRight * right[1];
  const contact = massLeft + massRight > 0 ? push / (massLeft + massRight) : 0;
  const [w, speed] = contact >= 0 ? [left, slowest] : [right, fastest];
  const starPressure = model.pressure(w) + w[0] * (speed - w[1]) * (contact - w[1]);
  return model.flux(w, speed).map((value, k) => {
    const work = k === 1 ? starPressure : k === w.length - 1 ? starPressure * contact : 0;
    return (speed * work - contact * value) / (speed - contact);
  });
}

/** The numerical flux between two primitive states. */
export function systemFlux(name: NumericalFluxName, model: SystemModel, left: State, right: State): State {
  if (left[0] + right[0] === 0) return left.map(() => 0);
  if (name === 'hll') return hll(model, left, right, ...einfeldtSpeeds(model, left, right));
  // Davis's bounds (1988).
  const slowest = Math.min(...[left, right].map((w) => w[1] - model.soundSpeed(w)));
  const fastest = Math.max(...[left, right].map((w) => w[1] + model.soundSpeed(w)));
  if (name === 'hllc') return hllc(model, left, right, slowest, fastest);
  const largest = Math.max(-slowest, fastest);
  return hll(model, left, right, -largest, largest);
}
