// A thread's scratch space is a row of planes, each with room for one variable of a tile and its halo.
// An address here is that of the tile's first cell; the halo lies on both sides.
import { Range } from './kernels/arrays';
import { Findings, mesh, Row, SCRATCH, settings } from './layout';

/** A tile of an x sweep is this much of one row: a scalar law's planes stay in the L1 cache. It must fit in a block. */
export const ROW_TILE_BYTES = 8192;
/** A tile of a y sweep is a block, stored row after row so that the same loops run across x. */
export const BLOCK_WIDTH_BYTES = 128;
export const BLOCK_HEIGHT = 64;

/** The widest halo is 12 cells, and a boundary at its end has 5 ghost cells. */
const MARGIN = 18 * BLOCK_WIDTH_BYTES;
/** Not a multiple of 4096, or a store to one plane would stall loads from the next. */
export const PLANE = BLOCK_HEIGHT * BLOCK_WIDTH_BYTES + 2 * MARGIN + 64;

export enum Plane {
  /** With two planes before it and one after, for the differences of a stencil that is not in a row. */
  Differences = 2,
  Ratios = 4,
  Limited = 5,
  /** Two planes each: the slowest and fastest wave at each cell's left face, at its right face, and at the face. */
  LeftSpeeds = 6,
  RightSpeeds = 8,
  FaceSpeeds = 10,
  /** Harten's D and C, or the waves that move each way. */
  Rightward = 12,
  Leftward = 13,
  Frozen = 14,
  /** Masks of states that are not physical, and of faces that need another flux. */
  Faults = 15,
  Risks = 16,
  /** Two planes: x and y. tvd_points borrows them. */
  Position = 17,
  /** The mask of solid cells. */
  Solid = 19,
  /** The mask of faces at which a coefficient jumps. */
  Jumps = 20,
  /** A formula's constant operands. */
  Constants = 21,
  /** A formula's registers, from number 2 on. */
  Registers = 22,
}

/** A group has a plane for each variable, and then one for each coefficient, PLANE bytes apart. */
export enum Group {
  Base = 0,
  Stage = 1,
  /** Its coefficient planes hold those of the cells. */
  Primitive = 2,
  /** Each cell's states at its two faces, and their physical fluxes. */
  Left = 3,
  Right = 4,
  LeftFlux = 5,
  RightFlux = 6,
  /** The numerical flux at the face after each cell. */
  Flux = 7,
  FirstOrder = 8,
  Trial = 9,
  /** Room for the model's longest row of outputs, whatever the size of a group. */
  Outputs = 10,
}

const STENCIL_CELLS = 5;
const HEADER = 512;
let scratch: usize = SCRATCH;

export function layOutScratch(planesInGroup: i32, outputs: i32): void {
  mesh.arrayPlanes = HEADER + MARGIN + (Plane.Registers + settings.registers) * PLANE;
  mesh.groups = mesh.arrayPlanes + settings.arrays * PLANE;
  mesh.groupBytes = planesInGroup * PLANE;
  mesh.stencil = mesh.groups + Group.Outputs * mesh.groupBytes + max(outputs, planesInGroup) * PLANE;
  mesh.scratchBytes = mesh.stencil + (settings.solidArray ? STENCIL_CELLS * mesh.groupBytes : 0);
}

export function useThread(thread: i32): void {
  scratch = SCRATCH + thread * mesh.scratchBytes;
}

@inline
export function plane(index: Plane): usize {
  return scratch + HEADER + MARGIN + index * PLANE;
}

@inline
export function group(index: Group): usize {
  return scratch + mesh.groups + index * mesh.groupBytes;
}

/** The middle one of five groups, which hold each cell's stencil where solid cells break the row. */
@inline
export function stencilGroup(): usize {
  return scratch + mesh.stencil + 2 * mesh.groupBytes;
}

@inline
export function arrayPlane(array: i32): usize {
  return scratch + mesh.arrayPlanes + array * PLANE;
}

/** What this thread has found in the tiles of a pass. */
@inline
export function findings(): Findings {
  return changetype<Findings>(scratch);
}

/** The range of the present tile. */
@inline
export function tileRange(): Range {
  return changetype<Range>(scratch + 128);
}

/** Where each row of the model's outputs goes. */
@inline
export function destinations(): Row<usize> {
  return changetype<Row<usize>>(scratch + 256);
}

/** By plane, where the tile's cell 0 lies for a law's `toPrimitive` or `finish`. */
@inline
export function homes(): Row<usize> {
  return changetype<Row<usize>>(scratch + 384);
}
