// The transport of one tile of a law with no maximum principle.
import { Integrator, Output } from '../abi';
import { tallySides, touchesSide } from '../budget';
import { rowBit } from '../formulas/program';
import { addMultiple, subtract } from '../kernels/arrays';
import { OVERRUN, REAL, VECTOR } from '../kernels/lanes';
import { update } from '../kernels/update';
import { law } from '../law';
import { mesh, step } from '../layout';
import { fillGhosts } from '../mesh/boundaries';
import { loadInputs } from '../mesh/inputs';
import { clearSolid, hasSolid, loadSolid } from '../mesh/solid';
import { cells, isInterior, offset, planeOf, stride } from '../mesh/tile';
import { setMoment } from '../moments';
import { findings, Group, group, PLANE } from '../scratch';
import {
  aligned,
  endOf,
  isOneStep,
  momentOf,
  originOf,
  ratioOf,
  shareOf,
  stageCount,
  startOf,
  weightOf,
} from '../stages';
import { COEFFICIENT_MARGIN, coefficientsChange, prepareCoefficients } from './coefficients';
import { findFluxes } from './fluxes';
import { keepPositive } from './positivity';
import { findPrimitives, gatherPrimitives } from './primitives';

/** out = base + weight (stage - base) */
function mix(out: usize, stage: usize, base: usize, weight: f64, start: i32, bytes: i32): void {
  for (let at = start; at < start + law.variables * PLANE; at += PLANE) {
    subtract(stage + at, stage + at, base + at, bytes);
    addMultiple(out + at, base + at, stage + at, weight, bytes);
  }
}

/** Whether the tile's update is left to `law.finish`. */
export function leavesUpdate(): bool {
  return (
    law.finish !== null && isOneStep(mesh.integrator) && !step.blends && !hasSolid && (cells * stride) % VECTOR === 0
  );
}

function runStage(stage: i32, out: usize, base: usize, state: usize): void {
  const flux = group(Group.Flux);
  const origin = originOf(base, state);
  const advance = law.advance;
  const spare = advance ? stride : 0;
  const firstFace = startOf(stage) - stride;
  const start = aligned(startOf(stage));
  const end = endOf(stage);
  const ratio = ratioOf(stage);
  findFluxes(flux, state, mesh.integrator === Integrator.Hancock ? ratio / 2 : 0, firstFace - spare, end + spare);
  if (advance) {
    advance(stage === 0 ? out : group(Group.Trial), origin, ratio, start, end - start);
    if (stage > 0) mix(out, group(Group.Trial), base, weightOf(stage), start, end - start);
  } else {
    if (step.failures > 0) keepPositive(origin, ratio, firstFace, end - firstFace);
    for (let at = start; at < start + law.variables * PLANE && !leavesUpdate(); at += PLANE) {
      update(out + at, origin + at, flux + at, stride, ratio, base + at, weightOf(stage), end - start);
    }
  }
  clearSolid(out, law.variables, start, end - start);
  for (let variable = 0; variable < law.variables && touchesSide(); variable++) {
    tallySides(variable, flux + planeOf(variable) * PLANE, ratio * shareOf(stage));
  }
}

/** Returns where the result is. */
export function stepSystemTile(): usize {
  // A single variable in a row needs no planes, so it can stay where it is.
  const isRow = law.variables === 1 && stride === REAL;
  const readsInPlace = isRow && isInterior();
  const base = readsInPlace ? step.source + offset : group(Group.Base);
  const between = group(Group.Stage);
  const out = isRow && (cells * REAL) % OVERRUN === 0 ? step.target + offset : between;
  loadSolid(step.halo + COEFFICIENT_MARGIN);
  if (law.coefficients) loadInputs(rowBit(Output.Coefficient), step.halo + COEFFICIENT_MARGIN);
  for (let stage = 0; stage < stageCount(); stage++) {
    setMoment(momentOf(stage));
    if (stage === 0 || coefficientsChange()) prepareCoefficients();
    if (stage === 0 && !readsInPlace) gatherPrimitives(base);
    if (stage > 0) {
      if (law.inspect(between, step.failures > 0, false, 0, cells * stride)) findings().hasFailed = true;
      fillGhosts(between);
      findPrimitives(between);
    }
    runStage(stage, stage === stageCount() - 1 ? out : between, base, stage === 0 ? base : between);
  }
  return out;
}
