// The faces of water on a flat bed, for WENO5. It reconstructs the conserved variables, since the quotient of two cell
// averages is the average velocity to second order only.
import { add, clamp, constant, div, greater, lesser, mul, read, sub, TINY, VECTOR, write } from '../../kernels/lanes';
import { law } from '../../law';
import { Group, group, PLANE } from '../../scratch';
import { limitEach, stencilOf, stencilStep } from '../../systems/faces';
import { soundPlane } from '../../systems/planes';

/** The share of c by which a face's velocity may pass those of the cell and its neighbours. No smooth flow gets there. */
const LEEWAY = 1.0 / 16;

export function conservedWenoFaces(state: usize, start: i32, bytes: i32): void {
  limitEach(state, start, bytes);
  const cells = stencilOf(group(Group.Primitive), law.variables, start, bytes);
  const tiny = constant(TINY);
  const share = constant(LEEWAY);
  for (let first = PLANE; first < law.variables * PLANE; first += PLANE) {
    for (let at = start; at < start + bytes; at += VECTOR) {
      const cell = cells + first + at;
      const before = read(cell - stencilStep);
      const after = read(cell + stencilStep);
      const leeway = mul(share, read(soundPlane() + at));
      const low = sub(lesser(read(cell), lesser(before, after)), leeway);
      const high = add(greater(read(cell), greater(before, after)), leeway);
      for (let side = 0; side < 2; side++) {
        const face = group(Group.Left + side) + at;
        write(face + first, clamp(div(read(face + first), greater(read(face), tiny)), low, high));
      }
    }
  }
}
