// Moves a tile between a copy of the state and scratch space.
import { Boundary } from '../abi';
import { copy, copyFourVectors, fill } from '../kernels/arrays';
import { REAL, readReal, VECTOR } from '../kernels/lanes';
import { law } from '../law';
import { boundaries, mesh, step } from '../layout';
import { BLOCK_WIDTH_BYTES, PLANE } from '../scratch';
import { fillGhosts, outsideValue } from './boundaries';
import { cells, endCell, firstCell, lineEnd, lineStart, meshStride, offset, planeOf, stride, width } from './tile';

function copyRows(out: usize, outStride: usize, input: usize, inputStride: usize, rows: i32): void {
  for (let row = 0, to = out, from = input; row < rows; row++, to += outStride, from += inputStride) {
    if (width < BLOCK_WIDTH_BYTES) copy(to, from, width);
    else for (let at = 0; at < BLOCK_WIDTH_BYTES; at += 4 * VECTOR) copyFourVectors(to + at, from + at);
  }
}

function fetchCells(out: usize, input: usize, count: i32): void {
  if (stride === REAL) {
    copy(out, input, count * REAL);
    return;
  }
  copyRows(out, stride, input, meshStride, count);
  // Columns beyond the mesh repeat its last one, so that scans of the block may include them.
  for (let row = 0; row < count && width < stride; row++) {
    const beyond = out + row * stride + width;
    fill(beyond, readReal(beyond - REAL), stride - width);
  }
}

/** The halo's cells from `first` up to `end`, all of which lie beyond one end of the line. */
function fetchBeyondLine(out: usize, values: usize, variable: i32, first: i32, end: i32): void {
  const side = first < 0 ? 0 : 1;
  const period = lineEnd - lineStart;
  for (let cell = first, count = 1; cell < end; cell += count) {
    if (boundaries[2 * step.axis + side] === Boundary.Host) {
      const layer = side === 0 ? lineStart - 1 - cell : cell - lineEnd;
      fill(out + cell * stride, load<f64>(outsideValue(side, layer, variable)), stride);
      continue;
    }
    const wrapped = lineStart + ((((cell - lineStart) % period) + period) % period);
    count = min(end - cell, lineEnd - wrapped);
    fetchCells(out + cell * stride, values + wrapped * meshStride, count);
  }
}

/** Fetches the cells of a halo that lie beyond the ends of the line, short of any physical boundary. */
function fetchWrapped(out: usize, array: usize, halo: i32, variable: i32): void {
  fetchBeyondLine(out, array + offset, variable, firstCell(halo), lineStart);
  fetchBeyondLine(out, array + offset, variable, lineEnd, endCell(halo));
}

/** Fetches one array over the mesh, short of any physical boundary. `variable` is what the host's ghost cells hold. */
export function gatherPlane(out: usize, array: usize, halo: i32, variable: i32 = 0): void {
  const first = max(-halo, lineStart);
  fetchCells(out + first * stride, array + offset + first * meshStride, min(cells + halo, lineEnd) - first);
  fetchWrapped(out, array, halo, variable);
}

/** The part of `gather` that lies beyond the ends of the line. */
export function gatherBeyondLine(planes: usize, state: usize, halo: i32): void {
  for (let variable = 0; variable < law.variables; variable++) {
    fetchWrapped(planes + planeOf(variable) * PLANE, state + variable * mesh.variableBytes, halo, variable);
  }
  fillGhosts(planes, halo);
}

/** Fetches the tile of a state with a halo, and if there is one, with the ghost cells of this thread's moment. */
export function gather(planes: usize, state: usize, halo: i32): void {
  for (let variable = 0; variable < law.variables; variable++) {
    gatherPlane(planes + planeOf(variable) * PLANE, state + variable * mesh.variableBytes, halo, variable);
  }
  if (halo > 0) fillGhosts(planes, halo);
}

export function scatter(state: usize, planes: usize): void {
  for (let variable = 0; variable < law.variables; variable++) {
    const values = state + variable * mesh.variableBytes + offset;
    const input = planes + planeOf(variable) * PLANE;
    if (stride === REAL) copy(values, input, cells * REAL);
    else copyRows(values, meshStride, input, stride, cells);
  }
}

/** From one copy of the state straight to another. */
export function copyTile(target: usize, source: usize): void {
  for (let variable = 0, at = offset; variable < law.variables; variable++, at += mesh.variableBytes) {
    if (stride === REAL) copy(target + at, source + at, cells * REAL);
    else copyRows(target + at, meshStride, source + at, meshStride, cells);
  }
}
