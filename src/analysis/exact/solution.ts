import { invalid } from '../../errors';
import { quote } from '../../problem/messages';
import { resolveProblem, type Setup } from '../../problem/resolve';
import type { Problem } from '../../problem/types';
import type { Field } from '../../solver/types';
import { byField, checkNumber } from '../arguments';
import { characteristics } from './characteristics';
import { type Data, dataOf, type Evolution, grainOf } from './data';
import { atCenters, cellAverages } from './on-mesh';
import { separateFans } from './separate-fans';
import { translation } from './translation';

export interface ExactSolution<P extends Problem = Problem> {
  /** When a shock forms, two waves meet, or one reaches a boundary that reflects it. May be infinite. */
  readonly validUntil: number;
  /** The fields at a point of the domain. */
  at(time: number, x: number, y?: number): Record<Field<P>, number>;
  /** The fields on the problem's mesh: at cell centres or as cell averages, by default as the problem is sampled. */
  onMesh(time: number, sampling?: Problem['sampling']): Record<Field<P>, Float64Array>;
}

function checkTime({ validUntil }: Evolution, time: number): void {
  if (Number.isFinite(time) && time >= 0 && time <= validUntil) return;
  throw invalid('time', `the exact solution is known from 0 to ${validUntil}, not at ${quote(time)}.`);
}

function checkPoint({ axes }: Data, point: number[]): void {
  for (const [index, axis] of axes.entries()) {
    const position = checkNumber('xy'[index], point[index]);
    if (position >= axis.start - grainOf(axis) && position <= axis.end + grainOf(axis)) continue;
    throw invalid('xy'[index], `${position} is outside the domain, [${axis.start}, ${axis.end}].`);
  }
}

/** The fields of an evolution on the mesh of `setup`, which may be any mesh of the same problem. */
export function sampleEvolution(setup: Setup, { stateAt }: Evolution, time: number): Record<string, Float64Array> {
  const sample = setup.problem.sampling === 'average' ? cellAverages : atCenters;
  return byField(
    setup.fields,
    sample(setup, (x, y) => stateAt(time, x, y)),
  );
}

export function evolutionOf(data: Data): Evolution | undefined {
  return translation(data) ?? separateFans(data) ?? characteristics(data);
}

/** The exact solution of a problem, with its boundaries; undefined where none is known. */
export function exactSolution<const P extends Problem>(problem: P): ExactSolution<P> | undefined {
  const data = dataOf(problem);
  const evolution = evolutionOf(data);
  if (!evolution) return undefined;
  return {
    validUntil: evolution.validUntil,
    at(time, x, y): Record<string, number> {
      checkTime(evolution, time);
      checkPoint(data, [x, y as number]);
      return byField(data.fields, evolution.stateAt(time, x, y ?? 0));
    },
    onMesh(time, sampling = problem.sampling): Record<string, Float64Array> {
      checkTime(evolution, time);
      return sampleEvolution(resolveProblem({ ...problem, sampling }), evolution, time);
    },
  };
}
