// WENO in the characteristic variables of each cell. Only conserved variables have cell averages, so only they give
// fifth order. Seen from a cell's own frame, another state differs from it by
//
//   d rho,   m = rho' (u' - u),   n = rho' (v' - v),   e = p' - p + (gamma - 1) rho' ((u' - u)^2 + (v' - v)^2) / 2,
//
// which are linear in them. The waves are d rho - e / c^2, e / c +- m, and n.
import { add, constant, div, greater, isLess, mul, read, sub, TINY, VECTOR, write } from '../../kernels/lanes';
import { wenoFaces } from '../../kernels/weno';
import { law } from '../../law';
import { mesh, parameters } from '../../layout';
import { Group, group, PLANE } from '../../scratch';
import { stencilOf, stencilStep } from '../../systems/faces';
import { ALONG, acrossOffset, soundPlane } from '../../systems/planes';
import { ACROSS, BACKWARD, FORWARD, GAMMA, PRESSURE, STIFFNESS } from './gas';

/** The share of its cell's density and pressure that a face may lack. */
const MOST_LOSS = 7.0 / 8;

/** 1 / c, or 0 in cold gas at rest. */
@inline
function slownessOf(sound: v128, zero: v128, one: v128): v128 {
  return v128.and(div(one, sound), isLess(zero, sound));
}

function project(waves: usize, cells: usize, others: usize, sounds: usize, bytes: i32): void {
  const across = acrossOffset();
  const zero = constant(0);
  const one = constant(1);
  const heating = constant((parameters[GAMMA] - 1) / 2);
  for (let at = 0; at < bytes; at += VECTOR) {
    const cell = cells + at;
    const other = others + at;
    const mass = read(other);
    const du = sub(v128.load(other, ALONG), v128.load(cell, ALONG));
    const dv = across ? sub(v128.load(other, ACROSS), v128.load(cell, ACROSS)) : zero;
    const slowness = slownessOf(read(sounds + at), zero, one);
    const heat = mul(mul(heating, mass), add(mul(du, du), mul(dv, dv)));
    const squeeze = mul(add(sub(v128.load(other, PRESSURE), v128.load(cell, PRESSURE)), heat), slowness);
    write(waves + at, sub(sub(mass, read(cell)), mul(squeeze, slowness)));
    v128.store(waves + at, add(squeeze, mul(mass, du)), FORWARD);
    v128.store(waves + at, sub(squeeze, mul(mass, du)), BACKWARD);
    if (across) v128.store(waves + at, mul(mass, dv), ACROSS);
  }
}

/** The largest share of `loss`, up to 1, that is within `room`. */
@inline
function shareWithin(room: v128, loss: v128): v128 {
  return div(room, greater(room, loss));
}

/**
 * From waves to primitive variables, in place. The step to the face is scaled to keep the density positive, and then the
 * pressure, which is concave along it (Zhang and Shu, 2010).
 */
function restore(faces: usize, cells: usize, sounds: usize, bytes: i32): void {
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const tiny = constant(TINY);
  const ofMass = constant(MOST_LOSS);
  const ofStiffness = constant(MOST_LOSS / parameters[GAMMA]);
  const heating = constant((parameters[GAMMA] - 1) / 2);
  for (let at = 0; at < bytes; at += VECTOR) {
    const cell = cells + at;
    const face = faces + at;
    const sound = read(sounds + at);
    const squeeze = mul(half, add(v128.load(face, FORWARD), v128.load(face, BACKWARD)));
    const m = mul(half, sub(v128.load(face, FORWARD), v128.load(face, BACKWARD)));
    const n = across ? v128.load(face, ACROSS) : zero;
    const dm = add(read(face), mul(squeeze, slownessOf(sound, zero, one)));
    const room = greater(mul(ofStiffness, v128.load(sounds + at, STIFFNESS)), tiny);
    let share = shareWithin(mul(ofMass, read(cell)), sub(zero, dm));
    for (let attempt = 0; attempt < 2; attempt++) {
      const mass = add(read(cell), mul(share, dm));
      const scale = div(share, mass);
      const du = mul(m, scale);
      const dv = mul(n, scale);
      const loss = mul(share, sub(mul(heating, add(mul(m, du), mul(n, dv))), mul(squeeze, sound)));
      write(face, mass);
      v128.store(face, add(v128.load(cell, ALONG), du), ALONG);
      v128.store(face, greater(sub(v128.load(cell, PRESSURE), loss), zero), PRESSURE);
      if (across) v128.store(face, add(v128.load(cell, ACROSS), dv), ACROSS);
      if (!v128.any_true(isLess(room, loss))) break;
      share = mul(share, shareWithin(room, loss));
    }
  }
}

export function wenoStates(start: i32, bytes: i32): void {
  const cells = group(Group.Primitive) + start;
  const stencil = stencilOf(cells - start, law.variables, start, bytes) + start;
  const sounds = soundPlane() + start;
  const left = group(Group.Left) + start;
  const right = group(Group.Right) + start;
  // The five groups around this one are free until the fluxes are found.
  const waves = group(Group.Flux) + start;
  for (let k = -2; k <= 2; k++) project(waves + k * mesh.groupBytes, cells, stencil + k * stencilStep, sounds, bytes);
  for (let at = 0; at < law.variables * PLANE; at += PLANE) {
    wenoFaces(waves + at, mesh.groupBytes, right + at, left + at, bytes);
  }
  restore(left, cells, sounds, bytes);
  restore(right, cells, sounds, bytes);
}
