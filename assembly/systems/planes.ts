// Offsets within a group of a law with a vector: see planeOf.
import { law } from '../law';
import { mesh } from '../layout';
import { PLANE, Plane, plane } from '../scratch';

/** The component along the sweep. */
export const ALONG = PLANE;

/** The component across the sweep, or 0 in one dimension. */
@inline
export function acrossOffset(): i32 {
  return mesh.dimensions === 2 ? (law.variables - 1) * PLANE : 0;
}

/** Each cell's sound speed, from `toPrimitive`. Two more planes after it are free. */
@inline
export function soundPlane(): usize {
  return plane(Plane.FaceSpeeds);
}

/** The first coefficient, in a group of any law. */
@inline
export function coefficientOffset(): i32 {
  return law.variables * PLANE;
}
