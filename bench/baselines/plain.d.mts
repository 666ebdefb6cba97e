export function plainSolver(
  initial: Float64Array,
  ratio: number,
): { values(): Float64Array; step(count: number): void };
