// What follows from the choice of limiter, which may change between steps.
import { Equation, Formula, Integrator, Limiter, Status } from '../abi';
import { lengthOf } from '../formula';
import { mesh, run, settings, step } from '../layout';
import { stageCount } from '../stages';

const SAFETY = 0.9;
/** For limiters with no TVD bound: the Lagrange limiter's default. */
const FALLBACK_CFL = 0.4;
/** The waves that a jump in a system's data sends out are faster than any cell's, so a run starts gently. */
const STARTUP_STEPS = 5;
const STARTUP_SHARE = 0.2;

function defaultLimiter(): Limiter {
  if (mesh.isSystem) return Limiter.Mc;
  return settings.equation === Equation.BuckleyLeverett || settings.equation === Equation.Custom
    ? Limiter.Minmod
    : Limiter.Lagrange;
}

/** M of (5.6), or infinity for a limiter that is not TVD. */
function slopeBound(): f64 {
  const limiter = step.limiter;
  const k = settings.kappa;
  if (limiter === Limiter.Lagrange) return 2.5;
  if (limiter === Limiter.Upwind) return 0;
  if (limiter === Limiter.Minmod || limiter === Limiter.MinmodAbs) return 1;
  if (limiter === Limiter.Kappa) return (1 - k + ((1 + k) * (3 - k)) / (1 - k)) / 2;
  if (limiter === Limiter.Custom) return settings.slopeBound > 0 ? settings.slopeBound : Infinity;
  return limiter === Limiter.Mc ||
    limiter === Limiter.Superbee ||
    limiter === Limiter.VanLeer ||
    limiter === Limiter.Koren
    ? 2
    : Infinity;
}

/** The largest Courant number known to be TVD (stable, for Hancock's scheme on a system); 0 if there is none. */
function courantBound(): f64 {
  // Above 2/3 it is still TVD with the upwind limiter, but may leave the range of its data.
  if (mesh.integrator >= Integrator.ModifiedExplicit) return 1 / (1 + max(slopeBound(), 1) / 2);
  const isOneStep =
    mesh.integrator === Integrator.FivePoint
      ? settings.equation === Equation.Advection
      : mesh.integrator === Integrator.Hancock && mesh.isSystem;
  return isOneStep ? min(1, 2 / slopeBound()) : 1 / (1 + slopeBound() / 2); // (5.7)
}

/** The Courant number of the next step, unless the step is fixed. */
export function courantNumber(): f64 {
  const cfl = settings.cfl > 0 ? settings.cfl : step.isTvd ? SAFETY * courantBound() : FALLBACK_CFL;
  return mesh.isSystem && run.steps < STARTUP_STEPS ? STARTUP_SHARE * cfl : cfl;
}

/** Whether every value of a step at this Courant number lies within the range of the data that it depends on. */
export function staysBounded(courant: f64): bool {
  return mesh.integrator < Integrator.Hancock && step.isTvd && courant <= courantBound();
}

export function resolveScheme(): Status {
  step.limiter = settings.limiter === Limiter.Default ? defaultLimiter() : settings.limiter;
  step.isTvd = isFinite(slopeBound());
  step.reach = step.limiter === Limiter.Uno2 ? 3 : 2;
  step.halo = stageCount() * step.reach;
  return step.limiter === Limiter.Custom && lengthOf(Formula.Limiter) === 0 ? Status.BadCombination : Status.Ok;
}
