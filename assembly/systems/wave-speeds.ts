import { NumericalFlux } from '../abi';
import { add, constant, div, greater, lesser, magnitude, mul, root, sub, TINY, VECTOR, write } from '../kernels/lanes';
import { mesh, settings } from '../layout';
import { ALONG, isGas, MASS, PRESSURE } from './planes';

/**
 * Bounds on the slowest and fastest wave between the primitive states of each face: Rusanov's; Davis's for HLLC,
 * whose contact wave makes up for them; and for HLL Einfeldt's (SIAM J. Numer. Anal. 25, 1988), exact at a shock.
 */
export function waveSpeeds(slowest: usize, fastest: usize, left: usize, right: usize, bytes: i32): void {
  const gas = isGas();
  const isRusanov = mesh.numericalFlux === NumericalFlux.Rusanov;
  const isDavis = mesh.numericalFlux === NumericalFlux.Hllc;
  const zero = constant(0);
  const half = constant(0.5);
  const one = constant(1);
  const tiny = constant(TINY);
  const parameter = constant(settings.parameterA);
  const compression = constant((settings.parameterA - 1) / 2);
  for (let at = 0; at < bytes; at += VECTOR) {
    const massLeft = v128.load(left + at, MASS);
    const massRight = v128.load(right + at, MASS);
    const velocityLeft = v128.load(left + at, ALONG);
    const velocityRight = v128.load(right + at, ALONG);
    const inverseLeft = div(one, greater(massLeft, tiny));
    const squareLeft = mul(parameter, gas ? mul(v128.load(left + at, PRESSURE), inverseLeft) : massLeft);
    const squareRight = mul(
      parameter,
      gas ? div(v128.load(right + at, PRESSURE), greater(massRight, tiny)) : massRight,
    );
    const soundLeft = root(squareLeft);
    const soundRight = root(squareRight);
    if (isRusanov) {
      const speed = greater(add(magnitude(velocityLeft), soundLeft), add(magnitude(velocityRight), soundRight));
      write(slowest + at, sub(zero, speed));
      write(fastest + at, speed);
      continue;
    }
    if (isDavis) {
      write(slowest + at, lesser(sub(velocityLeft, soundLeft), sub(velocityRight, soundRight)));
      write(fastest + at, greater(add(velocityLeft, soundLeft), add(velocityRight, soundRight)));
      continue;
    }
    // Roe's average weighs each state by the root of its density.
    const shareLeft = div(one, add(one, root(mul(massRight, inverseLeft))));
    const shareRight = sub(one, shareLeft);
    const jump = sub(velocityRight, velocityLeft);
    const velocity = add(velocityLeft, mul(shareRight, jump));
    const sound = root(
      gas
        ? add(
            mul(shareLeft, add(squareLeft, mul(shareRight, mul(compression, mul(jump, jump))))),
            mul(shareRight, squareRight),
          )
        : mul(half, add(squareLeft, squareRight)),
    );
    write(slowest + at, lesser(sub(velocityLeft, soundLeft), sub(velocity, sound)));
    write(fastest + at, greater(add(velocityRight, soundRight), add(velocity, sound)));
  }
}
