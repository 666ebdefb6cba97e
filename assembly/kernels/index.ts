// What other AssemblyScript programs may import. These loops touch only the memory that they are given.
export { Limiter } from '../abi';
export { burgersGodunov } from './burgers';
export { OVERRUN, REAL } from './lanes';
export { Loop, reconstruct } from './reconstruct';
export { update } from './update';
