// rho_t + (rho u)_x = 0,  (rho u)_t + (rho u^2 + p)_x = 0,  (rho v)_t + (rho u v)_x = 0,  E_t + ((E + p) u)_x = 0,
// with E = p / (gamma - 1) + rho (u^2 + v^2) / 2. The primitive variables are rho, u, p and v.
import { NumericalFlux } from '../abi';
import { law } from '../law';
import { mesh, parameters } from '../layout';
import { faceStates } from './euler/faces';
import { faceFluxes } from './euler/fluxes';
import { GAMMA, toPrimitive } from './euler/gas';
import { finish, inspect } from './euler/inspection';

export function describeEuler(isNew: bool): void {
  if (isNew) parameters[GAMMA] = 1.4;
  law.isValid = parameters[GAMMA] > 1;
  law.variables = 2 + mesh.dimensions;
  law.hasVector = true;
  law.allowFluxes(NumericalFlux.Hllc, NumericalFlux.Hll, NumericalFlux.Rusanov);
  law.toPrimitive = toPrimitive;
  law.faceStates = faceStates;
  law.faceFluxes = faceFluxes;
  law.inspect = inspect;
  law.finish = finish;
}
