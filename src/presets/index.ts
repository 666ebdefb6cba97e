import type { Problem } from '../problem/types';

export interface Preset {
  /** One line for a menu. */
  description: string;
  /** Plain JSON: formulas, never functions. */
  problem: Problem;
}

/** (6.4): a cubic in the middle, joined to zero by quintics so that it is periodic and twice differentiable. */
const PAPER_PROFILE =
  'x < 1/4 ? x^3 * (539 - 3176*x + 5024*x^2) : x > 3/4 ? (1-x)^3 * (589 - 3512*(1-x) + 5600*(1-x)^2) : 1 - (x - 1/2)^2 + (x - 1/2)^3';

function quadrants(upperRight: number, upperLeft: number, lowerLeft: number, lowerRight: number): string {
  return `y > 0.8 ? (x > 0.8 ? ${upperRight} : ${upperLeft}) : (x > 0.8 ? ${lowerRight} : ${lowerLeft})`;
}

const catalogue = {
  paper: {
    description: "The paper's smooth profile (6.4), advected for one period",
    problem: { equation: 'advection', cells: 128, initial: PAPER_PROFILE, endTime: 1 },
  },
  'square-wave': {
    description: 'A square wave, advected for one period',
    problem: { equation: 'advection', cells: 200, initial: 'x > 0.25 && x < 0.75 ? 1 : 0', endTime: 1 },
  },
  burgers: {
    description: "Burgers' equation: a fan through the sonic point, and a shock",
    problem: {
      equation: 'burgers',
      domain: [-1, 1],
      cells: 400,
      initial: 'abs(x) < 0.4 ? 1 : -0.5',
      boundary: 'outflow',
      endTime: 0.5,
    },
  },
  'burgers-sine': {
    description: "Burgers' equation: a sine wave that steepens, stopped before it breaks",
    problem: { equation: 'burgers', cells: 200, initial: '0.25 + 0.5 * sin(2*pi*x)', endTime: 0.2 },
  },
  'traffic-light': {
    description: 'A queue of cars when the light turns green',
    problem: {
      equation: 'traffic',
      domain: [-1, 1],
      cells: 400,
      initial: 'x < 0 ? 1 : 0',
      boundary: 'outflow',
      endTime: 0.6,
    },
  },
  'buckley-leverett': {
    description: 'Water displacing oil: a non-convex flux, with a fan attached to a shock',
    problem: {
      equation: 'buckley-leverett',
      domain: [-0.25, 1],
      cells: 500,
      initial: 'x < 0 ? 1 : 0',
      boundary: 'outflow',
      endTime: 0.4,
    },
  },
  sod: {
    description: "Sod's shock tube",
    problem: {
      equation: 'euler',
      cells: 400,
      initial: { density: 'x < 0.5 ? 1 : 0.125', velocity: 0, pressure: 'x < 0.5 ? 1 : 0.1' },
      boundary: 'outflow',
      endTime: 0.2,
    },
  },
  lax: {
    description: "Lax's shock tube",
    problem: {
      equation: 'euler',
      cells: 400,
      initial: {
        density: 'x < 0.5 ? 0.445 : 0.5',
        velocity: 'x < 0.5 ? 0.698 : 0',
        pressure: 'x < 0.5 ? 3.528 : 0.571',
      },
      boundary: 'outflow',
      endTime: 0.13,
    },
  },
  'shu-osher': {
    description: 'A Mach 3 shock running into a density wave',
    problem: {
      equation: 'euler',
      domain: [-5, 5],
      cells: 800,
      initial: {
        density: 'x < -4 ? 3.857143 : 1 + 0.2 * sin(5*x)',
        velocity: 'x < -4 ? 2.629369 : 0',
        pressure: 'x < -4 ? 10.33333 : 1',
      },
      boundary: 'outflow',
      endTime: 1.8,
    },
  },
  blast: {
    description: 'The interacting blast waves of Woodward and Colella',
    problem: {
      equation: 'euler',
      cells: 800,
      initial: { density: 1, velocity: 0, pressure: 'x < 0.1 ? 1000 : x > 0.9 ? 100 : 0.01' },
      boundary: 'wall',
      endTime: 0.038,
    },
  },
  'dam-break': {
    description: 'A dam break onto shallower water',
    problem: {
      equation: { name: 'shallow-water', gravity: 1 },
      domain: [-5, 5],
      cells: 400,
      initial: { depth: 'x < 0 ? 3 : 1', velocity: 0 },
      boundary: 'outflow',
      endTime: 2,
    },
  },
  'dry-dam-break': {
    description: 'A dam break onto a dry bed',
    problem: {
      equation: { name: 'shallow-water', gravity: 1 },
      domain: [-5, 5],
      cells: 400,
      initial: { depth: 'x < 0 ? 1 : 0', velocity: 0 },
      boundary: 'outflow',
      endTime: 2,
    },
  },
  kpp: {
    description: 'The rotating wave of Kurganov, Petrova and Popov: a non-convex flux in 2-D',
    problem: {
      equation: { name: 'custom', flux: ['sin(u)', 'cos(u)'] },
      domain: [
        [-2, 2],
        [-2.5, 1.5],
      ],
      cells: [256, 256],
      initial: 'x^2 + y^2 < 1 ? 3.5*pi : pi/4',
      boundary: 'outflow',
      endTime: 1,
    },
  },
  'radial-dam-break': {
    description: 'A collapsing column of water in 2-D',
    problem: {
      equation: { name: 'shallow-water', gravity: 1 },
      domain: [
        [-2.5, 2.5],
        [-2.5, 2.5],
      ],
      cells: [256, 256],
      initial: { depth: 'x^2 + y^2 < 0.25 ? 2 : 1' },
      boundary: 'outflow',
      endTime: 1.5,
    },
  },
  quadrants: {
    description: 'A four-quadrant Riemann problem with four shocks, in 2-D',
    problem: {
      equation: 'euler',
      cells: [256, 256],
      initial: {
        density: quadrants(1.5, 0.5323, 0.138, 0.5323),
        velocityX: quadrants(0, 1.206, 1.206, 0),
        velocityY: quadrants(0, 0, 1.206, 1.206),
        pressure: quadrants(1.5, 0.3, 0.029, 0.3),
      },
      boundary: 'outflow',
      endTime: 0.8,
    },
  },
  'kelvin-helmholtz': {
    description: 'Two shear layers that roll up, in 2-D',
    problem: {
      equation: 'euler',
      cells: [256, 256],
      initial: {
        density: '1.5 + 0.5 * tanh((0.25 - abs(y - 0.5)) / 0.01)',
        velocityX: '0.5 * tanh((0.25 - abs(y - 0.5)) / 0.01)',
        velocityY: '0.01 * sin(4*pi*x)',
        pressure: 2.5,
      },
      endTime: 1.5,
    },
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof catalogue;

/** Standard problems. Spread one to change it: `{ ...presets.sod.problem, cells: 4000 }`. */
export const presets: Readonly<typeof catalogue> = catalogue;
