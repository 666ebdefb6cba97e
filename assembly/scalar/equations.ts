// The flux f and the speed f' of each scalar law, over an array.
import { Equation, Formula } from '../abi';
import { evaluateFormula } from '../formula';
import { copy, fill } from '../kernels/arrays';
import { add, constant, div, mul, REAL, read, readReal, splat, sub, VECTOR, write } from '../kernels/lanes';
import { settings } from '../layout';
import { Plane, plane } from '../scratch';

export function advectionSpeed(axis: i32): f64 {
  return axis === 0 ? settings.parameterA : settings.parameterB;
}

/** u (linear + quadratic u) */
function parabola(out: usize, u: usize, linear: f64, quadratic: f64, bytes: i32): void {
  const a = constant(linear);
  const b = constant(quadratic);
  for (let at = 0; at < bytes; at += VECTOR) {
    const value = read(u + at);
    write(out + at, mul(value, add(a, mul(b, value))));
  }
}

function trafficSpeed(out: usize, u: usize, bytes: i32): void {
  const free = constant(settings.parameterA);
  const slope = constant((2 * settings.parameterA) / settings.parameterB);
  for (let at = 0; at < bytes; at += VECTOR) write(out + at, sub(free, mul(slope, read(u + at))));
}

/** f = u^2 / m and f' = 2 a u (1 - u) / m^2, with the mobility m = u^2 + a (1 - u)^2. */
function buckleyLeverett(out: usize, u: usize, isSpeed: bool, bytes: i32): void {
  const one = constant(1);
  const ratio = constant(settings.parameterA);
  for (let at = 0; at < bytes; at += VECTOR) {
    const water = read(u + at);
    const oil = sub(one, water);
    const mobility = add(mul(water, water), mul(mul(ratio, oil), oil));
    if (isSpeed) write(out + at, div(mul(mul(add(ratio, ratio), water), oil), mul(mobility, mobility)));
    else write(out + at, div(mul(water, water), mobility));
  }
}

/** `out` may be `u`. */
export function evaluateFlux(axis: i32, out: usize, u: usize, bytes: i32): void {
  const equation = settings.equation;
  if (equation === Equation.Advection) parabola(out, u, advectionSpeed(axis), 0, bytes);
  else if (equation === Equation.Burgers) parabola(out, u, 0, 0.5, bytes);
  else if (equation === Equation.Traffic)
    parabola(out, u, settings.parameterA, -settings.parameterA / settings.parameterB, bytes);
  else if (equation === Equation.BuckleyLeverett) buckleyLeverett(out, u, false, bytes);
  else evaluateFormula(axis === 0 ? Formula.FluxX : Formula.FluxY, out, u, u, bytes);
}

export function evaluateSpeed(axis: i32, out: usize, u: usize, bytes: i32): void {
  const equation = settings.equation;
  if (equation === Equation.Advection) fill(out, advectionSpeed(axis), bytes);
  else if (equation === Equation.Burgers) copy(out, u, bytes);
  else if (equation === Equation.Traffic) trafficSpeed(out, u, bytes);
  else if (equation === Equation.BuckleyLeverett) buckleyLeverett(out, u, true, bytes);
  else evaluateFormula(axis === 0 ? Formula.SpeedX : Formula.SpeedY, out, u, u, bytes);
}

export function fluxAt(axis: i32, u: f64): f64 {
  const lanes = plane(Plane.LeftFlux);
  write(lanes, splat(u));
  evaluateFlux(axis, lanes, lanes, REAL);
  return readReal(lanes);
}

export function speedAt(axis: i32, u: f64): f64 {
  const lanes = plane(Plane.LeftFlux);
  write(lanes, splat(u));
  evaluateSpeed(axis, lanes, lanes, REAL);
  return readReal(lanes);
}
