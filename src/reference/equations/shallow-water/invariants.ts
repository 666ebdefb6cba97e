import type { FaceStates, Reconstruction, States } from '../../equation';
import { faceValues } from '../../faces';
import { planes } from '../../scratch';
import { limitedFaces } from '../../system-faces';
import type { Water } from './water';

/**
 * Limits the Riemann invariants u + 2c and u - 2c in place of depth and velocity. Terms of second order steepen a strong
 * wave, up to a change of an eighth of c in the velocity.
 */
export function invariantFaces({ normal }: Water, cells: States, sound: Float64Array, how: Reconstruction): FaceStates {
  const [depth, velocity] = [cells.primitive[0], cells.primitive[normal]];
  const [forward, backward] = planes(2, depth.length);
  for (let j = 0; j < depth.length; j++) {
    forward[j] = velocity[j] + 2 * sound[j];
    backward[j] = velocity[j] - 2 * sound[j];
  }
  const [ofForward, ofBackward] = [forward, backward].map((values) => faceValues(how.limiter, values).right);
  const faces = limitedFaces(cells, how);
  const [left, right] = [faces.left.primitive, faces.right.primitive];
  for (let j = 0; j < depth.length; j++) {
    if (sound[j] === 0) continue;
    const du = (ofForward[j] - forward[j] + (ofBackward[j] - backward[j])) / 2;
    const dc = (ofForward[j] - forward[j] - (ofBackward[j] - backward[j])) / 4;
    const strength = Math.max(-1 / 8, Math.min(du / sound[j], 1 / 8));
    const dh = ((2 * depth[j] * dc) / sound[j]) * (1 + 2 * Math.abs(strength));
    left[0][j] = depth[j] - dh;
    right[0][j] = depth[j] + dh;
    left[normal][j] = velocity[j] - du * (1 + strength);
    right[normal][j] = velocity[j] + du * (1 + strength);
  }
  return faces;
}
