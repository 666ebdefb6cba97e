import { dryLevel } from '../../problem/fields';
import type { Equation, EquationContext, RiemannSolver, States, WaveSpeeds } from '../equation';
import { massAndMomentumFlux, massAndVelocities, soundWaves } from '../fluid';
import type { Line } from '../line';
import { plane, planes } from '../scratch';
import { hllBetween, rusanov } from '../system-fluxes';
import { meetOnBed, updateOverBed } from './shallow-water/bed';
import { waterFaces } from './shallow-water/faces';
import { riverEnds } from './shallow-water/open-ends';
import { BED, MANNING, soundSpeeds, type Water } from './shallow-water/water';

/**
 * h_t + (h u)_x = 0, (h u)_t + (h u^2 + g h^2 / 2)_x = -g h b_x, and a velocity across the axis is carried along.
 * Conserved: depth and momenta. Primitive: depth and velocities.
 */
export function shallowWater({ setup, axis, largest }: EquationContext): Equation {
  const { law, model } = setup;
  const [gravity] = law.parameters;
  const dry = dryLevel(largest, setup.precision);
  const normal = 1 + axis;
  const hasFriction = model.coefficients[MANNING] !== undefined || law.parameters[MANNING] > 0;
  const hasBed = hasFriction || model.coefficients[BED] !== undefined;
  const water: Water = { setup, gravity, dry, normal, spacing: setup.axes[axis].spacing, hasBed, hasFriction };

  /** At a face on a flat bed it is the cell's. */
  const soundOf = ({ primitive, coefficients }: States): Float64Array =>
    hasBed || coefficients.length === 0 ? soundSpeeds(water, primitive[0]) : coefficients[0];

  /** Einfeldt's bounds (SIAM J. Numer. Anal. 25, 1988): the outward wave of each side, or of Roe's average if faster. */
  function einfeldtSpeeds(left: States, right: States): WaveSpeeds {
    const [uL, uR, cL, cR] = [left.primitive[normal], right.primitive[normal], soundOf(left), soundOf(right)];
    const [slowest, fastest] = planes(2, uL.length);
    for (let j = 0; j < uL.length; j++) {
      const sum = cL[j] + cR[j];
      const velocity = sum > 0 ? (cL[j] * uL[j] + cR[j] * uR[j]) / sum : 0;
      // Roe's sqrt((c_L^2 + c_R^2) / 2), to the first term of its series in the difference, which errs high.
      const sound = sum > 0 ? sum / 2 + (cL[j] - cR[j]) ** 2 / (4 * sum) : 0;
      slowest[j] = Math.min(uL[j] - cL[j], velocity - sound);
      fastest[j] = Math.max(uR[j] + cR[j], velocity + sound);
    }
    return { slowest, fastest };
  }

  /** HLL would smear a shear, so the velocity across the axis goes with the water. */
  const hll: RiemannSolver = (equation, left, right) => {
    const [l, r] = [left.primitive, right.primitive];
    const flux = hllBetween(equation, left, right, einfeldtSpeeds(left, right));
    for (let k = 1; k < flux.length; k++) {
      for (let j = 0; k !== normal && j < flux[0].length; j++) flux[k][j] = flux[0][j] * (flux[0][j] > 0 ? l : r)[k][j];
    }
    return flux;
  };

  const onBed =
    (solve: RiemannSolver): RiemannSolver =>
    (equation, left, right, how) => {
      const [before, after] = meetOnBed(water, left, right);
      return solve(equation, before.states, after.states, how);
    };

  /** A source takes no more than there is. If it says nothing of momentum, the water that stays keeps its velocity. */
  function limitSource([depth, ...momenta]: Line, [before]: Line): void {
    const keepsVelocity = model.source?.every((tree, variable) => variable === 0 || tree === 0);
    for (let j = 0; j < depth.length; j++) {
      depth[j] = Math.max(depth[j], 0);
      const kept = keepsVelocity && depth[j] < before[j] ? depth[j] / before[j] : 1;
      for (let k = 0; k < momenta.length; k++) momenta[k][j] = depth[j] > dry ? kept * momenta[k][j] : 0;
    }
  }

  return {
    coefficients: hasBed ? 3 : 0,
    riemannSolvers: hasBed ? { hll: onBed(hll), rusanov: onBed(rusanov) } : { hll, rusanov },
    primitive: (conserved) => massAndVelocities(conserved, dry),
    faceStates: (cells, reconstruction) => waterFaces(water, cells, reconstruction),
    update: hasBed ? (stage) => updateOverBed(water, stage) : undefined,
    openEnds: riverEnds(water),
    limitSource,

    flux({ primitive }, speed) {
      const [depth] = primitive;
      const pressure = plane(depth.length);
      for (let j = 0; j < depth.length; j++) pressure[j] = (gravity * depth[j] * depth[j]) / 2;
      return massAndMomentumFlux(primitive, pressure, axis, speed);
    },

    speeds: (states) => soundWaves(states.primitive[normal], soundOf(states)),

    faults([depth]) {
      const faults = plane(depth.length);
      for (let j = 0; j < depth.length; j++) if (depth[j] < 0) faults[j] = 1;
      return faults;
    },
  };
}
