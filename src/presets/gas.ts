import type { Preset } from './preset';

function quadrants(upperRight: number, upperLeft: number, lowerLeft: number, lowerRight: number): string {
  return `y > 0.8 ? (x > 0.8 ? ${upperRight} : ${upperLeft}) : (x > 0.8 ? ${lowerRight} : ${lowerLeft})`;
}

export const gas = {
  sod: {
    title: "Sod's shock tube",
    description: "Sod's shock tube",
    watch:
      'Three waves leave the middle: a fan to the left, then a contact and a shock to the right. The contact shows in the density alone.',
    problem: {
      equation: 'euler',
      cells: 400,
      initial: { density: 'x < 0.5 ? 1 : 0.125', velocity: 0, pressure: 'x < 0.5 ? 1 : 0.1' },
      boundary: 'outflow',
      endTime: 0.2,
    },
  },
  lax: {
    title: "Lax's shock tube",
    description: "Lax's shock tube",
    watch:
      'The contact and the shock enclose a narrow, high plateau of density. Its corners show any overshoot or smearing.',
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
    title: 'Shock and ripples',
    description: 'A Mach 3 shock running into a density wave',
    watch:
      'The shock squeezes the ripples into a short train of waves behind it. A scheme must keep their height and still not ring at the shock.',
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
    title: 'Colliding blasts',
    description: 'The interacting blast waves of Woodward and Colella',
    watch:
      'Two strong shocks leave the walls and collide near x = 0.7. The thin peaks of density that they leave are hard to keep sharp.',
    problem: {
      equation: 'euler',
      cells: 800,
      initial: { density: 1, velocity: 0, pressure: 'x < 0.1 ? 1000 : x > 0.9 ? 100 : 0.01' },
      boundary: 'wall',
      endTime: 0.038,
    },
  },
  quadrants: {
    title: 'Four shocks',
    description: 'A four-quadrant Riemann problem with four shocks, in 2-D',
    watch:
      'Four shocks meet and drive a jet along the diagonal. Its mushroom cap curls more with every refinement of the mesh.',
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
    title: 'Shear layers',
    description: 'Two shear layers that roll up, in 2-D',
    watch:
      'A slight ripple on each layer grows and rolls up into vortices. The less a scheme smears, the more turns they keep.',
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
  'rayleigh-taylor': {
    title: 'Rayleigh-Taylor',
    description: 'A heavy gas on top of a light one, under gravity, in 2-D',
    watch:
      'The heavy gas sinks in a spike while the light gas rises beside it. Shear along the spike curls its tip into a mushroom.',
    problem: {
      equation: 'euler',
      parameters: { g: 0.1, surface: '0.5 + 0.01 * cos(6*pi*x)', rho: 'y > surface ? 2 : 1' },
      domain: [
        [0, 1 / 3],
        [0, 1],
      ],
      cells: [96, 288],
      initial: { density: 'rho', pressure: '0.25 - g * rho * (y - surface)' },
      boundary: 'wall',
      source: { momentumY: '-g * density', energy: '-g * momentumY' },
      endTime: 8.5,
    },
  },
  'forward-step': {
    title: 'Mach 3 step',
    description: 'The wind tunnel with a step of Woodward and Colella, in 2-D',
    watch:
      'A bow shock forms before the step and reflects from roof and floor. At the roof it grows an upright stem, from whose foot a slip line trails.',
    problem: {
      equation: 'euler',
      domain: [
        [0, 3],
        [0, 1],
      ],
      cells: [360, 120],
      initial: { density: 1.4, velocityX: 3, pressure: 1 },
      boundary: {
        left: { name: 'inflow', value: { density: 1.4, velocityX: 3, pressure: 1 } },
        right: 'outflow',
        bottom: 'wall',
        top: 'wall',
      },
      solid: 'x > 0.6 && y < 0.2',
      endTime: 4,
    },
  },
  implosion: {
    title: 'Implosion',
    description: 'The implosion of Liska and Wendroff in the corner of a box, in 2-D',
    watch:
      'Shocks bounce round the box and drive a jet of light gas out of the corner, and further on a finer mesh. The picture stays symmetric about the diagonal only because nothing is split; set splitting to strang to compare.',
    problem: {
      equation: 'euler',
      domain: [
        [0, 0.3],
        [0, 0.3],
      ],
      cells: [200, 200],
      initial: { density: 'x + y < 0.1501 ? 0.125 : 1', pressure: 'x + y < 0.1501 ? 0.14 : 1' },
      boundary: 'wall',
      splitting: 'none',
      endTime: 2.5,
    },
  },
} satisfies Record<string, Preset>;
