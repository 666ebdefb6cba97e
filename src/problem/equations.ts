import { invalid } from '../errors';
import { derive } from './formula/derive';
import { compile } from './formula/evaluate';
import { checkSize, parseFormula } from './formula/parse';
import type { Tree } from './formula/tree';
import type { Equation, FluxFunction } from './types';

/** The points that, with the ends of an interval, hold the extremes of f and of f' on it. Both increase. */
export interface Landmarks {
  /** Where f' changes sign. */
  sonic: number[];
  /** Where f' has a local extremum. */
  inflections: number[];
  /** The sign of f' below the first sonic point, for a surveyed flux. */
  direction?: number;
}

/** The flux of a scalar law along one axis. */
export interface ScalarFlux {
  value(u: number): number;
  /** f'(u) */
  speed(u: number): number;
  /** Known in closed form for the built-in laws; a custom flux is surveyed. */
  landmarks?: Landmarks;
  formulas?: { value: Tree; speed: Tree };
}

export interface ScalarLaw {
  kind: 'scalar';
  name: 'advection' | 'burgers' | 'traffic' | 'buckley-leverett' | 'custom';
  /** With the defaults filled in, in the order of the core's two equation parameters. */
  parameters: number[];
  /** One for each axis. */
  fluxes: ScalarFlux[];
}

export type System = { kind: 'system' } & (
  | { name: 'shallow-water'; gravity: number }
  | { name: 'euler'; gamma: number }
);

export type Law = ScalarLaw | System;

function advection(speed: number): ScalarFlux {
  return { value: (u) => speed * u, speed: () => speed, landmarks: { sonic: [], inflections: [] } };
}

const BURGERS: ScalarFlux = { value: (u) => (u * u) / 2, speed: (u) => u, landmarks: { sonic: [0], inflections: [] } };

function traffic(maxSpeed: number, maxDensity: number): ScalarFlux {
  return {
    value: (u) => maxSpeed * u * (1 - u / maxDensity),
    speed: (u) => maxSpeed * (1 - (2 * u) / maxDensity),
    landmarks: { sonic: [maxDensity / 2], inflections: [] },
  };
}

function buckleyLeverett(ratio: number): ScalarFlux {
  const mobility = (u: number): number => u * u + ratio * (1 - u) * (1 - u);
  // f'' vanishes at the three roots of 2 u^3 - 3 u^2 + ratio / (1 + ratio).
  const angle = Math.acos((1 - ratio) / (1 + ratio));
  const inflections = [1, 2, 0].map((k) => 0.5 + Math.cos((angle + 2 * Math.PI * k) / 3));
  return {
    value: (u) => (u * u) / mobility(u),
    speed: (u) => (2 * ratio * u * (1 - u)) / mobility(u) ** 2,
    landmarks: { sonic: [0, 1], inflections },
  };
}

/** A central difference, or a one-sided one at the edge of the function's domain. */
function differenceQuotient(f: (u: number) => number, u: number): number {
  const step = 2 ** -18 * Math.max(Math.abs(u), 2 ** -6);
  const [below, above] = [f(u - step), f(u + step)];
  if (Number.isFinite(above - below)) return (above - below) / (2 * step);
  return Number.isFinite(above) ? (above - f(u)) / step : (f(u) - below) / step;
}

function customFlux(source: FluxFunction, key: string): ScalarFlux {
  if (typeof source === 'function') return { value: source, speed: (u) => differenceQuotient(source, u) };
  const value = parseFormula(source, ['u'], key);
  const speed = checkSize(derive(value), key);
  return { value: compile(value), speed: compile(speed), formulas: { value, speed } };
}

function perAxis<Item>(given: Item | readonly Item[], dimensions: number, key: string): readonly Item[] {
  const items = (Array.isArray(given) ? given : [given]) as readonly Item[];
  if (items.length === dimensions) return items;
  throw invalid(key, dimensions === 2 ? 'a 2-D problem needs a pair, for x and y.' : 'a pair needs cells: [nx, ny].');
}

export function resolveEquation(equation: Equation, dimensions: number): Law {
  const choice = (typeof equation === 'string' ? { name: equation } : equation) as Exclude<Equation, string>;
  const isotropic = (name: ScalarLaw['name'], parameters: number[], flux: ScalarFlux): ScalarLaw => ({
    kind: 'scalar',
    name,
    parameters,
    fluxes: Array(dimensions).fill(flux),
  });
  switch (choice.name) {
    case 'advection': {
      const speeds = perAxis<number>(choice.speed ?? Array(dimensions).fill(1), dimensions, 'equation.speed');
      return { kind: 'scalar', name: choice.name, parameters: [...speeds], fluxes: speeds.map(advection) };
    }
    case 'burgers':
      return isotropic(choice.name, [], BURGERS);
    case 'traffic': {
      const { maxSpeed = 1, maxDensity = 1 } = choice;
      return isotropic(choice.name, [maxSpeed, maxDensity], traffic(maxSpeed, maxDensity));
    }
    case 'buckley-leverett': {
      const { viscosityRatio = 0.5 } = choice;
      return isotropic(choice.name, [viscosityRatio], buckleyLeverett(viscosityRatio));
    }
    case 'custom': {
      const fluxes = perAxis<FluxFunction>(choice.flux, dimensions, 'equation.flux').map((source, axis) =>
        customFlux(source, dimensions === 1 ? 'equation.flux' : `equation.flux[${axis}]`),
      );
      return { kind: 'scalar', name: choice.name, parameters: [], fluxes };
    }
    case 'shallow-water':
      return { kind: 'system', name: choice.name, gravity: choice.gravity ?? 9.81 };
    case 'euler':
      return { kind: 'system', name: choice.name, gamma: choice.gamma ?? 1.4 };
  }
}
