import type { Limiter, Problem } from 'tvd-solver';

/** What the page shows, and what a link holds. */
export interface Scenario {
  problem: Problem;
  /** One run for each. With none, one run of the solver's default. */
  limiters: Limiter[];
}

/** As many as there are colours that everyone can tell apart. */
export const MOST_LIMITERS = 6;

export function nameOf(choice: string | { name: string } | undefined): string {
  return typeof choice === 'object' ? choice.name : (choice ?? '');
}

export function isPlane({ cells }: Problem): boolean {
  return Array.isArray(cells);
}

export function sidesOf(problem: Problem): string[] {
  return ['left', 'right', ...(isPlane(problem) ? ['bottom', 'top'] : [])];
}

/** The fields of a system; none for a scalar law. */
export function systemFieldsOf(problem: Problem): string[] {
  const velocities = isPlane(problem) ? ['velocityX', 'velocityY'] : ['velocity'];
  const name = nameOf(problem.equation);
  if (name === 'euler') return ['density', ...velocities, 'pressure'];
  return name === 'shallow-water' ? ['depth', ...velocities] : [];
}

/** Initial data given cell by cell tie a problem to its mesh. */
export function hasCellValues({ initial }: Problem): boolean {
  return Array.isArray(initial) || Object.values(initial).some(Array.isArray);
}
