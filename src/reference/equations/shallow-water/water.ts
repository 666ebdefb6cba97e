import type { Setup } from '../../../problem/resolve';
import { plane } from '../../scratch';

/** The coefficients of a cell, after gravity. */
export const BED = 1;
export const MANNING = 2;

/**
 * The coefficients of a face: the bed at the centre of its cell, and its rise from there. Apart, they keep a film's
 * digits.
 */
export const GROUND = 0;
export const RISE = 1;
/** And, for the cell, the largest step of the bed within its stencil. */
export const RELIEF = 2;

/** Water no deeper than this share of the bed's steps is a film that has no momentum. */
export const FILM = 2 ** -16;

/** Shallow water along one axis. */
export interface Water {
  setup: Setup;
  gravity: number;
  dry: number;
  /** The plane of the momentum, or velocity, along the axis. */
  normal: number;
  spacing: number;
  /** There are coefficients: the bed varies, or has friction. */
  hasBed: boolean;
  hasFriction: boolean;
}

export function soundSpeeds({ gravity }: Water, depth: Float64Array): Float64Array {
  const sound = plane(depth.length);
  for (let j = 0; j < depth.length; j++) sound[j] = Math.sqrt(gravity * depth[j]);
  return sound;
}
