import * as names from '../problem/names';
import * as values from './flag-values';

export interface Flag {
  /** What `--help` shows after the flag. A switch has none. */
  argument?: string;
  help: string;
  parse: values.FlagParser;
  /** For a parameter: the key and the choice that it belongs to. */
  owner?: readonly [key: 'equation' | 'limiter' | 'integrator', name: string];
}

function choice(options: readonly string[], remark = ''): Flag {
  return { argument: 'name', help: options.join(', ') + remark, parse: (text) => text };
}

function number(help: string, owner?: Flag['owner']): Flag {
  return { argument: 'number', help, parse: values.numberOrText, owner };
}

function side(help: string): Flag {
  return { argument: 'kind', help, parse: values.boundary };
}

/** By the heading under which `--help` lists them, and then by key. */
export const FLAG_GROUPS: Record<string, Record<string, Flag>> = {
  'Equation:': {
    equation: choice([...names.EQUATIONS, 'custom']),
    speed: {
      argument: 'a[,b]',
      help: 'of advection (default: 1)',
      parse: values.numberOrPair,
      owner: ['equation', 'advection'],
    },
    maxSpeed: number('of traffic (default: 1)', ['equation', 'traffic']),
    maxDensity: number('of traffic (default: 1)', ['equation', 'traffic']),
    viscosityRatio: number('of buckley-leverett (default: 0.5)', ['equation', 'buckley-leverett']),
    flux: {
      argument: 'f[,g]',
      help: 'a custom flux, as a formula in u',
      parse: values.formulaOrPair,
      owner: ['equation', 'custom'],
    },
    gravity: number('of shallow-water (default: 9.81)', ['equation', 'shallow-water']),
    gamma: number('of euler (default: 1.4)', ['equation', 'euler']),
  },
  'Mesh and data:': {
    domain: { argument: 'a,b[,c,d]', help: 'the ends in x, and then in y (default: 0,1)', parse: values.domain },
    cells: { argument: 'nx[,ny]', help: 'such as 400, 1e6, 2^20 or 512x256', parse: values.cells },
    initial: {
      argument: 'formula',
      help: `in x and y; for a system FIELD=FORMULA, repeated, with the fields ${names.SYSTEM_FIELDS.join(', ')}`,
      parse: values.valueOrFields,
    },
    sampling: choice(names.SAMPLINGS, ' (default: center)'),
    boundary: side(
      `${names.BOUNDARIES.join(', ')}, inflow:FORMULA in t, or for a system inflow:FIELD=FORMULA,... (default: periodic)`,
    ),
    left: side('the boundary at the lower end of x'),
    right: side('the boundary at the upper end of x'),
    bottom: side('the boundary at the lower end of y'),
    top: side('the boundary at the upper end of y'),
  },
  'Scheme:': {
    limiter: choice(
      [...names.LIMITERS, 'custom'],
      ' (default: lagrange; minmod for a non-convex flux; mc for systems)',
    ),
    kappa: number('of the kappa limiter (default: 1/3)', ['limiter', 'kappa']),
    phi: { argument: 'formula', help: 'a custom limiter, in r', parse: (text) => text, owner: ['limiter', 'custom'] },
    numericalFlux: choice(names.NUMERICAL_FLUXES, ' (default: godunov; hll for shallow-water; hllc for euler)'),
    integrator: choice(names.INTEGRATORS, ' (default: heun; hancock for systems)'),
    implicit: {
      help: 'the implicit form of modified-predictor-corrector',
      parse: () => true,
      owner: ['integrator', 'modified-predictor-corrector'],
    },
  },
  'Time:': {
    cfl: number("the Courant number (default: 0.9 of the scheme's bound)"),
    dt: number('a fixed step, in place of --cfl'),
    endTime: number('when to stop'),
    outputTimes: { argument: 'times', help: 'such as 0,0.1,0.5 or every=0.1', parse: values.outputTimes },
  },
  'Computation:': {
    backend: choice(names.BACKENDS, ' (default: wasm)'),
    precision: choice(names.PRECISIONS, ' (default: f64)'),
    threads: number('the most to use (default: every core, on a mesh large enough to gain)'),
  },
};

export const FLAGS: Record<string, Flag> = Object.assign({}, ...Object.values(FLAG_GROUPS));

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
