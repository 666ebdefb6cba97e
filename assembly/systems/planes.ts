// A system's variables lie PLANE bytes apart: depth or density, momentum or velocity along the sweep,
// energy or pressure (Euler), and momentum or velocity across the sweep (2-D).
import { Equation } from '../abi';
import { mesh, settings } from '../layout';
import { PLANE } from '../scratch';

export const MASS = 0;
export const ALONG = PLANE;
export const ENERGY = 2 * PLANE;
export const PRESSURE = ENERGY;

@inline
export function isGas(): bool {
  return settings.equation === Equation.Euler;
}

/** The offset of the variable across the sweep, or 0 in one dimension. */
@inline
export function acrossOffset(): i32 {
  return mesh.dimensions === 2 ? (mesh.variables - 1) * PLANE : 0;
}
