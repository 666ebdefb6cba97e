import { slopeBoundOf } from '../../assembly/rules';
import { LIMITER_NUMBERS } from './abi-numbers';
import { type Phi, type ResolvedLimiter, sampleRatios } from './limiters';

/** What the choice of a step needs to know of a limiter. */
export interface LimiterTraits {
  /** M of (5.6); infinite where phi(r)/r is unbounded. */
  slopeBound: number;
  /** Whether the hypotheses of Proposition 5.1 on the limiter hold, so that a small enough step is TVD. */
  tvd: boolean;
  /** Whether it is steeper than minmod somewhere, which can select a wrong solution of a non-convex law. */
  compressive: boolean;
}

const TOLERANCE = 1e-9;
const LARGEST_SLOPE = 1e5;
/** Far below the sampled ratios, to catch a slope that grows as slowly as sqrt(r) / r. */
export const TINY_RATIO = 1e-12;

/** The largest value of `measure` on the sample, refined between the neighbours of the best ratio. */
export function supremum(measure: (r: number) => number, ratios: readonly number[]): number {
  const values = ratios.map(measure);
  let best = values.reduce((a, b) => Math.max(a, b));
  const index = values.indexOf(best);
  let [low, high] = [ratios[Math.max(index - 1, 0)], ratios[Math.min(index + 1, ratios.length - 1)]];
  for (let pass = 0; pass < 80; pass++) {
    const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    best = Math.max(best, measure(left), measure(right));
    if (measure(left) < measure(right)) low = left;
    else high = right;
  }
  return best;
}

export function sampleTraits(phi: Phi): LimiterTraits {
  const ratios = sampleRatios();
  const positive = ratios.filter((r) => r > 0);
  const negative = ratios.filter((r) => r < 0);
  const steepest = supremum((r) => phi(r) / r, positive);
  const isUnbounded = steepest > LARGEST_SLOPE || phi(TINY_RATIO) / TINY_RATIO > 1.01 * steepest + 0.01;
  const slopeBound = isUnbounded ? Number.POSITIVE_INFINITY : Number(Math.max(steepest, 0).toPrecision(6));
  const alpha = supremum(phi, ratios); // (3.13)
  const tvd =
    Number.isFinite(slopeBound) &&
    alpha <= 2 + TOLERANCE &&
    Math.abs(phi(0)) <= TOLERANCE &&
    supremum((r) => -phi(r), ratios) <= TOLERANCE && // (2.10)
    supremum((r) => -phi(r) / r, negative) <= 2 - alpha + TOLERANCE; // (3.12)
  return { slopeBound, tvd, compressive: positive.some((r) => phi(r) > Math.min(r, 1) + TOLERANCE) };
}

const sampled = new WeakMap<Phi, LimiterTraits>();

export function limiterTraits({ name, phi, kappa }: ResolvedLimiter): LimiterTraits {
  // Sampling gives the same for the named limiters, but would slow down every start.
  const slopeBound = kappa === undefined ? slopeBoundOf(LIMITER_NUMBERS[name], 0) : Number.NaN;
  if (Number.isFinite(slopeBound)) return { slopeBound, tvd: true, compressive: slopeBound > 1 };
  if (!phi) return { slopeBound: Number.POSITIVE_INFINITY, tvd: false, compressive: true };
  if (!sampled.has(phi)) sampled.set(phi, sampleTraits(phi));
  return sampled.get(phi) as LimiterTraits;
}
