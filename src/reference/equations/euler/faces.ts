// The states at the faces of a gas's cells. docs/systems.md gives the reasons.

import type { ResolvedLimiter } from '../../../problem/limiters';
import type { FaceStates, Reconstruction, States } from '../../equation';
import { increment } from '../../faces';
import type { Line } from '../../line';
import { copyOf, plane, planes } from '../../scratch';
import { advanceFaces, flatten, limitedFaces, slopesBetween } from '../../system-faces';
import { type Gas, soundSpeeds } from './gas';
import { wenoFace } from './weno';

/** The share of u^2 that is added to c^2, since the pressure of a hypersonic gas is mostly the error of its energy. */
const WARMTH = 2 ** -8;
/** Less with Rusanov's flux, where it adds to the viscosity and so to the Courant number. */
const RUSANOV_WARMTH = 2 ** -18;
/** Of the largest density. */
const THIN = 2 ** -10;

/**
 * The waves between each cell and the next: the entropy wave in the density's plane, the sound waves that run forward
 * and backward in those of the normal velocity and the pressure, and the shear wave in its velocity's.
 */
function wavesBetween({ gamma, normal, last }: Gas, w: Line, sound: Float64Array): Line {
  const [density, waves] = [w[0], planes(w.length, sound.length - 1)];
  for (let j = 0; j < sound.length - 1; j++) {
    for (let k = 0; k <= last; k++) waves[k][j] = w[k][j + 1] - w[k][j];
    const stiffness = density[j] * sound[j] ** 2 + density[j + 1] * sound[j + 1] ** 2;
    const speed = Math.max(sound[j] + sound[j + 1], gamma * Math.abs(waves[normal][j]));
    const squeeze = stiffness > 0 ? waves[last][j] / stiffness : 0;
    const motion = speed > 0 ? waves[normal][j] / speed : 0;
    waves[0][j] -= squeeze * (density[j] + density[j + 1]);
    waves[normal][j] = squeeze + motion;
    waves[last][j] = squeeze - motion;
  }
  return waves;
}

/** MC's step of the entropy wave plus 4 (a - b)^2 / rho, but no larger than either jump. */
function steepened(step: number, a: number, b: number, density: number): number {
  if (step === 0 || density === 0) return step;
  return Math.sign(step) * Math.min(Math.abs(step) + (4 * (a - b) ** 2) / density, Math.abs(a), Math.abs(b));
}

/** Each cell's state at its right face if `way` is 1, and at its left if -1, with each wave limited on its own. */
function limitWaves(gas: Gas, w: Line, sound: Float64Array, waves: Line, limiter: ResolvedLimiter, way: 1 | -1): Line {
  const { normal, last } = gas;
  const [face, step] = [w.map(copyOf), plane(w.length)];
  const isSteep = limiter.name === 'mc' && gas.flux === 'hllc';
  for (let j = 1; j < sound.length - 1; j++) {
    for (let k = 0; k <= last; k++) step[k] = increment(limiter, waves[k], way > 0 ? j : j - 1, way);
    if (isSteep) step[0] = steepened(step[0], waves[0][j - 1], waves[0][j], w[0][j]);
    const sum = step[normal] + step[last];
    // Below 0 in a shock, and above in an expansion.
    const spread = step[normal] - step[last];
    step[0] += w[0][j] * sum * (1 - 1.5 * Math.min(spread, 0));
    step[normal] = sound[j] * spread * (1 + spread / 2);
    step[last] = w[0][j] * sound[j] ** 2 * sum * (1 + (isSteep ? 2 : 1 / 2) * Math.max(spread, 0));
    for (let k = 0; k <= last; k++) face[k][j] += way * step[k];
  }
  return face;
}

/** A(w) slope, where w_t + A(w) w_x = 0. */
function transport({ gamma, normal, last }: Gas, w: Line, slope: Line): Line {
  const rate = planes(w.length, w[0].length);
  for (let j = 0; j < w[0].length; j++) {
    for (let k = 0; k <= last; k++) rate[k][j] = w[normal][j] * slope[k][j];
    rate[0][j] += w[0][j] * slope[normal][j];
    rate[normal][j] += slope[last][j] / w[0][j];
    rate[last][j] += gamma * w[last][j] * slope[normal][j];
  }
  return rate;
}

/** The predictor carries no face's density beyond the neighbour's, except by compression. */
function holdDensities({ normal }: Gas, w: Line, faces: FaceStates, lead: number, everywhere: boolean): void {
  const [density, left, right] = [w[0], faces.left.primitive, faces.right.primitive];
  const hold = (face: Float64Array, j: number, neighbour: number, unmoved: number, loss: number): void => {
    const low = Math.min(neighbour, density[j], unmoved) - loss;
    face[j] = Math.min(Math.max(face[j], low), Math.max(neighbour, density[j], unmoved) - loss);
  };
  for (let j = 1; j < density.length - 1; j++) {
    const isGentle = Math.min(density[j - 1], density[j + 1]) > density[j] / 2 && left[0][j] > 0 && right[0][j] > 0;
    if (isGentle && !everywhere) continue;
    const loss = lead * density[j] * (right[normal][j] - left[normal][j]);
    const step = (right[0][j] - left[0][j]) / 2;
    hold(left[0], j, density[j - 1], density[j] - step, loss);
    hold(right[0], j, density[j + 1], density[j] + step, loss);
  }
}

/** Whether density and pressure fall from cell `j` to a neighbour as they do at the edge of a vacuum. */
function isAtEdge({ normal, last, largest }: Gas, w: Line, sound: number, j: number): boolean {
  const isTail = w[0][j] < THIN * largest && Math.abs(w[normal][j]) > 2 * sound && w[normal][j - 1] < w[normal][j + 1];
  const share = isTail ? 1 / 2 : 1 / 32;
  return (
    Math.min(w[0][j - 1], w[0][j + 1]) <= share * w[0][j] &&
    Math.min(w[last][j - 1], w[last][j + 1]) <= share * w[last][j]
  );
}

function reconstruct(gas: Gas, cells: States, sound: Float64Array, how: Reconstruction): FaceStates {
  const [w, { limiter }] = [cells.primitive, how];
  if (limiter.name === 'uno2') return limitedFaces(cells, how);
  const waves = limiter.phi && wavesBetween(gas, w, sound);
  const face = (way: 1 | -1): States => ({
    primitive: waves ? limitWaves(gas, w, sound, waves, limiter, way) : wenoFace(gas, w, sound, way),
    coefficients: [],
  });
  return { left: face(-1), right: face(1) };
}

export function gasFaces(gas: Gas, cells: States, how: Reconstruction): FaceStates {
  const [w, { last, flux }, { lead }] = [cells.primitive, gas, how];
  const sound = soundSpeeds(gas, w, flux === 'rusanov' ? RUSANOV_WARMTH : WARMTH);
  const faces = reconstruct(gas, cells, sound, how);
  const [left, right] = [faces.left.primitive, faces.right.primitive];
  if (lead > 0) {
    advanceFaces(faces, transport(gas, w, slopesBetween(left, right)), lead);
    // Only HLLC does not carry off what lies at an upwind face.
    holdDensities(gas, w, faces, lead, flux !== 'hllc');
  }
  for (let j = 1; j < sound.length - 1; j++) {
    const hasMass = w[0][j] > 0 && left[0][j] > 0 && right[0][j] > 0;
    if (!(hasMass && left[last][j] >= 0 && right[last][j] >= 0) || isAtEdge(gas, w, sound[j], j))
      flatten(faces, cells, j);
  }
  left.push(sound);
  right.push(copyOf(sound));
  return faces;
}
