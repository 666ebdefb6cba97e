// One tile of a system, from the source of a pass to its target.
import { Integrator } from '../abi';
import { bothFaces } from '../faces';
import { scan } from '../kernels/arrays';
import { update } from '../kernels/update';
import { mesh, step } from '../layout';
import { fillGhosts } from '../mesh/boundaries';
import { cells, stride } from '../mesh/tile';
import { gather, scatter } from '../mesh/transfer';
import { findings, PLANE, Plane, plane } from '../scratch';
import { endOf, momentOf, originOf, ratioOf, stageCount, startOf, weightOf } from '../stages';
import { systemFlux } from './fluxes';
import { keepPositive } from './positivity';
import { predictFaces } from './predictor';
import { inspect, toPrimitive } from './states';

/** The fluxes at the faces after the cells of `state`. Each primitive variable is limited on its own. */
function faceFluxes(flux: usize, state: usize, bytes: i32): void {
  const primitive = plane(Plane.Primitive);
  const left = plane(Plane.Left);
  const right = plane(Plane.Right);
  const margin = 2 * stride;
  toPrimitive(primitive - margin, state - margin, bytes + stride + 2 * margin);
  for (let variable = 0; variable < mesh.variables * PLANE; variable += PLANE) {
    bothFaces(primitive + variable, stride, left + variable, right + variable, bytes + stride);
  }
  predictFaces(left, right, primitive, mesh.integrator === Integrator.Hancock ? step.ratio / 2 : 0, bytes + stride);
  systemFlux(flux, right, left + stride, bytes);
}

/** Notes in the thread's findings whether the states are physical, and with `isFinal` their range and speeds. */
export function measureStates(states: usize, isLenient: bool, isFinal: bool, bytes: i32): void {
  if (inspect(plane(Plane.Leftward), states, isLenient, isFinal, bytes)) findings().hasFailed = true;
  if (isFinal) scan(findings(), states, bytes);
}

export function stepSystemTile(): void {
  const base = plane(Plane.Base);
  const out = plane(Plane.Stage);
  const flux = plane(Plane.Flux);
  const last = stageCount() - 1;
  gather(base, step.source, momentOf(0));
  for (let stage = 0; stage <= last; stage++) {
    const start = startOf(stage);
    const bytes = endOf(stage) - start;
    const state = stage === 0 ? base : out;
    const origin = originOf(base, state) + start;
    if (stage > 0) fillGhosts(out, momentOf(stage));
    faceFluxes(flux - stride, state + start - stride, bytes + stride);
    if (step.failures > 0) keepPositive(flux - stride, origin - stride, ratioOf(stage), bytes + stride);
    for (let variable = 0; variable < mesh.variables * PLANE; variable += PLANE) {
      const at = start + variable;
      update(out + at, origin + variable, flux + variable, stride, ratioOf(stage), base + at, weightOf(stage), bytes);
    }
    measureStates(out, step.failures > 0, stage === last && step.sweep === mesh.dimensions - 1, cells * stride);
  }
  scatter(step.target, out);
}
