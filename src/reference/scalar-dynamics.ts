import { roundOffShare } from '../../assembly/rules';
import type { FluxSurvey } from '../problem/flux-survey';
import { maxSpeed } from '../problem/landmarks';
import type { ScalarLaw } from '../problem/law';
import { limiterTraits } from '../problem/limiter-traits';
import type { Interval } from '../problem/types';
import type { Dynamics, Transport } from './dynamics';
import { hull } from './line';
import { gather, type MeshLine } from './mesh';
import { modifiedPredictorCorrector } from './modified-predictor-corrector';
import { removeRoundOff, withinBounds } from './scalar-bounds';
import { monotoneFlux } from './scalar-fluxes';
import type { Caps } from './scalar-hancock';
import { type ScalarSweep, scalarStage } from './scalar-line';
import type { Surroundings } from './surroundings';

const LEAST_NORMAL = 2 ** -1022;

/** A scalar law whose flux depends on u alone, for a state whose values lie in `range`. */
export function scalarDynamics(
  law: ScalarLaw,
  survey: FluxSurvey,
  surroundings: Surroundings,
  range: Interval,
): Dynamics {
  const { setup, mesh, bounds } = surroundings;
  const [low, high] = surroundings.withInflow(range);
  const speeds = law.fluxes.map((flux, axis) => maxSpeed(flux, survey.landmarks[axis], low, high));
  const numericalFluxes = law.fluxes.map((flux, axis) =>
    monotoneFlux(setup.numericalFlux, flux, survey.landmarks[axis], speeds[axis]),
  );

  const isSingle = setup.precision === 'f32';
  // A source moves the bounds.
  const limits = hull(bounds, [low, high]);

  function sweepOf(line: MeshLine, { limiter, dt }: Transport): ScalarSweep {
    const flux = law.fluxes[line.axis];
    const ratio = dt / setup.axes[line.axis].spacing;
    const kept = setup.model.source || setup.model.diffusion ? limits : bounds;
    const largestFlux = Math.max(Math.abs(flux.value(low)), Math.abs(flux.value(high)), LEAST_NORMAL);
    const size = Math.max(-kept[0], kept[1], LEAST_NORMAL) + ratio * largestFlux;
    const keepsBounds = limiterTraits(limiter).tvd || limiter.name === 'weno5';
    return {
      flux,
      numericalFlux: numericalFluxes[line.axis],
      limiter: withinBounds(limiter, limits, ratio * speeds[line.axis]),
      integrator: setup.integrator,
      ends: surroundings.endsOf(line),
      ratio,
      protect: keepsBounds
        ? (values) => removeRoundOff(values, kept[0], kept[1], roundOffShare(isSingle) * size)
        : undefined,
    };
  }

  const caps = law.fluxes.map((flux, axis): Caps => {
    const landmarks = survey.landmarks[axis];
    const isGlobal = setup.numericalFlux === 'lax-friedrichs';
    return {
      isViscous: (isGlobal || setup.numericalFlux === 'rusanov') && !law.description.linear,
      fastest: (u, v) => (isGlobal ? speeds[axis] : maxSpeed(flux, landmarks, Math.min(u, v), Math.max(u, v))),
      engquistOsher: monotoneFlux('engquist-osher', flux, landmarks, 0),
    };
  });

  const modified: Dynamics['sweep'] = (state, axis, transport) => {
    const flat = Math.max(-bounds[0], bounds[1]) * (isSingle ? 2 ** -16 : 2 ** -30);
    const lines = mesh.lines[axis];
    const sweeps = lines.map((line) => sweepOf(line, transport));
    const before = lines.map(({ cells }) => gather(state, cells));
    const stepped = modifiedPredictorCorrector(sweeps, before, setup.implicit, flat);
    for (const [k, { next }] of stepped.entries()) sweeps[k].protect?.(next[0]);
    return stepped;
  };

  return {
    speeds: () => speeds,
    stageOf: (line, transport) =>
      scalarStage(sweepOf(line, transport), limiterTraits(transport.limiter).tvd ? caps[line.axis] : undefined),
    sweep: setup.integrator === 'modified-predictor-corrector' ? modified : undefined,
  };
}
