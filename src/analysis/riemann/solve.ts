import { invalid } from '../../errors';
import { type Law, resolveEquation } from '../../problem/equations';
import { objectionTo, quantitiesOf, sourcesOf } from '../../problem/fields';
import { quote } from '../../problem/messages';
import type { Equation } from '../../problem/types';
import { validateEquation } from '../../problem/validate';
import type { Field } from '../../solver/types';
import { byField, checkNumber } from '../arguments';
import { eulerCurve } from './euler';
import { type Fan, isSameState, type State } from './fan';
import { scalarFan } from './scalar';
import { shallowWaterCurve } from './shallow-water';
import { systemFan } from './system';

type FieldOf<E extends Equation> = Field<{ equation: E; initial: 0 }>;

/** A number for a scalar law; for a system its fields, where the velocity defaults to 0. */
export type RiemannState = number | { depth?: number; density?: number; velocity?: number; pressure?: number };

export interface RiemannSolution<E extends Equation = Equation> {
  /** The speed of the left edge of the waves; 0 if the states are equal. */
  slowest: number;
  /** The speed of their right edge. */
  fastest: number;
  /** The fields at x / t = `speed`. */
  at(speed: number): Record<FieldOf<E>, number>;
}

export function fanOf(law: Law, left: State, right: State): Fan {
  // As in a solver, a dry bed or a vacuum has no velocity.
  const [a, b] = [left, right].map((state) => (law.kind === 'system' && state[0] === 0 ? state.map(() => 0) : state));
  if (isSameState(a, b)) return { slowest: 0, fastest: 0, stateAt: () => a };
  if (law.kind === 'scalar') return scalarFan(law.fluxes[0], a[0], b[0]);
  return systemFan(law.name === 'euler' ? eulerCurve(law.gamma) : shallowWaterCurve(law.gravity), a, b);
}

function stateOf(given: RiemannState, fields: string[], key: string): State {
  if (given === null) throw invalid(key, 'expected a state, not null.');
  const sources = sourcesOf<number>(given, fields, key);
  return sources.map(([value, fieldKey], index) => {
    const objection = objectionTo(fields[index], value, sources[0][0], 'f64');
    if (objection) throw invalid(fieldKey, `${quote(value)}; ${objection}.`);
    return value;
  });
}

/** The entropy solution on the whole line, for data that jump from `left` to `right` at x = 0. */
export function solveRiemann<const E extends Equation>(
  equation: E,
  left: RiemannState,
  right: RiemannState,
): RiemannSolution<E> {
  validateEquation(equation);
  const law = resolveEquation(equation, 1);
  const { fields } = quantitiesOf(law, 1);
  const { slowest, fastest, stateAt } = fanOf(law, stateOf(left, fields, 'left'), stateOf(right, fields, 'right'));
  return { slowest, fastest, at: (speed) => byField(fields, stateAt(checkNumber('speed', speed))) };
}
