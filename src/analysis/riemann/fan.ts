/** The fields at one place, in the order of `Setup.fields`. */
export type State = number[];

/** The solution of a Riemann problem, which depends on x / t alone. */
export interface Fan {
  /** The speed of the left edge of the waves. */
  slowest: number;
  /** The speed of their right edge. */
  fastest: number;
  stateAt(speed: number): State;
}

export function isSameState(a: State, b: State): boolean {
  return a.every((value, field) => value === b[field]);
}

/** A system's state seen in a mirror. */
export function mirrored(state: State): State {
  return state.map((value, field) => (field === 1 ? 0 - value : value));
}
