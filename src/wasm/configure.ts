import {
  Boundary,
  Equation,
  Formula,
  Integrator,
  Key,
  Landmark,
  Limiter,
  NumericalFlux,
  Status,
} from '../../assembly/abi';
import { TvdError, tooLarge } from '../errors';
import type { ResolvedBoundary } from '../problem/boundaries';
import type { Law } from '../problem/equations';
import type { FluxSurvey } from '../problem/flux-survey';
import type { ResolvedLimiter } from '../problem/limiters';
import type { Setup } from '../problem/resolve';
import type { Scheme } from '../problem/scheme';
import type { IntegratorName, NumericalFluxName } from '../problem/types';
import { uploadFormula } from './bytecode';
import type { Core } from './core';

const EQUATIONS: Record<Law['name'], Equation> = {
  advection: Equation.Advection,
  burgers: Equation.Burgers,
  traffic: Equation.Traffic,
  'buckley-leverett': Equation.BuckleyLeverett,
  custom: Equation.Custom,
  'shallow-water': Equation.ShallowWater,
  euler: Equation.Euler,
};

const LIMITERS: Record<ResolvedLimiter['name'], Limiter> = {
  lagrange: Limiter.Lagrange,
  mc: Limiter.Mc,
  minmod: Limiter.Minmod,
  'minmod-abs': Limiter.MinmodAbs,
  superbee: Limiter.Superbee,
  upwind: Limiter.Upwind,
  'lax-wendroff': Limiter.LaxWendroff,
  uno2: Limiter.Uno2,
  'van-leer': Limiter.VanLeer,
  'van-albada': Limiter.VanAlbada,
  koren: Limiter.Koren,
  quick: Limiter.Quick,
  kappa: Limiter.Kappa,
  custom: Limiter.Custom,
};

const NUMERICAL_FLUXES: Record<NumericalFluxName, NumericalFlux> = {
  godunov: NumericalFlux.Godunov,
  'engquist-osher': NumericalFlux.EngquistOsher,
  'lax-friedrichs': NumericalFlux.LaxFriedrichs,
  rusanov: NumericalFlux.Rusanov,
  hll: NumericalFlux.Hll,
  hllc: NumericalFlux.Hllc,
};

const INTEGRATORS: Record<IntegratorName, Integrator> = {
  heun: Integrator.Heun,
  euler: Integrator.Euler,
  'predictor-corrector': Integrator.PredictorCorrector,
  'five-point': Integrator.FivePoint,
  ssprk3: Integrator.Ssprk3,
  'modified-predictor-corrector': Integrator.ModifiedExplicit,
  hancock: Integrator.Hancock,
};

const BOUNDARIES: Record<ResolvedBoundary['name'], Boundary> = {
  periodic: Boundary.Periodic,
  outflow: Boundary.Outflow,
  wall: Boundary.Wall,
  inflow: Boundary.Inflow,
};

/** The problem has been validated, so this is a last line of defence. */
export function expectOk(status: number): void {
  if (status !== Status.Ok)
    throw new TvdError('invalid-problem', `The core refused the problem, with status ${status}.`);
}

function parametersOf(law: Law): number[] {
  if (law.kind === 'scalar') return law.parameters;
  return [law.name === 'euler' ? law.gamma : law.gravity];
}

export function configureProblem(core: Core, setup: Setup, threads: number): void {
  const set = (key: Key, value: number): void => expectOk(core.tvd_set(key, value));
  const { law, limiter } = setup;
  set(Key.Equation, EQUATIONS[law.name]);
  for (const [index, value] of parametersOf(law).entries()) set(Key.ParameterA + index, value);
  for (const [axis, { cells, spacing }] of setup.axes.entries()) {
    set(Key.CellsX + axis, cells);
    set(Key.CellWidthX + axis, spacing);
  }
  for (const [side, { name }] of setup.boundaries.entries()) set(Key.BoundaryLeft + side, BOUNDARIES[name]);
  set(Key.NumericalFlux, NUMERICAL_FLUXES[setup.numericalFlux]);
  set(Key.Integrator, setup.implicit ? Integrator.ModifiedImplicit : INTEGRATORS[setup.integrator]);
  set(Key.Threads, threads);
  if (limiter?.formula !== undefined) uploadFormula(core, Formula.Limiter, limiter.formula);
  for (const [axis, { formulas }] of law.kind === 'scalar' ? law.fluxes.entries() : []) {
    if (!formulas) continue;
    uploadFormula(core, Formula.FluxX + 2 * axis, formulas.value);
    uploadFormula(core, Formula.SpeedX + 2 * axis, formulas.speed);
  }
  const status = core.tvd_configure();
  if (status === Status.TooLarge)
    throw tooLarge('cells', `this host would not provide the memory for ${setup.cellCount} cells.`);
  expectOk(status);
}

export function configureScheme(core: Core, { limiter, traits, cfl, dt = 0 }: Scheme): void {
  expectOk(core.tvd_set(Key.Limiter, LIMITERS[limiter.name]));
  expectOk(core.tvd_set(Key.Kappa, limiter.kappa ?? 0));
  expectOk(core.tvd_set(Key.SlopeBound, traits.tvd ? traits.slopeBound : 0));
  expectOk(core.tvd_set(Key.Cfl, cfl));
  expectOk(core.tvd_set(Key.Dt, dt));
}

export function uploadSurvey(core: Core, { range, landmarks }: FluxSurvey): void {
  if (!range) return;
  for (const [axis, { sonic, inflections, direction = 1 }] of landmarks.entries()) {
    expectOk(core.tvd_begin_survey(axis, ...range, direction));
    for (const u of sonic) expectOk(core.tvd_add_landmark(axis, Landmark.Sonic, u));
    for (const u of inflections) expectOk(core.tvd_add_landmark(axis, Landmark.Inflection, u));
  }
}
