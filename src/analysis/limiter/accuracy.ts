import { bisect } from '../../problem/landmarks';
import type { Phi } from '../../problem/limiters';
import { rounded } from '../../problem/messages';
import { type LimiterFailure, sampledConstant, TOLERANCE } from './search';

const SIGMA_SAMPLES = 512;
const FINE_STEP = 1e-6;

const differs = (a: number, b: number, tolerance = TOLERANCE): boolean => !(Math.abs(a - b) <= tolerance);

/** The difference quotient at r = 1, on the side that the sign of `step` gives. */
function quotient(phi: Phi, step: number): number {
  return (phi(1 + step) - phi(1)) / step;
}

function isSameSlope(a: number, b: number): boolean {
  return !differs(a, b, 1e-3 * (1 + Math.abs(a)));
}

/** (4.5)(a) */
export function secondOrderFailure(phi: Phi): LimiterFailure | undefined {
  if (differs(phi(1), 1)) return { r: 1, reason: `phi(1) is ${rounded(phi(1))}, not 1` };
  const settles = (step: number): boolean => isSameSlope(quotient(phi, step), quotient(phi, step / 10));
  return settles(FINE_STEP) && settles(-FINE_STEP) ? undefined : { r: 1, reason: 'phi has no one-sided derivative' };
}

export function isSmoothAtOne(phi: Phi): boolean {
  return isSameSlope(quotient(phi, FINE_STEP), quotient(phi, -FINE_STEP));
}

/** (4.5)(b) */
export function extremumFailure(phi: Phi): LimiterFailure | undefined {
  const sum = phi(-1) + phi(3);
  return differs(sum, 2) ? { r: -1, reason: `phi(-1) + phi(3) is ${rounded(sum)}, not 2` } : undefined;
}

/** (5.23) */
function parabolaFailure(phi: Phi): LimiterFailure | undefined {
  for (const k of [0, 1, -1, 2, -2]) {
    const r = (k - 1 / 2) / (k + 1 / 2);
    const sum = (k + 1 / 2) * phi(r) - (k - 1 / 2) * phi((k - 3 / 2) / (k - 1 / 2));
    if (differs(sum, 1)) return { r, reason: `(5.23) gives ${rounded(sum)}, not 1, for k = ${k}` };
  }
  return undefined;
}

/** The largest delta of Property 5.3, up to 1, or why there is none. */
export function largestDelta(phi: Phi): number | LimiterFailure {
  const failure = parabolaFailure(phi);
  if (failure) return failure;
  const ratioOf = (sigma: number): number => (1 + sigma) / (sigma - 1);
  const holds = (sigma: number): boolean =>
    !differs((1 - sigma) * phi(ratioOf(sigma)) + (1 + sigma) * phi((3 + sigma) / (1 + sigma)), 2); // (5.22)
  for (let k = 1; k < SIGMA_SAMPLES; k++) {
    const sigma = k / SIGMA_SAMPLES;
    if (holds(sigma)) continue;
    if (k === 1) return { r: ratioOf(sigma), reason: `(5.22) fails already at sigma = ${rounded(sigma)}` };
    return sampledConstant(bisect(holds, (k - 1) / SIGMA_SAMPLES, sigma));
  }
  return 1;
}
