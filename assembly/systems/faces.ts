// Pieces from which an equation builds its face states.
import { bothFaces } from '../faces';
import { copy } from '../kernels/arrays';
import { choose, constant, mul, read, sub, VECTOR, write } from '../kernels/lanes';
import { law } from '../law';
import { mesh, step } from '../layout';
import { hasSolid, reflect } from '../mesh/solid';
import { isMirrored, stride } from '../mesh/tile';
import { Group, group, PLANE, Plane, plane, stencilGroup } from '../scratch';

/** Whether this thread is computing the first-order fluxes that a failed step falls back on. */
export let isFirstOrder = false;

export function setFirstOrder(value: bool): void {
  isFirstOrder = value;
}

/** The bytes from a cell's value to its neighbour's, in what `stencilOf` returned. */
export let stencilStep = 0;

/**
 * A group in which each cell finds its neighbours' values in `count` planes of `values`, with no stencil reading
 * through a solid cell: beyond one it sees what lies before it, in a mirror.
 */
export function stencilOf(values: usize, count: i32, start: i32, bytes: i32): usize {
  stencilStep = hasSolid ? mesh.groupBytes : stride;
  if (!hasSolid) return values;
  for (let index = 0; index < count; index++) {
    const changesSign = isMirrored(index);
    const row = values + index * PLANE;
    const middle = stencilGroup() + index * PLANE;
    copy(middle + start, row + start, bytes);
    for (let way = -1; way <= 1; way += 2)
      reflect(middle + way * stencilStep, row + way * stride, row, changesSign, way, start, bytes);
    for (let way = -1; way <= 1 && step.isWide; way += 2) {
      const far = middle + 2 * way * stencilStep;
      reflect(far, row + 2 * way * stride, row + way * stride, changesSign, 2 * way, start, bytes);
      reflect(far, far, middle - way * stencilStep, changesSign, way, start, bytes);
    }
  }
  return stencilGroup();
}

/** A plane with the cells' `values` before each face. A solid cell shows that of the cell after it. */
export function beforeFaces(values: usize, start: i32, bytes: i32): usize {
  if (!hasSolid) return values;
  reflect(plane(Plane.LeftSpeeds), values, values + stride, false, 0, start, bytes);
  return plane(Plane.LeftSpeeds);
}

export function afterFaces(values: usize, start: i32, bytes: i32): usize {
  if (!hasSolid) return values + stride;
  reflect(plane(Plane.LeftSpeeds) + PLANE, values + stride, values, false, 1, start, bytes);
  return plane(Plane.LeftSpeeds) + PLANE;
}

/** Limits planes `first` up to `end` of what `stencilOf` returned, each on its own, into Group.Left and Group.Right. */
export function limitStencil(stencil: usize, first: i32, end: i32, start: i32, bytes: i32): void {
  for (let at = start + first * PLANE; at < start + end * PLANE; at += PLANE) {
    const left = group(Group.Left) + at;
    const right = group(Group.Right) + at;
    if (isFirstOrder) {
      copy(left, stencil + at, bytes);
      copy(right, stencil + at, bytes);
    } else bothFaces(stencil + at, stencilStep, left, right, bytes);
  }
}

export function limitEach(values: usize, start: i32, bytes: i32, count: i32 = law.variables): void {
  limitStencil(stencilOf(values, count, start, bytes), 0, count, start, bytes);
}

/** Hancock's predictor: both faces of a cell lose `ratio` (f(right) - f(left)), from the groups of physical fluxes. */
export function moveFaces(ratio: f64, start: i32, bytes: i32): void {
  const lambda = constant(ratio);
  for (let first = start; first < start + law.variables * PLANE; first += PLANE) {
    const left = group(Group.Left) + first;
    const right = group(Group.Right) + first;
    const leftFlux = group(Group.LeftFlux) + first;
    const rightFlux = group(Group.RightFlux) + first;
    for (let at = 0; at < bytes; at += VECTOR) {
      const change = mul(lambda, sub(read(rightFlux + at), read(leftFlux + at)));
      write(left + at, sub(read(left + at), change));
      write(right + at, sub(read(right + at), change));
    }
  }
}

/** One variable of a predictor in a loop of its own. Where the faces would not be valid, they take the cell's value. */
@inline
export function settleFaces(left: usize, right: usize, cell: v128, change: v128, isValid: v128, isUsual: bool): void {
  if (isUsual) {
    write(left, sub(read(left), change));
    write(right, sub(read(right), change));
    return;
  }
  write(left, choose(isValid, sub(read(left), change), cell));
  write(right, choose(isValid, sub(read(right), change), cell));
}

@inline
export function slopeAt(left: usize, right: usize, offset: i32): v128 {
  return sub(read(right + offset), read(left + offset));
}

/** In each variable's plane, takes `yes` where the plane `mask` is set. */
export function replaceWhere(mask: usize, out: usize, yes: usize, bytes: i32): void {
  for (let first = 0; first < law.variables * PLANE; first += PLANE) {
    for (let at = 0; at < bytes; at += VECTOR) {
      write(out + first + at, choose(read(mask + at), read(yes + first + at), read(out + first + at)));
    }
  }
}
