import { add, choose, constant, div, isAtMost, isLess, lesser, mul, read, sub, VECTOR, write } from '../kernels/lanes';
import { settings } from '../layout';
import { ALONG, acrossOffset, isGas, MASS, PRESSURE } from './planes';

@inline
function slopeAt(left: usize, right: usize, offset: i32): v128 {
  return sub(read(right + offset), read(left + offset));
}

@inline
function settle(left: usize, right: usize, cell: v128, change: v128, isValid: v128, isUsual: bool): void {
  if (isUsual) {
    write(left, sub(read(left), change));
    write(right, sub(read(right), change));
    return;
  }
  write(left, choose(isValid, sub(read(left), change), cell));
  write(right, choose(isValid, sub(read(right), change), cell));
}

/**
 * Hancock's predictor in primitive variables: moves both faces of each cell by `ratio` times A(w) (right - left),
 * which is 0 for a Runge-Kutta stage. Faces that would not be physical take the cell's own state.
 */
export function predictFaces(left: usize, right: usize, primitive: usize, ratio: f64, bytes: i32): void {
  const gas = isGas();
  const across = acrossOffset();
  const zero = constant(0);
  const lambda = constant(ratio);
  const parameter = constant(settings.parameterA);
  for (let at = 0; at < bytes; at += VECTOR) {
    const l = left + at;
    const r = right + at;
    const mass = v128.load(primitive + at, MASS);
    const velocity = v128.load(primitive + at, ALONG);
    const massSlope = slopeAt(l, r, MASS);
    const velocitySlope = slopeAt(l, r, ALONG);
    const massChange = mul(lambda, add(mul(velocity, massSlope), mul(mass, velocitySlope)));
    const leastMass = sub(lesser(read(l), read(r)), massChange);
    let isValid = v128.and(isLess(zero, mass), gas ? isLess(zero, leastMass) : isAtMost(zero, leastMass));
    let acceleration = mul(parameter, massSlope);
    let pressure = zero;
    let pressureChange = zero;
    if (gas) {
      const pressureSlope = slopeAt(l, r, PRESSURE);
      pressure = v128.load(primitive + at, PRESSURE);
      pressureChange = mul(lambda, add(mul(velocity, pressureSlope), mul(mul(parameter, pressure), velocitySlope)));
      isValid = v128.and(isValid, isAtMost(pressureChange, lesser(read(l + PRESSURE), read(r + PRESSURE))));
      acceleration = div(pressureSlope, mass);
    }
    const isUsual = i32x4.all_true(isValid);
    if (gas) settle(l + PRESSURE, r + PRESSURE, pressure, pressureChange, isValid, isUsual);
    settle(l, r, mass, massChange, isValid, isUsual);
    settle(
      l + ALONG,
      r + ALONG,
      velocity,
      mul(lambda, add(mul(velocity, velocitySlope), acceleration)),
      isValid,
      isUsual,
    );
    if (!across) continue;
    settle(
      l + across,
      r + across,
      read(primitive + at + across),
      mul(lambda, mul(velocity, slopeAt(l, r, across))),
      isValid,
      isUsual,
    );
  }
}
