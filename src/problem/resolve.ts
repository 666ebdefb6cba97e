import { invalid, tooLarge } from '../errors';
import { LIMITS } from '../limits';
import { type ResolvedBoundary, resolveBoundaries } from './boundaries';
import { type Law, resolveEquation } from './equations';
import { type Quantities, quantitiesOf } from './fields';
import { type ResolvedLimiter, resolveLimiter } from './limiters';
import { type Axis, resolveAxes } from './mesh';
import { INTEGRATORS, SCALAR_FLUXES } from './names';
import { resolveTimes } from './output-times';
import type { IntegratorName, NumericalFluxName, Precision, Problem } from './types';
import { validateProblem } from './validate';

/** A checked problem with every choice made that does not depend on the data. */
export interface Setup extends Quantities {
  problem: Problem;
  precision: Precision;
  law: Law;
  axes: Axis[];
  cellCount: number;
  /** Left, right and, in 2-D, bottom and top. */
  boundaries: ResolvedBoundary[];
  /** Undefined where the problem leaves it to the default, which depends on the range of the data. */
  limiter?: ResolvedLimiter;
  numericalFlux: NumericalFluxName;
  integrator: IntegratorName;
  implicit: boolean;
  outputTimes: number[];
  endTime?: number;
}

export function nameOf<Name extends string>(choice: Name | { name: Name }): Name {
  return typeof choice === 'string' ? choice : choice.name;
}

interface Choices {
  numericalFlux: readonly NumericalFluxName[];
  integrator: readonly IntegratorName[];
}

const SYSTEM_INTEGRATORS = ['hancock', 'heun', 'euler', 'predictor-corrector', 'ssprk3'] as const;

/** The first of each list is the default. */
const CHOICES: Record<string, Choices> = {
  scalar: { numericalFlux: SCALAR_FLUXES, integrator: INTEGRATORS },
  'shallow-water': { numericalFlux: ['hll', 'rusanov'], integrator: SYSTEM_INTEGRATORS },
  euler: { numericalFlux: ['hllc', 'hll', 'rusanov'], integrator: SYSTEM_INTEGRATORS },
};

function pick<Name extends string>(
  key: string,
  given: Name | { name: Name } | undefined,
  allowed: readonly Name[],
  law: Law,
): Name {
  const name = given === undefined ? allowed[0] : nameOf(given);
  if (allowed.includes(name)) return name;
  throw invalid(key, `"${name}" does not apply to the ${law.name} equation, which takes ${allowed.join(', ')}.`);
}

function checkMeshSize({ axes, cellCount, variables, implicit, precision }: Setup): void {
  // A step writes a second copy of the state; a second sweep or an iteration needs one more each.
  const copies = 1 + axes.length + (implicit ? 1 : 0);
  const largest = Math.floor(LIMITS.stateBytes / (copies * variables.length * (precision === 'f64' ? 8 : 4)));
  if (cellCount > largest) {
    throw tooLarge(
      'cells',
      `${cellCount} cells do not fit in memory; the most for this problem in ${precision} is ${largest}.`,
    );
  }
}

export function resolveProblem(problem: unknown, precision: Precision = 'f64'): Setup {
  validateProblem(problem);
  if (problem.cfl !== undefined && problem.dt !== undefined) throw invalid('dt', 'give either cfl or dt, not both.');
  const axes = resolveAxes(problem);
  const law = resolveEquation(problem.equation, axes.length);
  const quantities = quantitiesOf(law, axes.length);
  const choices = CHOICES[law.kind === 'scalar' ? 'scalar' : law.name];
  const { integrator } = problem;
  const setup: Setup = {
    problem,
    precision,
    law,
    axes,
    cellCount: axes.reduce((count, axis) => count * axis.cells, 1),
    ...quantities,
    boundaries: resolveBoundaries(problem, axes.length, { law, fields: quantities.fields, precision }),
    limiter: problem.limiter === undefined ? undefined : resolveLimiter(problem.limiter),
    numericalFlux: pick('numericalFlux', problem.numericalFlux, choices.numericalFlux, law),
    integrator: pick('integrator', integrator, choices.integrator, law),
    implicit: typeof integrator === 'object' && 'implicit' in integrator && integrator.implicit === true,
    ...resolveTimes(problem),
  };
  checkMeshSize(setup);
  return setup;
}
