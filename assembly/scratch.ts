// A thread's scratch space is a row of planes, each with room for one variable of a tile and its halo.
// An address here is that of the tile's first cell; the halo lies on both sides.
import { MAX_GHOST_LAYERS } from './abi';
import { Range } from './kernels/arrays';
import { mesh, SCRATCH } from './layout';

/** A tile of an x sweep is this much of one row: small enough that the planes in use stay in the L1 cache. */
export const ROW_TILE_BYTES = 4096;
/** A tile of a y sweep is a block, stored row after row so that the same loops run across x. */
export const BLOCK_WIDTH_BYTES = 128;
export const BLOCK_HEIGHT = 64;

const MARGIN = (MAX_GHOST_LAYERS + 5) * BLOCK_WIDTH_BYTES;
/** Not a multiple of 4096, or a store to one plane would stall loads from the next. */
export const PLANE = BLOCK_HEIGHT * BLOCK_WIDTH_BYTES + 2 * MARGIN + 64;

export enum Plane {
  // These hold up to four variables of a system, PLANE bytes apart.
  Base = 0,
  Stage = 4,
  Primitive = 8,
  Left = 12,
  Right = 16,
  Flux = 20,
  FirstOrder = 24,
  // These are single.
  Differences = 28,
  Ratios = 29,
  Limited = 30,
  LeftFlux = 31,
  RightFlux = 32,
  Slowest = 33,
  Fastest = 34,
  Rightward = 35,
  Leftward = 36,
  Frozen = 37,
  /** A formula's constant operands. */
  Constants = 38,
  /** A formula's registers, from number 2 on. */
  Registers = 39,
}

/** What a thread has found in the tiles of a pass. */
@unmanaged
export class Findings extends Range {
  speedX: f64;
  speedY: f64;
  residual: f64;
  hasFailed: bool;
}

const HEADER = 256;
let scratch: usize = SCRATCH;

export function scratchBytes(registers: i32): usize {
  return HEADER + (Plane.Registers + registers) * PLANE;
}

export function useThread(thread: i32): void {
  scratch = SCRATCH + thread * mesh.scratchBytes;
}

@inline
export function plane(index: Plane): usize {
  return scratch + HEADER + MARGIN + index * PLANE;
}

@inline
export function findings(): Findings {
  return changetype<Findings>(scratch);
}

/** The range of the present tile. */
@inline
export function tileRange(): Range {
  return changetype<Range>(scratch + 128);
}
