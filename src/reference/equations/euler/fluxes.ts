import type { Equation, RiemannSolver, States, WaveSpeeds } from '../../equation';
import type { Line } from '../../line';
import { planes } from '../../scratch';
import { hllBetween } from '../../system-fluxes';
import type { Gas } from './gas';

/** The outward sound wave of each side, or one at the mean sound speed through the other side if that is faster. */
function outerWaves({ normal, last }: Gas, { primitive: l }: States, { primitive: r }: States): WaveSpeeds {
  const [slowest, fastest] = planes(2, l[0].length);
  for (let j = 0; j < slowest.length; j++) {
    const mean = (l[last + 1][j] + r[last + 1][j]) / 2;
    slowest[j] = Math.min(l[normal][j] - l[last + 1][j], r[normal][j] - mean);
    fastest[j] = Math.max(r[normal][j] + r[last + 1][j], l[normal][j] + mean);
  }
  return { slowest, fastest };
}

/** The fastest sound wave of either side, in both directions. */
function fastestWaves({ normal, last }: Gas, { primitive: l }: States, { primitive: r }: States): WaveSpeeds {
  const [slowest, fastest] = planes(2, l[0].length);
  for (let j = 0; j < slowest.length; j++) {
    fastest[j] = Math.max(Math.abs(l[normal][j]) + l[last + 1][j], Math.abs(r[normal][j]) + r[last + 1][j]);
    slowest[j] = -fastest[j];
  }
  return { slowest, fastest };
}

/** Toro, Spruce and Speares (1994): HLL with the contact wave restored. */
function hllc(gas: Gas, equation: Equation, left: States, right: States): Line {
  const { normal, last } = gas;
  const { slowest, fastest } = outerWaves(gas, left, right);
  const [l, r] = [left.primitive, right.primitive];
  // 1. The speed of the contact; the state on the face's side of it; and that side's wave, or 0 if it misses the face.
  const [contact, speed, viscosity, ...w] = planes(4 + last, slowest.length);
  for (let j = 0; j < speed.length; j++) {
    const sweptLeft = l[0][j] * (l[normal][j] - slowest[j]);
    const sweptRight = r[0][j] * (fastest[j] - r[normal][j]);
    const swept = sweptLeft + sweptRight;
    if (swept > 0) {
      contact[j] = (l[last][j] - r[last][j] + (sweptLeft * l[normal][j] + sweptRight * r[normal][j])) / swept;
      viscosity[j] = (sweptLeft * sweptRight) / swept;
    }
    const isLeft = contact[j] >= 0;
    speed[j] = isLeft ? Math.min(slowest[j], 0) : Math.max(fastest[j], 0);
    for (let k = 0; k <= last; k++) w[k][j] = (isLeft ? l : r)[k][j];
  }
  const flux = equation.flux({ primitive: w, coefficients: [] }, speed);
  for (let j = 0; j < speed.length; j++) {
    if (speed[j] === 0) continue;
    // 2. The flux behind that wave, from the jump conditions across it.
    const starPressure = w[last][j] + w[0][j] * (speed[j] - w[normal][j]) * (contact[j] - w[normal][j]);
    const ofStar = speed[j] / (speed[j] - contact[j]);
    const ofSide = contact[j] / (contact[j] - speed[j]);
    for (let k = 0; k <= last; k++) flux[k][j] *= ofSide;
    flux[normal][j] += ofStar * starPressure;
    flux[last][j] += ofStar * starPressure * contact[j];
    // 3. HLL's shear stress, up to the jump in pressure. Without it a shock along the mesh breaks up (Quirk, 1994).
    // It sets in between Mach 1/8 and Mach 1/4 along the face.
    for (let k = 1; k < last; k++) {
      if (k === normal) continue;
      const mach = Math.abs(l[k][j] + r[k][j]) / (l[last + 1][j] + r[last + 1][j]);
      const most = mach > 1 / 8 ? Math.min(8 * mach - 1, 1) * Math.abs(l[last][j] - r[last][j]) : 0;
      const stress = Math.max(-most, Math.min(most, ofStar * viscosity[j] * (l[k][j] - r[k][j])));
      flux[k][j] += stress;
      flux[last][j] += (stress * (l[k][j] + r[k][j])) / 2;
    }
  }
  return flux;
}

export function gasFluxes(gas: Gas): Record<'hllc' | 'hll' | 'rusanov', RiemannSolver> {
  return {
    hllc: (equation, left, right) => hllc(gas, equation, left, right),
    hll: (equation, left, right) => hllBetween(equation, left, right, outerWaves(gas, left, right)),
    rusanov: (equation, left, right) => hllBetween(equation, left, right, fastestWaves(gas, left, right)),
  };
}
