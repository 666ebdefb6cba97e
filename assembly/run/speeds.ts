// The range and wave speeds of the state and the boundary values, from which a step is chosen.
import { Status } from '../abi';
import { copy, scan } from '../kernels/arrays';
import { REAL, writeReal } from '../kernels/lanes';
import { bounds, mesh, range, reachable, run, step, stepBounds } from '../layout';
import { includeOutside, outsideSlots, outsideValue } from '../mesh/boundaries';
import { cells, offset, planeOf, selectTile, tileCount } from '../mesh/tile';
import { largestSpeed, surveyOf } from '../scalar/landmarks';
import { measureOutput } from '../scalar/tile';
import { Findings, findings, PLANE, Plane, plane } from '../scratch';
import { DRY_SHARE } from '../systems/states';
import { measureStates } from '../systems/tile';
import { clearFindings } from './pass';
import { resolveScheme } from './scheme';

export function adoptFindings(found: Findings): void {
  range.low = found.low;
  range.high = found.high;
  run.speedX = found.speedX;
  run.speedY = found.speedY;
  run.isScanned = true;
}

function measureSystemTile(): void {
  const states = plane(Plane.Base);
  for (let variable = 0; variable < mesh.variables; variable++) {
    copy(states + planeOf(variable) * PLANE, run.state + variable * mesh.variableBytes + offset, cells * REAL);
  }
  measureStates(states, true, true, cells * REAL);
}

/** Takes note of what the host has written into the state. */
function rescan(): Status {
  const tiles = tileCount(0);
  clearFindings();
  const found = findings();
  for (let index = 0; index < tiles; index++) {
    selectTile(0, index);
    if (mesh.isSystem) scan(found, run.state + offset, cells * REAL);
    else measureOutput(index, run.state + offset, false);
  }
  if (!found.isFinite) return Status.BadState;
  // Merely looking at the state must not change a later result.
  if (found.low !== range.low || found.high !== range.high) bounds.include(found.low, found.high);
  step.dry = DRY_SHARE * bounds.high;
  for (let index = 0; index < tiles && mesh.isSystem; index++) {
    selectTile(0, index);
    measureSystemTile();
  }
  if (found.hasFailed) return Status.BadState;
  adoptFindings(found);
  return Status.Ok;
}

function measureSystem(): Status {
  const states = plane(Plane.Base);
  let bytes = 0;
  for (let side = 0; side < 2 * mesh.dimensions; side++) {
    for (let slot = 0; slot < outsideSlots(side); slot++, bytes += REAL) {
      for (let variable = 0; variable < mesh.variables; variable++) {
        writeReal(states + planeOf(variable) * PLANE + bytes, load<f64>(outsideValue(side, slot, variable)));
      }
    }
  }
  clearFindings();
  step.dry = DRY_SHARE * stepBounds.high;
  measureStates(states, true, true, bytes);
  step.speedX = max(run.speedX, findings().speedX);
  step.speedY = max(run.speedY, findings().speedY);
  return findings().hasFailed ? Status.BadState : Status.Ok;
}

function measureScalar(): Status {
  for (let axis = 0; axis < mesh.dimensions; axis++) {
    if (reachable.low < surveyOf(axis).low || reachable.high > surveyOf(axis).high) return Status.NeedsSurvey;
  }
  step.speedX = largestSpeed(0, reachable);
  step.speedY = mesh.dimensions === 2 ? largestSpeed(1, reachable) : 0;
  return Status.Ok;
}

export function measureSpeeds(): Status {
  step.axis = 0;
  let status = resolveScheme();
  if (status === Status.Ok && !run.isScanned) status = rescan();
  if (status !== Status.Ok) return status;
  reachable.low = range.low;
  reachable.high = range.high;
  stepBounds.low = bounds.low;
  stepBounds.high = bounds.high;
  for (let side = 0; side < 2 * mesh.dimensions; side++) {
    includeOutside(reachable, side);
    includeOutside(stepBounds, side);
  }
  return mesh.isSystem ? measureSystem() : measureScalar();
}

/** The step at Courant number 1, for the speeds last measured. */
export function stableStep(): f64 {
  const alongX = mesh.spacingX / step.speedX;
  return mesh.dimensions === 1 ? alongX : min(alongX, mesh.spacingY / step.speedY);
}
