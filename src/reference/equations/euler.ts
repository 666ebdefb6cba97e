import { dryLevel } from '../../problem/fields';
import type { Equation, EquationContext } from '../equation';
import { massAndMomentumFlux, soundWaves } from '../fluid';
import type { Line } from '../line';
import { plane, planes } from '../scratch';
import { gasFaces } from './euler/faces';
import { gasFluxes } from './euler/fluxes';
import { soundSpeeds } from './euler/gas';

/**
 * rho_t + (rho u)_x = 0, (rho u)_t + (rho u^2 + p)_x = 0, E_t + ((E + p) u)_x = 0, with E = p / (gamma - 1) + rho u^2 / 2.
 * Conserved: density, momenta and energy. Primitive: density, velocities and pressure.
 */
export function euler({ setup, axis, largest }: EquationContext): Equation {
  const [gamma] = setup.law.parameters;
  const dry = dryLevel(largest, setup.precision);
  // The share of its kinetic energy by which a gas at pressure 0 may seem to be below it, at once and after many steps.
  const [roundOff, drift] = setup.precision === 'f64' ? [2 ** -50, 2 ** -36] : [2 ** -21, 2 ** -14];
  const normal = 1 + axis;
  const last = 1 + setup.axes.length;
  const gas = { gamma, normal, last, largest, flux: setup.numericalFlux };

  function kineticEnergy(q: Line, j: number): number {
    let sum = 0;
    for (let k = 1; k < last; k++) sum += (q[k][j] * (q[k][j] / q[0][j])) / 2;
    return sum;
  }

  /** Gas far thinner than `dry` still counts, unless it is hypersonic like the tail that the mesh drags into a vacuum. */
  function holdsGas(q: Line, j: number): boolean {
    return q[0][j] > dry || (q[0][j] > dry / 2 ** 46 && kineticEnergy(q, j) < (15 / 16) * q[last][j]);
  }

  return {
    coefficients: 0,
    riemannSolvers: gasFluxes(gas),
    speeds: ({ primitive: w }) => soundWaves(w[normal], soundSpeeds(gas, w)),

    primitive(q) {
      const w = planes(q.length, q[0].length);
      for (let j = 0; j < q[0].length; j++) {
        if (!holdsGas(q, j)) continue;
        w[0][j] = q[0][j];
        for (let k = 1; k < last; k++) w[k][j] = q[k][j] / q[0][j];
        w[last][j] = Math.max(0, (gamma - 1) * (q[last][j] - kineticEnergy(q, j)));
      }
      return w;
    },

    flux({ primitive: w }, speed) {
      const energyFlux = plane(speed.length);
      for (let j = 0; j < speed.length; j++) {
        let kinetic = 0;
        for (let k = 1; k < last; k++) kinetic += (w[0][j] * w[k][j] * w[k][j]) / 2;
        energyFlux[j] = (w[last][j] / (gamma - 1) + kinetic) * (w[normal][j] - speed[j]) + w[last][j] * w[normal][j];
      }
      return [...massAndMomentumFlux(w.slice(0, last), w[last], axis, speed), energyFlux];
    },

    faults(q, _, isLenient) {
      const faults = plane(q[0].length);
      for (let j = 0; j < faults.length; j++) {
        const kinetic = kineticEnergy(q, j);
        const slack = isLenient ? (drift * largest) / q[0][j] : roundOff;
        if (q[0][j] < 0 || (q[0][j] > dry && !(kinetic - q[last][j] <= kinetic * slack))) faults[j] = 1;
      }
      return faults;
    },

    faceStates: (cells, how) => gasFaces(gas, cells, how),
  };
}
