import type { Edge, FaceStates, Reconstruction, States } from '../../equation';
import { faceValues, minmod } from '../../faces';
import type { Line } from '../../line';
import { copyOf, plane, planes } from '../../scratch';
import { advanceFaces, flatten, limitedFaces, slopesBetween } from '../../system-faces';
import { dragIn, resisted, speedIn } from './friction';
import { invariantFaces } from './invariants';
import { BED, FILM, RISE, soundSpeeds, type Water } from './water';

/**
 * The bed, going on beyond each open end with its slope but no steeper than the friction slope k |U| u / g. So a river
 * leaves at its normal depth, and a lake at rest sees a flat bed. Water in one of the last two cells that lies above the
 * other's level is no lake, and gets the whole slope.
 */
function continuedBed(water: Water, cells: States, edges: readonly Edge[]): Float64Array {
  const [[depth], bed] = [cells.primitive, copyOf(cells.coefficients[BED])];
  for (const { name, cell, outward } of edges) {
    if (name === 'wall') continue;
    const braking = dragIn(water, cells, cell) * speedIn(cells, cell);
    const frictionFall = outward * ((braking * cells.primitive[water.normal][cell]) / water.gravity) * water.spacing;
    const bedFall = bed[cell - outward] - bed[cell];
    const [upper, lower] = bedFall < 0 ? [cell, cell - outward] : [cell - outward, cell];
    const runsDown = depth[lower] < Math.abs(bedFall) && depth[upper] > FILM * Math.abs(bedFall);
    const fall = runsDown ? bedFall : minmod(bedFall, frictionFall);
    for (let j = cell + outward; j >= 0 && j < bed.length; j += outward) bed[j] = bed[cell] - Math.abs(j - cell) * fall;
  }
  return bed;
}

/**
 * Level and bed are limited, and the depth at a face is their difference, so that a lake at rest has no slope.
 * Where the bed varies by more than the water is deep, depth and level take minmod's slopes instead
 * (Audusse et al., SIAM J. Sci. Comput. 25, 2004).
 */
function facesOverBed(water: Water, cells: States, reconstruction: Reconstruction): FaceStates {
  const { limiter, edges } = reconstruction;
  const [depth, ...velocities] = cells.primitive;
  const bed = continuedBed(water, cells, edges);
  const [level, relief] = planes(2, depth.length);
  const reach = limiter.phi ? 1 : 2;
  for (let j = 0; j < depth.length; j++) level[j] = depth[j] + bed[j];
  for (let j = reach; j < depth.length - reach; j++) {
    for (let k = -reach; k <= reach; k++) relief[j] = Math.max(relief[j], Math.abs(bed[j + k] - bed[j]));
  }
  const [levels, beds, ...moving] = [level, bed, ...velocities].map((values) => faceValues(limiter, values));

  const at = (side: 'left' | 'right', way: number): States => {
    const [h, rise] = planes(2, depth.length);
    for (let j = 1; j < depth.length - 1; j++) {
      if (depth[j] > relief[j]) {
        rise[j] = beds[side][j] - bed[j];
        h[j] = depth[j] + (levels[side][j] - level[j] - rise[j]);
        continue;
      }
      const behind = depth[j] - depth[j - 1];
      const ahead = depth[j + 1] - depth[j];
      const deepening = (way * minmod(behind, ahead)) / 2;
      rise[j] = (way * minmod(behind + (bed[j] - bed[j - 1]), ahead + (bed[j + 1] - bed[j]))) / 2 - deepening;
      h[j] = depth[j] + deepening;
    }
    return { primitive: [h, ...moving.map((faces) => faces[side])], coefficients: [bed, rise, relief] };
  };
  return { left: at('left', -1), right: at('right', 1) };
}

/** Reconstructs depth and momenta. A face's velocity stays within c / 16 of those of the cell and its neighbours. */
function conservedFaces(_: Water, { primitive }: States, sound: Float64Array, how: Reconstruction): FaceStates {
  const [depth, ...velocities] = primitive;
  const momenta = velocities.map((u) => u.map((value, j) => value * depth[j]));
  const faces = limitedFaces({ primitive: [depth, ...momenta], coefficients: [] }, how);
  for (const [h, ...moving] of [faces.left.primitive, faces.right.primitive]) {
    for (const [k, u] of velocities.entries()) {
      for (let j = 1; j < u.length - 1; j++) {
        const low = Math.min(u[j - 1], u[j], u[j + 1]) - sound[j] / 16;
        const high = Math.max(u[j - 1], u[j], u[j + 1]) + sound[j] / 16;
        moving[k][j] = Math.min(Math.max(moving[k][j] / Math.max(h[j], Number.MIN_VALUE), low), high);
      }
    }
  }
  return faces;
}

/** The faces carry their cell's sound speed, for the flux. */
function facesOnFlat(water: Water, cells: States, how: Reconstruction): FaceStates {
  const sound = soundSpeeds(water, cells.primitive[0]);
  const own = how.limiter.name === 'mc' ? invariantFaces : how.limiter.name === 'weno5' && conservedFaces;
  const { left, right } = own ? own(water, cells, sound, how) : limitedFaces(cells, how);
  return { left: { ...left, coefficients: [sound] }, right: { ...right, coefficients: [copyOf(sound)] } };
}

/** -dx w_t, from h_t = -(u h_x + h u_x), u_t = -(u u_x + g (h + b)_x) and v_t = -u v_x. */
function transport({ gravity, normal, hasBed }: Water, w: Line, { left, right }: FaceStates): Line {
  const slope = slopesBetween(left.primitive, right.primitive);
  const bedSlope = hasBed ? slopesBetween(left.coefficients, right.coefficients)[RISE] : plane(w[0].length);
  const rate = planes(w.length, w[0].length);
  for (let j = 0; j < w[0].length; j++) {
    for (let k = 0; k < w.length; k++) rate[k][j] = w[normal][j] * slope[k][j];
    rate[0][j] += w[0][j] * slope[normal][j];
    rate[normal][j] += gravity * (slope[0][j] + bedSlope[j]);
  }
  return rate;
}

/** A cell that is dry, or one of whose faces would be below its bed, is flat. */
export function waterFaces(water: Water, cells: States, reconstruction: Reconstruction): FaceStates {
  const { normal, hasBed, hasFriction, spacing } = water;
  const { lead } = reconstruction;
  const faces = (hasBed ? facesOverBed : facesOnFlat)(water, cells, reconstruction);
  const [w, left, right] = [cells.primitive, faces.left.primitive, faces.right.primitive];
  const rate = transport(water, w, faces);
  if (lead > 0) advanceFaces(faces, rate, lead);
  for (let j = 0; j < w[0].length; j++) {
    const isFlat = !(w[0][j] > 0 && left[0][j] >= 0 && right[0][j] >= 0);
    if (isFlat) flatten(faces, cells, j);
    if (isFlat && hasBed) faces.left.coefficients[RISE][j] = faces.right.coefficients[RISE][j] = 0;
    if (isFlat || !hasFriction || lead === 0) continue;
    // Without friction in the predictor, a steady flow would depend on the step.
    const gain = -lead * rate[normal][j];
    const drag = dragIn(water, cells, j) * lead * spacing;
    const loss = w[normal][j] + gain - resisted(w[normal][j], gain, drag, speedIn(cells, j));
    left[normal][j] -= loss;
    right[normal][j] -= loss;
  }
  return faces;
}
