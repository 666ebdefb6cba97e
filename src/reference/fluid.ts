// What gas and water share. Their planes begin with the mass, and then a momentum or velocity for each axis.

import type { WaveSpeeds } from './equation';
import type { Line } from './line';
import { planes } from './scratch';

/** The mass and the velocities. A cell with no more mass than `dry` is all zeros. */
export function massAndVelocities([mass, ...momenta]: Line, dry: number): Line {
  const primitive = planes(1 + momenta.length, mass.length);
  for (let j = 0; j < mass.length; j++) {
    if (!(mass[j] > dry)) continue;
    primitive[0][j] = mass[j];
    for (let k = 0; k < momenta.length; k++) primitive[1 + k][j] = momenta[k][j] / mass[j];
  }
  return primitive;
}

/** rho (u - s) and rho v (u - s) + p n: the flux of mass and momenta along `axis`, through a surface at speed s. */
export function massAndMomentumFlux(
  [mass, ...velocities]: Line,
  pressure: Float64Array,
  axis: number,
  speed: Float64Array,
): Line {
  const flux = planes(1 + velocities.length, mass.length);
  for (let j = 0; j < mass.length; j++) {
    const drift = velocities[axis][j] - speed[j];
    flux[0][j] = mass[j] * drift;
    for (let k = 0; k < velocities.length; k++) flux[1 + k][j] = mass[j] * velocities[k][j] * drift;
    flux[1 + axis][j] += pressure[j];
  }
  return flux;
}

/** u - c and u + c. */
export function soundWaves(velocity: Float64Array, sound: Float64Array): WaveSpeeds {
  const [slowest, fastest] = planes(2, sound.length);
  for (let j = 0; j < sound.length; j++) {
    slowest[j] = velocity[j] - sound[j];
    fastest[j] = velocity[j] + sound[j];
  }
  return { slowest, fastest };
}
