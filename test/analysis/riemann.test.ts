import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solveRiemann } from '../../src/analysis';

const gas = ([density, velocity, pressure]) => ({ density, velocity, pressure });
const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + ((max - min) * k) / 1000);

describe('scalar laws', () => {
  test('Burgers: a shock at the mean of its states, and a fan through the sonic point', () => {
    const shock = solveRiemann('burgers', 3, -1);
    expect(shock.slowest).toBeCloseTo(1, 14);
    expect(shock.fastest).toBeCloseTo(1, 14);
    expect([shock.at(0.999).u, shock.at(1.001).u]).toEqual([3, -1]);
    const fan = solveRiemann('burgers', -1, 1);
    for (const speed of [-1 + 1e-10, -0.3, 0, 0.7]) expect(fan.at(speed).u).toBeCloseTo(speed, 14);
  });

  test('a concave flux opens a fan where the data fall', () => {
    expect(solveRiemann('traffic', 1, 0).at(0.4).u).toBeCloseTo(0.3, 14);
    expect(solveRiemann('traffic', 0.25, 1).slowest).toBeCloseTo(-0.25, 14);
  });

  test("Buckley-Leverett: the shock is Welge's tangent", () => {
    const { fastest, at } = solveRiemann('buckley-leverett', 1, 0);
    expect(fastest).toBeCloseTo((1 + Math.sqrt(3)) / 2, 13);
    expect(at(fastest - 1e-12).u).toBeCloseTo(Math.sqrt(1 / 3), 10);
    expect(at(fastest + 1e-12).u).toBe(0);
  });

  test.each([['u^3'], [(u) => u ** 3]])('a cubic flux, 1 | -1: a shock to -1/2 and then a fan (%s)', (flux) => {
    const { slowest, fastest, at } = solveRiemann({ name: 'custom', flux }, 1, -1);
    expect(slowest).toBeCloseTo(0.75, 8);
    expect(fastest).toBeCloseTo(3, 8);
    expect(at(1.92).u).toBeCloseTo(-0.8, 8);
  });

  test('a corner of the flux leaves a constant state between two contacts', () => {
    const { at } = solveRiemann({ name: 'custom', flux: 'abs(u - 0.3)' }, -1, 2);
    expect([at(-1.01).u, at(1.01).u]).toEqual([-1, 2]);
    for (const speed of [-0.99, 0, 0.99]) expect(at(speed).u).toBeCloseTo(0.3, 9);
  });

  test('no state between the two does better in the formula of Osher, for a flux with many inflections', () => {
    const f = (u) => Math.sin(u) + Math.cos(3 * u) / 5;
    const property = fc.property(between(-9, 9), between(-9, 9), between(-1.7, 1.7), (left, right, speed) => {
      const { u } = solveRiemann({ name: 'custom', flux: 'sin(u) + cos(3*u)/5' }, left, right).at(speed);
      const cost = (w) => Math.sign(right - left) * (f(w) - speed * w);
      const costs = Array.from({ length: 2001 }, (_, k) => cost(left + ((right - left) * k) / 2000));
      expect(cost(u)).toBeLessThanOrEqual(Math.min(...costs) + 1e-12);
      expect((u - left) * (u - right)).toBeLessThanOrEqual(0);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('systems', () => {
  // Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics: pressure, velocity and densities of the star region.
  test.each([
    [
      [1, 0, 1],
      [0.125, 0, 0.1],
      [0.30313, 0.92745, 0.42632, 0.26557],
    ],
    [
      [1, 0, 1000],
      [1, 0, 0.01],
      [460.894, 19.5975, 0.57506, 5.99924],
    ],
    [
      [5.99924, 19.5975, 460.894],
      [5.99242, -6.19633, 46.095],
      [1691.64, 8.68975, 14.2823, 31.0426],
    ],
  ])('Euler %j | %j has the published star region', (left, right, star) => {
    const { at } = solveRiemann('euler', gas(left), gas(right));
    const [before, after] = [at(star[1] * 0.999), at(star[1] * 1.001)];
    const found = [before.pressure, after.velocity, before.density, after.density];
    for (const [k, value] of star.entries()) expect(Math.abs(found[k] / value - 1)).toBeLessThan(2e-5);
  });

  test('a gas that is pulled apart fast enough leaves a vacuum', () => {
    const { at } = solveRiemann('euler', gas([1, -4, 0.4]), gas([1, 4, 0.4]));
    const edge = 4 - 5 * Math.sqrt(0.56);
    for (const speed of [-0.999 * edge, 0, 0.999 * edge]) expect(at(speed)).toEqual(gas([0, 0, 0]));
    expect(at(1.001 * edge).density).toBeGreaterThan(0);
  });

  test('cold streams collide in shocks of the strongest compression', () => {
    const { at, fastest } = solveRiemann({ name: 'euler', gamma: 5 / 3 }, gas([1, 1, 0]), gas([1, -1, 0]));
    expect(fastest).toBeCloseTo(1 / 3, 13);
    expect(at(0.1).density).toBeCloseTo(4, 13);
    expect(at(0.1).pressure).toBeCloseTo(4 / 3, 13);
  });

  test.each([1, -1])("a dam break onto a dry bed is Ritter's solution, in direction %d", (direction) => {
    const states = [{ depth: 1 }, { depth: 0, velocity: 7 }];
    const { at } = solveRiemann({ name: 'shallow-water', gravity: 1 }, ...(direction > 0 ? states : states.reverse()));
    for (const speed of [-0.9, 0, 1.9]) {
      expect(at(direction * speed).depth).toBeCloseTo((2 - speed) ** 2 / 9, 14);
      expect(at(direction * speed).velocity).toBeCloseTo((direction * 2 * (1 + speed)) / 3, 14);
    }
    expect(at(direction * 2.01)).toEqual({ depth: 0, velocity: 0 });
  });

  const mass = fc.oneof({ arbitrary: between(0.01, 3), weight: 5 }, fc.constant(0));
  const laws = {
    'shallow-water': {
      state: fc.record({ depth: mass, velocity: between(-12, 12) }),
      conserved: ({ depth: h, velocity: u }) => [h, h * u],
      flux: ({ depth: h, velocity: u }) => [h * u, h * u * u + (9.81 * h * h) / 2],
    },
    euler: {
      state: fc.tuple(mass, between(-6, 6), mass).map(([rho, u, p]) => gas([rho, u, rho * p])),
      conserved: ({ density: rho, velocity: u, pressure: p }) => [rho, rho * u, 2.5 * p + (rho * u * u) / 2],
      flux: ({ density: rho, velocity: u, pressure: p }) => [
        rho * u,
        rho * u * u + p,
        u * (3.5 * p + (rho * u * u) / 2),
      ],
    },
  };

  test.each(Object.keys(laws))('%s: the integral of each variable changes by the fluxes at the ends', (name) => {
    const { state, conserved, flux } = laws[name];
    const [reach, points] = [25, 20000];
    const property = fc.property(state, state, (left, right) => {
      const { at } = solveRiemann(name, left, right);
      const values = Array.from({ length: points }, (_, j) => conserved(at(reach * ((2 * j + 1) / points - 1))));
      for (const k of values[0].keys()) {
        const integral = values.reduce((sum, q) => sum + q[k], 0) * ((2 * reach) / points);
        const expected = reach * (conserved(left)[k] + conserved(right)[k]) + flux(left)[k] - flux(right)[k];
        // The midpoint rule misses by at most half a spacing times the total variation.
        const variation = values.slice(1).reduce((sum, q, j) => sum + Math.abs(q[k] - values[j][k]), 0);
        expect(Math.abs(integral - expected)).toBeLessThanOrEqual((variation * reach) / points + 1e-8);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });
});

test.each([
  [() => solveRiemann('burger', 1, 0), /Did you mean "burgers"/],
  [() => solveRiemann('burgers', Number.NaN, 0), /^left: NaN/],
  [() => solveRiemann('burgers', 1, undefined), /^right: undefined/],
  [() => solveRiemann('euler', gas([1, 0, -1]), gas([1, 0, 1])), /^left.pressure: -1/],
  [() => solveRiemann('shallow-water', 1, 0), /^left: a system takes an object/],
  [() => solveRiemann('burgers', 1, 0).at('0'), /^speed/],
])('bad input is refused by name (%#)', (call, message) => expect(call).toThrow(message));
