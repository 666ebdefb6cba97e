// Both fluxes are built from G = F(U) - s U, the flux of a state through a wave of speed s. Its mass part is
// rho (u - s), which has the sign of u - s exactly: nothing flows out of a dry cell.
import { NumericalFlux } from '../abi';
import {
  add,
  choose,
  constant,
  div,
  greater,
  isAtMost,
  isLess,
  lesser,
  mul,
  read,
  sub,
  TINY,
  VECTOR,
  write,
} from '../kernels/lanes';
import { mesh, settings } from '../layout';
import { Plane, plane } from '../scratch';
import { ALONG, acrossOffset, ENERGY, isGas, MASS, PRESSURE } from './planes';
import { waveSpeeds } from './wave-speeds';

/** The energy part of G. `drift` is u - s, and `massFlux` the mass part. */
@inline
function energyFlux(
  massFlux: v128,
  drift: v128,
  along: v128,
  across: v128,
  pressure: v128,
  capacity: v128,
  half: v128,
): v128 {
  const kinetic = mul(mul(half, massFlux), add(mul(along, along), mul(across, across)));
  return add(kinetic, mul(pressure, add(mul(capacity, drift), along)));
}

/** Harten, Lax and van Leer (1983). With Rusanov's wave speeds it is Rusanov's flux. */
function hll(out: usize, left: usize, right: usize, slowest: usize, fastest: usize, bytes: i32): void {
  const gas = isGas();
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const tiny = constant(TINY);
  const parameter = constant(gas ? 1 / (settings.parameterA - 1) : settings.parameterA / 2);
  for (let at = 0; at < bytes; at += VECTOR) {
    const slow = lesser(read(slowest + at), zero);
    const fast = greater(read(fastest + at), zero);
    const shareLeft = div(fast, greater(sub(fast, slow), tiny));
    const shareRight = sub(one, shareLeft);
    const massLeft = v128.load(left + at, MASS);
    const massRight = v128.load(right + at, MASS);
    const alongLeft = v128.load(left + at, ALONG);
    const alongRight = v128.load(right + at, ALONG);
    const acrossLeft = across ? read(left + at + across) : zero;
    const acrossRight = across ? read(right + at + across) : zero;
    const pressureLeft = mul(shareLeft, gas ? v128.load(left + at, PRESSURE) : mul(parameter, mul(massLeft, massLeft)));
    const pressureRight = mul(
      shareRight,
      gas ? v128.load(right + at, PRESSURE) : mul(parameter, mul(massRight, massRight)),
    );
    const driftLeft = sub(alongLeft, slow);
    const driftRight = sub(alongRight, fast);
    const fromLeft = mul(shareLeft, mul(massLeft, driftLeft));
    const fromRight = mul(shareRight, mul(massRight, driftRight));
    v128.store(out + at, add(fromLeft, fromRight), MASS);
    v128.store(
      out + at,
      add(add(mul(fromLeft, alongLeft), pressureLeft), add(mul(fromRight, alongRight), pressureRight)),
      ALONG,
    );
    if (across) write(out + at + across, add(mul(fromLeft, acrossLeft), mul(fromRight, acrossRight)));
    if (!gas) continue;
    const energyLeft = energyFlux(fromLeft, driftLeft, alongLeft, acrossLeft, pressureLeft, parameter, half);
    const energyRight = energyFlux(fromRight, driftRight, alongRight, acrossRight, pressureRight, parameter, half);
    v128.store(out + at, add(energyLeft, energyRight), ENERGY);
  }
}

/** Toro, Spruce and Speares (1994): a mean of G on the side that the contact leaves, and the work of the star pressure. */
function hllc(out: usize, left: usize, right: usize, slowest: usize, fastest: usize, bytes: i32): void {
  const across = acrossOffset();
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const capacity = constant(1 / (settings.parameterA - 1));
  for (let at = 0; at < bytes; at += VECTOR) {
    const slow = read(slowest + at);
    const fast = read(fastest + at);
    const massLeft = v128.load(left + at, MASS);
    const massRight = v128.load(right + at, MASS);
    const alongLeft = v128.load(left + at, ALONG);
    const alongRight = v128.load(right + at, ALONG);
    const pressureLeft = v128.load(left + at, PRESSURE);
    const pressureRight = v128.load(right + at, PRESSURE);
    const sweptLeft = mul(massLeft, sub(alongLeft, slow));
    const sweptRight = mul(massRight, sub(fast, alongRight));
    const swept = add(sweptLeft, sweptRight);
    const push = add(sub(pressureLeft, pressureRight), add(mul(sweptLeft, alongLeft), mul(sweptRight, alongRight)));
    const isPushed = isLess(zero, swept);
    const contact = v128.and(div(push, swept), isPushed);

    const isSubsonic = v128.and(isLess(slow, zero), isLess(zero, fast));
    const isLeft = isAtMost(zero, choose(isSubsonic, v128.and(push, isPushed), slow));
    const speed = v128.and(choose(isLeft, slow, fast), isSubsonic);
    const along = choose(isLeft, alongLeft, alongRight);
    const pressure = choose(isLeft, pressureLeft, pressureRight);
    const sideways = across ? choose(isLeft, read(left + at + across), read(right + at + across)) : zero;
    const drift = sub(along, speed);
    const massFlux = mul(choose(isLeft, massLeft, massRight), drift);
    const starShare = v128.and(div(speed, sub(speed, contact)), isSubsonic);
    const sideShare = sub(one, starShare);
    const work = mul(starShare, sub(pressure, mul(massFlux, sub(contact, along))));
    const carried = mul(sideShare, massFlux);
    const sidePressure = mul(sideShare, pressure);
    v128.store(out + at, carried, MASS);
    v128.store(out + at, add(add(mul(carried, along), sidePressure), work), ALONG);
    v128.store(
      out + at,
      add(energyFlux(carried, drift, along, sideways, sidePressure, capacity, half), mul(work, contact)),
      ENERGY,
    );
    if (across) write(out + at + across, mul(carried, sideways));
  }
}

/** The numerical flux between the primitive states `left` and `right` of each face. */
export function systemFlux(out: usize, left: usize, right: usize, bytes: i32): void {
  const slowest = plane(Plane.Slowest);
  const fastest = plane(Plane.Fastest);
  waveSpeeds(slowest, fastest, left, right, bytes);
  if (mesh.numericalFlux === NumericalFlux.Hllc) hllc(out, left, right, slowest, fastest, bytes);
  else hll(out, left, right, slowest, fastest, bytes);
}
