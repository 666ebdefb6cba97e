import { constant, greater, mul, read, VECTOR, write } from './lanes';

/** Godunov's flux for f = u^2 / 2, between the values `left` and `right` of each face. */
export function burgersGodunov(out: usize, left: usize, right: usize, bytes: i32): void {
  const zero = constant(0);
  const signBit = constant(-0.0);
  const half = constant(0.5);
  for (let at = 0; at < bytes; at += VECTOR) {
    const upwind = greater(greater(read(left + at), zero), v128.xor(read(right + at), signBit));
    write(out + at, mul(mul(upwind, upwind), half));
  }
}
