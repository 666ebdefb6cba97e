import { Boundary, MAX_GHOST_LAYERS } from '../abi';
import { copy, fill, Range } from '../kernels/arrays';
import { REAL, readReal, writeReal } from '../kernels/lanes';
import { MAX_VARIABLES, mesh, OUTSIDE_VALUES, settings, step } from '../layout';
import { PLANE } from '../scratch';
import { cells, isPhysical, lineEnd, lineStart, planeOf, stride } from './tile';

/** When in a step a stage takes its boundary values. */
export enum Moment {
  Start = 0,
  Middle = 1,
  End = 2,
}

/** Where a value from the host is kept. `slot` is an inflow's Moment, or a ghost cell's layer. */
export function outsideValue(side: i32, slot: i32, variable: i32): usize {
  return OUTSIDE_VALUES + ((side * MAX_GHOST_LAYERS + slot) * MAX_VARIABLES + variable) * 8;
}

export function outsideSlots(side: i32): i32 {
  const boundary = settings.boundary(side);
  return boundary === Boundary.Inflow ? Moment.End + 1 : boundary === Boundary.Host ? step.halo : 0;
}

/** Widens `range` by the values of the first variable that the host has given for a side. */
export function includeOutside(range: Range, side: i32): void {
  for (let slot = 0; slot < outsideSlots(side); slot++) {
    const value = load<f64>(outsideValue(side, slot, 0));
    range.include(value, value);
  }
}

function fillGhost(planes: usize, end: i32, layer: i32, moment: Moment): void {
  const side = 2 * step.axis + end;
  const boundary = settings.boundary(side);
  const edge = end === 0 ? lineStart : lineEnd - 1;
  const outward = end === 0 ? -1 : 1;
  const inside = boundary === Boundary.Wall ? edge - outward * layer : edge;
  for (let variable = 0; variable < mesh.variables; variable++) {
    const values = planes + planeOf(variable) * PLANE;
    const ghost = values + (edge + outward * (layer + 1)) * stride;
    if (boundary === Boundary.Inflow) fill(ghost, load<f64>(outsideValue(side, moment, variable)), stride);
    else copy(ghost, values + inside * stride, stride);
    if (boundary !== Boundary.Wall || planeOf(variable) !== 1) continue;
    for (let at = 0; at < stride; at += REAL) writeReal(ghost + at, -readReal(ghost + at));
  }
}

/** Sets the ghost cells of the physical boundaries within the tile's halo. */
export function fillGhosts(planes: usize, moment: Moment): void {
  const atStart = -step.halo < lineStart && isPhysical(0);
  const atEnd = cells + step.halo > lineEnd && isPhysical(1);
  // Layer by layer, since on a very short line a wall mirrors the ghost cells of the other end.
  for (let layer = 0; layer < step.reach && (atStart || atEnd); layer++) {
    if (atStart) fillGhost(planes, 0, layer, moment);
    if (atEnd) fillGhost(planes, 1, layer, moment);
  }
}
