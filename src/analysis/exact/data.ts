import { invalid } from '../../errors';
import { sourcesOf } from '../../problem/fields';
import { compile } from '../../problem/formula/evaluate';
import { parseFormula } from '../../problem/formula/parse';
import { type Axis, resolveAxes } from '../../problem/mesh';
import { resolveProblem, type Setup } from '../../problem/resolve';
import { isArrayLike } from '../../problem/schema';
import type { Problem, Profile } from '../../problem/types';
import { validateProblem } from '../../problem/validate';
import type { State } from '../riemann/fan';

/** A problem with its initial data as a function of position. */
export interface Data extends Setup {
  /** The fields at time 0, at a point of the domain. An array is constant in each cell. */
  initialAt(x: number, y?: number): State;
}

/** What one method of exact solution gives. */
export interface Evolution {
  validUntil: number;
  stateAt(time: number, x: number, y: number): State;
}

const LEAST_SAMPLES = 2 ** 14;
/** Keeps the survey of a formula to about a second. An array is always read whole. */
const MOST_SAMPLES = 2 ** 20;

export function hasArray({ initial }: Problem): boolean {
  return isArrayLike(initial) || Object.values(initial).some(isArrayLike);
}

/** Points at which to examine 1-D data: the cell centres, and more between them on a coarse mesh. */
export function surveyAxis({ axes: [axis], problem }: Data): Axis {
  const wanted = axis.cells * (Math.ceil(LEAST_SAMPLES / axis.cells) | 1);
  const cells = hasArray(problem) ? wanted : Math.min(wanted, MOST_SAMPLES);
  return { ...axis, cells, spacing: (axis.end - axis.start) / cells };
}

/** A distance that is just more than the round-off of a position. */
export function grainOf({ start, end }: Axis): number {
  return 4 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
}

/** The point of the domain that gives its value to `x`: its periodic image, or else the nearest point inside. */
export function foldInto(axis: Axis, isPeriodic: boolean, x: number): number {
  const { start, end } = axis;
  const image = isPeriodic ? x - (end - start) * Math.floor((x - start) / (end - start)) : x;
  return Math.min(Math.max(image, start + grainOf(axis)), end - grainOf(axis));
}

function cellAt({ start, spacing, cells }: Axis, x: number): number {
  return Math.min(Math.max(Math.floor((x - start) / spacing), 0), cells - 1);
}

function profileOf({ axes, cellCount }: Setup, source: Profile, key: string): (x: number, y: number) => number {
  if (typeof source === 'number') return () => source;
  if (typeof source === 'object') {
    if (source.length !== cellCount) throw invalid(key, `the array has ${source.length} values, not ${cellCount}.`);
    return (x, y) => source[cellAt(axes[0], x) + (axes[1] ? axes[0].cells * cellAt(axes[1], y) : 0)];
  }
  const at = typeof source === 'string' ? compile(parseFormula(source, ['x', 'y'].slice(0, axes.length), key)) : source;
  // A formula such as sin(x) / x has only a limit at some points.
  return (x, y) => {
    const value = at(x, y);
    return Number.isNaN(value) ? at(x + grainOf(axes[0]), y + grainOf(axes[axes.length - 1])) : value;
  };
}

export function dataOf(problem: Problem): Data {
  validateProblem(problem);
  const axes = resolveAxes(problem);
  // Nothing is allocated here, so a solver's limit on the mesh does not apply.
  const setup: Setup = {
    ...resolveProblem({ ...problem, cells: axes.length === 1 ? 1 : [1, 1] }),
    problem,
    axes,
    cellCount: axes.reduce((count, { cells }) => count * cells, 1),
  };
  const sources = sourcesOf<Profile>(problem.initial, setup.fields, 'initial');
  const profiles = sources.map(([source, key]) => profileOf(setup, source, key));
  return { ...setup, initialAt: (x, y = 0) => profiles.map((profile) => profile(x, y)) };
}
