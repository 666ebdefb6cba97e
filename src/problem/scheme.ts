import { invalid } from '../errors';
import { type LimiterTraits, limiterTraits } from './limiter-traits';
import { type ResolvedLimiter, resolveLimiter } from './limiters';
import { rounded } from './messages';
import type { Setup } from './resolve';
import type { LimiterName } from './types';

/** The limiter and the step rule: the choices that wait for the data. */
export interface Scheme {
  limiter: ResolvedLimiter;
  traits: LimiterTraits;
  /** The largest Courant number known to be TVD (stable, for `hancock` on a system); 0 if there is none. */
  courantBound: number;
  /** The Courant number of each step, unless `dt` is fixed. */
  cfl: number;
  dt?: number;
}

const SAFETY = 0.9;
/** For limiters with no TVD bound: the Lagrange limiter's default. */
const FALLBACK_CFL = 0.4;

const STARTUP_STEPS = 5;
const STARTUP_SHARE = 0.2;

/** The waves that a jump in a system's data sends out are faster than any cell's, so a run starts gently. */
export function courantNumber({ law }: Setup, { cfl }: Scheme, steps: number): number {
  return law.kind === 'system' && steps < STARTUP_STEPS ? STARTUP_SHARE * cfl : cfl;
}

function defaultLimiter({ law }: Setup, hasInflection: boolean): LimiterName {
  if (law.kind === 'system') return 'mc';
  return hasInflection ? 'minmod' : 'lagrange';
}

function courantBoundOf({ law, integrator }: Setup, { tvd, slopeBound }: LimiterTraits): number {
  if (!tvd) return 0;
  // Above 2/3 it is still TVD with the upwind limiter, but may leave the range of its data.
  if (integrator === 'modified-predictor-corrector') return 1 / (1 + Math.max(slopeBound, 1) / 2);
  // Harten's D of (6.9) is at most s + s (1 - s) M / 2 at Courant number s.
  const isOneStep =
    integrator === 'five-point' ? law.name === 'advection' : integrator === 'hancock' && law.kind === 'system';
  return isOneStep ? Math.min(1, 2 / slopeBound) : 1 / (1 + slopeBound / 2); // (5.7)
}

export function resolveScheme(setup: Setup, hasInflection: boolean): Scheme {
  const limiter = setup.limiter ?? resolveLimiter(defaultLimiter(setup, hasInflection));
  const traits = limiterTraits(limiter);
  if (setup.integrator === 'modified-predictor-corrector' && !Number.isFinite(traits.slopeBound)) {
    throw invalid(
      'limiter',
      `"${limiter.name}" makes the coefficients (5.15) of "modified-predictor-corrector" unbounded; choose a TVD limiter.`,
    );
  }
  const courantBound = courantBoundOf(setup, traits);
  const { cfl = SAFETY * courantBound || FALLBACK_CFL, dt } = setup.problem;
  return { limiter, traits, courantBound, cfl, dt };
}

/** `courant` is the Courant number that the next step will have. */
export function schemeWarnings(scheme: Scheme, courant: number, hasInflection: boolean): string[] {
  const { limiter, traits, courantBound } = scheme;
  const warnings: string[] = [];
  if (!traits.tvd) {
    warnings.push(`The ${limiter.name} limiter does not meet the TVD conditions: the solution may oscillate.`);
  } else if (courant > courantBound * (1 + 1e-12)) {
    warnings.push(
      `The Courant number is above ${rounded(courantBound)}, the TVD bound of this scheme: the solution may oscillate.`,
    );
  }
  if (hasInflection && traits.compressive) {
    warnings.push(
      `The flux is not convex, so the compressive ${limiter.name} limiter may converge to a wrong weak solution; minmod is safe.`,
    );
  }
  return warnings;
}
