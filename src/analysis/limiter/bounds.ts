import { type LimiterTraits, supremum, TINY_RATIO } from '../../problem/limiter-traits';
import { type Phi, sampleRatios } from '../../problem/limiters';
import { rounded } from '../../problem/messages';
import { firstFailure, type Inequality, type LimiterFailure, sampledConstant } from './search';

const everywhere = (): boolean => true;

function atLeast(phi: Phi, bound: Phi, name: string, on: Inequality['on']): Inequality {
  return { on, excess: (r) => bound(r) - phi(r), reason: `phi(r) < ${name}` };
}

function atMost(phi: Phi, bound: Phi, name: string, on: Inequality['on']): Inequality {
  return { on, excess: (r) => phi(r) - bound(r), reason: `phi(r) > ${name}` };
}

/** (2.10), in which psi(1/r) r is phi(r). */
export function monotoneFailure(phi: Phi): LimiterFailure | undefined {
  return firstFailure([atLeast(phi, () => 0, '0', everywhere), atMost(phi, () => 2, '2', everywhere)]);
}

/** (2.30) and (2.31), the second for r >= 1. */
function convexBounds(phi: Phi): Inequality[] {
  return [
    atLeast(
      phi,
      (r) => Math.max(0, r),
      'max(0, r)',
      (r) => r <= 1,
    ),
    atMost(
      phi,
      () => 1,
      '1',
      (r) => r <= 1,
    ),
    atLeast(
      phi,
      () => 1,
      '1',
      (r) => r >= 1,
    ),
    atMost(
      phi,
      (r) => Math.min(r, 2),
      'min(r, 2)',
      (r) => r >= 1,
    ),
  ];
}

export function convexFailure(phi: Phi): LimiterFailure | undefined {
  const excess = (r: number): number => phi(r) / r - phi(1 / r); // (2.32)
  return firstFailure([...convexBounds(phi), { on: (r) => r >= 1, excess, reason: 'phi(r) > r phi(1/r)' }]);
}

/** Sweby's second-order TVD region, between minmod and superbee (Remark 3.2). */
export function swebyFailure(phi: Phi): LimiterFailure | undefined {
  return firstFailure([
    { on: (r) => r <= 0, excess: (r) => Math.abs(phi(r)), reason: 'phi(r) is not 0' },
    ...convexBounds(phi),
    atMost(
      phi,
      (r) => 2 * r,
      '2 r',
      (r) => r >= 0 && r <= 1,
    ),
  ]);
}

/** (3.12) and (3.13). A larger alpha only tightens (3.12), so the supremum of phi is the one to try. */
function propertyFailure(phi: Phi, alpha: number): LimiterFailure | undefined {
  return firstFailure([
    atMost(phi, () => 2, '2', everywhere),
    {
      on: (r) => r < 0,
      excess: (r) => -phi(r) / r - (2 - alpha),
      reason: `phi(r) > (alpha - 2) r for alpha >= ${rounded(alpha)}`,
    },
    { on: (r) => r === 0, excess: (r) => Math.abs(phi(r)), reason: 'phi(r) is not 0' },
  ]);
}

/** The smallest alpha of Property 3.1. It is below the paper's 1 only for a limiter that needs it to be. */
export function smallestAlpha(phi: Phi): number | null {
  const highest = supremum(phi, sampleRatios());
  const alpha = [Math.max(highest, 1), highest].find((candidate) => !propertyFailure(phi, candidate));
  return alpha === undefined ? null : sampledConstant(alpha);
}

/** (5.6) */
export function slopeFailure(phi: Phi, { slopeBound }: LimiterTraits): LimiterFailure | undefined {
  if (Number.isFinite(slopeBound)) return undefined;
  const ratios = [TINY_RATIO, ...sampleRatios().filter((r) => r > 0)];
  return { r: ratios.reduce((a, b) => (phi(b) / b > phi(a) / a ? b : a)), reason: 'phi(r) / r is unbounded' };
}

/** Why the traits say that a limiter is not TVD. */
export function tvdFailure(phi: Phi, traits: LimiterTraits): LimiterFailure | undefined {
  if (traits.tvd) return undefined;
  return monotoneFailure(phi) ?? propertyFailure(phi, supremum(phi, sampleRatios())) ?? slopeFailure(phi, traits);
}
