// For loops that read or write a row of the mesh themselves, and so wait for memory and for their divisions at once.
// A block of a y sweep is copied instead: such a loop waits longer for its scattered rows than a copy does.
import { read, write } from '../kernels/lanes';
import { law } from '../law';
import { mesh } from '../layout';
import { homes, PLANE } from '../scratch';
import { offset, planeOf } from './tile';

/** Points `homes()` at a row tile in a copy of the state. */
export function homeInMesh(state: usize): void {
  for (let variable = 0; variable < law.variables; variable++) {
    homes()[planeOf(variable)] = state + offset + variable * mesh.variableBytes;
  }
}

export function homeInPlanes(planes: usize): void {
  for (let index = 0; index < law.variables; index++) homes()[index] = planes + index * PLANE;
}

/** The vector at `home`, which it copies to `to`. */
@inline
export function fetched(to: usize, home: usize): v128 {
  const value = read(home);
  write(to, value);
  return value;
}
