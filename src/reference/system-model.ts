import type { System } from '../problem/equations';
import { dryLevel } from '../problem/fields';
import type { Precision } from '../problem/types';

/**
 * Conserved: depth or density, momentum along the line, any momentum across it, and for Euler the energy.
 * Primitive: the same with velocities and pressure.
 */
export type State = number[];

export interface SystemModel {
  primitive(conserved: State): State;
  conserved(primitive: State): State;
  pressure(primitive: State): number;
  soundSpeed(primitive: State): number;
  /** The sound speed of Roe's average; `weight` is the share of the left state. */
  averageSoundSpeed(left: State, right: State, weight: number): number;
  /** The flux through a surface that moves at `speed`. */
  flux(primitive: State, speed: number): State;
  /** A(w) slope, where the primitive variables obey w_t + A(w) w_x = 0. */
  transport(primitive: State, slope: State): State;
  hasValidSigns(primitive: State): boolean;
  /** Round-off stays behind in a cell that drains, so `isLenient` allows as much as the densest gas could leave. */
  isAdmissible(conserved: State, isLenient: boolean): boolean;
}

function shallowWater(gravity: number, dry: number): SystemModel {
  const conserved = ([h, ...velocity]: State): State => [h, ...velocity.map((v) => h * v)];
  const pressure = ([h]: State): number => (gravity * h * h) / 2;
  return {
    primitive: ([h, ...momentum]) => (h > dry ? [h, ...momentum.map((m) => m / h)] : [0, ...momentum.map(() => 0)]),
    conserved,
    pressure,
    soundSpeed: ([h]) => Math.sqrt(gravity * h),
    averageSoundSpeed: (left, right) => Math.sqrt((gravity * (left[0] + right[0])) / 2),
    flux: (w, speed) => conserved(w).map((q, k) => q * (w[1] - speed) + (k === 1 ? pressure(w) : 0)),
    transport: (w, slope) => {
      const coupling = [w[0] * slope[1], gravity * slope[0], 0];
      return slope.map((s, k) => w[1] * s + coupling[k]);
    },
    hasValidSigns: ([h]) => h >= 0,
    isAdmissible: (q) => q[0] >= 0 && q.every(Number.isFinite),
  };
}

function euler(gamma: number, largestDensity: number, precision: Precision): SystemModel {
  const dry = dryLevel(largestDensity, precision);
  // The share of its kinetic energy by which a gas at pressure 0 may seem to be below it, at once and after many steps.
  const [roundOff, drift] = precision === 'f64' ? [2 ** -50, 2 ** -36] : [2 ** -21, 2 ** -14];
  const middle = (state: State): number[] => state.slice(1, -1);
  const last = (state: State): number => state[state.length - 1];
  const kinetic = (q: State): number => middle(q).reduce((sum, m) => sum + (m * (m / q[0])) / 2, 0);
  const conserved = (w: State): State => {
    const energy = last(w) / (gamma - 1) + middle(w).reduce((sum, v) => sum + (w[0] * v * v) / 2, 0);
    return [w[0], ...middle(w).map((v) => w[0] * v), energy];
  };
  const soundSpeed = (w: State): number => (w[0] > 0 ? Math.sqrt((gamma * last(w)) / w[0]) : 0);
  return {
    primitive: (q) =>
      q[0] > dry
        ? [q[0], ...middle(q).map((m) => m / q[0]), Math.max(0, (gamma - 1) * (last(q) - kinetic(q)))]
        : q.map(() => 0),
    conserved,
    pressure: last,
    soundSpeed,
    averageSoundSpeed: (left, right, weight) =>
      Math.sqrt(
        weight * soundSpeed(left) ** 2 +
          (1 - weight) * soundSpeed(right) ** 2 +
          ((gamma - 1) / 2) * weight * (1 - weight) * (right[1] - left[1]) ** 2,
      ),
    flux: (w, speed) =>
      conserved(w).map((q, k) => q * (w[1] - speed) + (k === 1 ? last(w) : k === w.length - 1 ? last(w) * w[1] : 0)),
    transport: (w, slope) => {
      const result = slope.map((s) => w[1] * s);
      result[0] += w[0] * slope[1];
      result[1] += w[0] > 0 ? last(slope) / w[0] : 0;
      result[w.length - 1] += gamma * last(w) * slope[1];
      return result;
    },
    hasValidSigns: (w) => w[0] > 0 && last(w) >= 0,
    isAdmissible: (q, isLenient) =>
      q[0] >= 0 &&
      q.every(Number.isFinite) &&
      (q[0] <= dry || kinetic(q) - last(q) <= kinetic(q) * (isLenient ? (drift * largestDensity) / q[0] : roundOff)),
  };
}

export function systemModel(system: System, largestMass: number, precision: Precision): SystemModel {
  return system.name === 'euler'
    ? euler(system.gamma, largestMass, precision)
    : shallowWater(system.gravity, dryLevel(largestMass, precision));
}
