// The parameters and planes of shallow water.
import { Output } from '../../abi';
import { writtenOf } from '../../formulas/program';
import { parameters } from '../../layout';
import { PLANE } from '../../scratch';
import { coefficientOffset } from '../../systems/planes';

export const GRAVITY = 0;
export const BED = 1;
export const MANNING = 2;

export const DEPTH = 0;
/** In two dimensions. */
export const ACROSS = 2 * PLANE;
/** From the plane of sound speeds to that of 1 / h. */
export const PER_DEPTH = PLANE;

/** Water thinner than this share of the bed's steps has no momentum, or what a wave leaves behind would slide for ever. */
export const FILM: f64 = 2.0 ** -16;

/** Gravity never varies, so its plane is free: for the level in the cells, and the bed's rise from there to a face. */
@inline
export function levelOffset(): i32 {
  return coefficientOffset() + GRAVITY * PLANE;
}

@inline
export function bedOffset(): i32 {
  return coefficientOffset() + BED * PLANE;
}

@inline
export function manningOffset(): i32 {
  return coefficientOffset() + MANNING * PLANE;
}

export function varies(coefficient: i32): bool {
  return ((writtenOf(Output.Coefficient) >> coefficient) & 1) !== 0;
}

export function hasFriction(): bool {
  return varies(MANNING) || parameters[MANNING] > 0;
}
