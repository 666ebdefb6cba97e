// A time loop of one's own around the package's SIMD kernels: periodic Burgers, forward Euler.
// Compile with: npx asc burgers.ts --enable simd --runtime stub --use abort= -O3 -o burgers.wasm
import { burgersGodunov, Limiter, Loop, OVERRUN, REAL, reconstruct, update } from 'tvd-solver/assembly/kernels';

const CELLS = 1000;
const BYTES = CELLS * REAL;
const GHOSTS = 2 * REAL;

// Each array has room for ghost cells at both ends, and for what a SIMD loop touches past the end.
const SIZE = GHOSTS + BYTES + GHOSTS + OVERRUN;
const u = memory.data(SIZE, 16) + GHOSTS;
const leftFace = memory.data(SIZE, 16) + GHOSTS;
const rightFace = memory.data(SIZE, 16) + GHOSTS;
const flux = memory.data(SIZE, 16) + GHOSTS;

/** The address of the CELLS values. */
export function state(): usize {
  return u;
}

/** `ratio` is dt / dx. */
export function step(ratio: f64): void {
  memory.copy(u - GHOSTS, u + BYTES - GHOSTS, GHOSTS);
  memory.copy(u + BYTES, u, GHOSTS);
  // Both faces of cells -1 to CELLS, and then the flux through the right face of cells -1 to CELLS - 1.
  reconstruct(Limiter.Lagrange, 0, Loop.BothFaces, u - REAL, REAL, rightFace - REAL, leftFace - REAL, BYTES + 2 * REAL);
  burgersGodunov(flux - REAL, rightFace - REAL, leftFace, BYTES + REAL);
  update(u, u, flux, REAL, ratio, u, 1, BYTES);
}
