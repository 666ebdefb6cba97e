export { type ExactSolution, exactSolution } from './exact/solution';
export { type RiemannSolution, type RiemannState, solveRiemann } from './riemann/solve';
