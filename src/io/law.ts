import { type Law, resolveEquation } from '../problem/equations';
import { SYSTEMS } from '../problem/names';
import { nameOf } from '../problem/resolve';
import type { Equation } from '../problem/types';
import { validateEquation } from '../problem/validate';

/** The law as far as a file is concerned: every scalar law has the one field u, on any mesh. */
export function lawOf(equation: Equation = 'burgers'): Law {
  validateEquation(equation);
  return resolveEquation(SYSTEMS.some((name) => name === nameOf(equation)) ? equation : 'burgers', 1);
}
