import type { InflowStates } from '../backend';
import type { ScalarLaw, System } from '../problem/equations';
import type { FluxSurvey } from '../problem/flux-survey';
import { maxSpeed } from '../problem/landmarks';
import type { Setup } from '../problem/resolve';
import type { Scheme } from '../problem/scheme';
import type { Interval, RealArray } from '../problem/types';
import type { Line, LineEnd } from './line';
import { modifiedPredictorCorrector } from './modified-predictor-corrector';
import { monotoneFlux } from './scalar-fluxes';
import { stepScalarLine } from './scalar-line';
import { turned } from './sweeps';
import { statesOf, stepSystemLine } from './system-line';
import { systemModel } from './system-model';

/** The situation at the start of a step. */
export interface Situation {
  setup: Setup;
  scheme: Scheme;
  state: RealArray[];
  /** The range of the first variable, now and with the inflow of this step. */
  range: Interval;
  bounds: Interval;
  inflows: (InflowStates | undefined)[];
}

/** What a law contributes to a step. */
export interface Dynamics {
  /** The largest wave speed along each axis. */
  speeds: number[];
  stepLines(lines: Line[], axis: number, ratio: number, careful: boolean): Line[];
}

function endsOf({ setup, inflows }: Situation, axis: number): LineEnd[] {
  return [2 * axis, 2 * axis + 1].map((side) => {
    const inflow = inflows[side];
    const turn = (q: number[]): number[] => turned(q, axis);
    return { name: setup.boundaries[side].name, inflow: inflow && [turn(inflow[0]), turn(inflow[1]), turn(inflow[2])] };
  });
}

export function scalarDynamics(law: ScalarLaw, survey: FluxSurvey, situation: Situation): Dynamics {
  const { setup, scheme, range, bounds } = situation;
  const { integrator } = setup;
  survey.cover(...range);
  const speeds = law.fluxes.map((flux, axis) => maxSpeed(flux, survey.landmarks[axis], ...range));
  const stepLines = (lines: Line[], axis: number, ratio: number): Line[] => {
    const flux = law.fluxes[axis];
    const numericalFlux = monotoneFlux(setup.numericalFlux, flux, survey.landmarks[axis], speeds[axis]);
    const sweep = { flux, numericalFlux, limiter: scheme.limiter, integrator, ends: endsOf(situation, axis), ratio };
    if (integrator !== 'modified-predictor-corrector') return lines.map((line) => stepScalarLine(sweep, line));
    const flat = Math.max(-bounds[0], bounds[1]) * (setup.precision === 'f64' ? 2 ** -30 : 2 ** -16);
    return modifiedPredictorCorrector(sweep, lines, setup.implicit, flat);
  };
  return { speeds, stepLines };
}

export function systemDynamics(law: System, situation: Situation): Dynamics {
  const { setup, scheme, state, bounds, inflows } = situation;
  const model = systemModel(law, bounds[1], setup.precision);
  const cells = [...statesOf(state), ...inflows.flatMap((inflow) => inflow ?? [])].map(model.primitive);
  const speeds = setup.axes.map((_, axis) =>
    cells.reduce((fastest, w) => Math.max(fastest, Math.abs(w[1 + axis]) + model.soundSpeed(w)), 0),
  );
  const stepLines = (lines: Line[], axis: number, ratio: number, careful: boolean): Line[] => {
    const { numericalFlux, integrator } = setup;
    const sweep = {
      model,
      numericalFlux,
      limiter: scheme.limiter,
      integrator,
      ends: endsOf(situation, axis),
      ratio,
      careful,
    };
    return lines.map((line) => stepSystemLine(sweep, line));
  };
  return { speeds, stepLines };
}
