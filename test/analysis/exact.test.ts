import { describe, expect, test } from 'vitest';
import { solve } from '../../src';
import { errorNorms, exactSolution } from '../../src/analysis';
import { presets } from '../../src/presets';

const inflow = (value) => ({ name: 'inflow', value });
const burgers = (initial, more = {}) => ({
  equation: 'burgers',
  domain: [-1, 1],
  cells: 50,
  initial,
  boundary: 'outflow',
  ...more,
});
const total = (values) => values.reduce((sum, value) => sum + value, 0);

describe('advection', () => {
  test.each([2, -3])('wraps around a periodic domain at speed %d', (speed) => {
    const exact = exactSolution({
      equation: { name: 'advection', speed },
      domain: [1, 3],
      cells: 9,
      initial: 'cos(pi*x)',
    });
    expect(exact.validUntil).toBe(Number.POSITIVE_INFINITY);
    expect(exact.at(4.3, 1.2).u).toBeCloseTo(Math.cos(Math.PI * (1.2 - speed * 4.3)), 12);
  });

  test('takes in the inflow on the upwind side only, and holds its value at an upwind outflow', () => {
    const problem = { equation: { name: 'advection', speed: -2 }, cells: 9, initial: 'x^2' };
    const fed = exactSolution({ ...problem, boundary: { left: inflow(9), right: inflow('5 + t') } });
    expect(fed.at(0.3, 0.8).u).toBeCloseTo(5.2, 14);
    expect(fed.at(0.3, 0.1).u).toBeCloseTo(0.49, 14);
    expect(exactSolution({ ...problem, boundary: 'outflow' }).at(0.3, 0.8).u).toBeCloseTo(1, 14);
  });

  test('in 2-D takes the value of the last boundary crossed', () => {
    const boundary = { left: inflow('10 + t'), right: 'outflow', bottom: inflow('20 + t'), top: 'outflow' };
    const exact = exactSolution({
      equation: { name: 'advection', speed: [1, 2] },
      cells: [4, 4],
      initial: 'x*y',
      boundary,
    });
    expect(exact.at(0.25, 0.1, 0.4).u).toBeCloseTo(10.15, 13);
    expect(exact.at(0.25, 0.2, 0.1).u).toBeCloseTo(20.2, 13);
    expect(exact.at(0.25, 0.75, 0.9).u).toBeCloseTo(0.2, 13);
  });

  test('cell averages are exact across a jump, for an array and in 2-D', () => {
    const step = exactSolution({ equation: 'advection', initial: [0, 1, 0, 0] }).onMesh(0.075, 'average').u;
    for (const [j, value] of [0, 0.7, 0.3, 0].entries()) expect(step[j]).toBeCloseTo(value, 10);
    const disc = exactSolution({ equation: 'advection', cells: [6, 5], initial: 'hypot(x - 0.5, y - 0.5) < 0.3' });
    expect(total(disc.onMesh(0.41, 'average').u) / 30).toBeCloseTo(Math.PI * 0.09, 5);
  });

  test('a formula with only a limit at a cell edge has averages', () => {
    const { u } = exactSolution({ equation: 'advection', domain: [-1, 1], cells: 2, initial: 'sin(x)/x' }).onMesh(
      0,
      'average',
    );
    expect(u[1]).toBeCloseTo(0.946083070367183, 11); // Si(1)
  });

  test('a gas at one velocity and pressure carries its density', () => {
    const exact = exactSolution({
      equation: 'euler',
      cells: 8,
      initial: { density: '2 + sin(2*pi*x)', velocity: 0.5, pressure: 1 },
    });
    expect(exact.at(0.5, 0.5)).toEqual({ density: 3, velocity: 0.5, pressure: 1 });
  });
});

describe('continuous data', () => {
  test('a sine wave obeys u = u0(x - u t) until it breaks at 1 / pi', () => {
    const exact = exactSolution(presets['burgers-sine'].problem);
    expect(exact.validUntil).toBeCloseTo(1 / Math.PI, 8);
    for (const x of [0, 0.3, 0.57, 1]) {
      const { u } = exact.at(0.31, x);
      expect(u).toBeCloseTo(0.25 + 0.5 * Math.sin(2 * Math.PI * (x - 0.31 * u)), 12);
    }
    expect(total(exact.onMesh(0.31, 'average').u) / 200).toBeCloseTo(0.25, 12);
    expect(() => exact.at(0.32, 0.5)).toThrow(/^time: the exact solution is known from 0 to 0.318/);
  });

  test('a front that is far narrower than a cell sets the breaking time', () => {
    expect(exactSolution(burgers('-tanh((x - 0.123) * 1e6)')).validUntil * 1e6).toBeCloseTo(1, 4);
  });

  test('data that only spread never break', () => {
    const exact = exactSolution(burgers('x'));
    expect(exact.validUntil).toBe(Number.POSITIVE_INFINITY);
    expect(exact.at(3, 0.8).u).toBeCloseTo(0.2, 13);
  });
});

describe('piecewise constant data', () => {
  test.each([
    ['x < 0.2 ? 1 : 0'],
    ['(1 - sign(x - 0.2)) / 2'],
    [(x) => (x <= 0.2 ? 1 : 0)],
    [Array.from({ length: 50 }, (_, j) => (j < 30 ? 1 : 0))],
  ])('a jump is found however it is written (%#)', (initial) => {
    const exact = exactSolution(burgers(initial));
    expect(exact.validUntil).toBe(Number.POSITIVE_INFINITY);
    expect([exact.at(1, 0.7 - 1e-12).u, exact.at(1, 0.7 + 1e-12).u]).toEqual([1, 0]);
    expect([exact.at(0, 0.19).u, exact.at(0, 0.21).u]).toEqual([1, 0]);
  });

  test.each([
    ['a fan catches a shock', presets.burgers.problem, 16 / 15],
    ['the periodic seam is a second jump', burgers('x < 0 ? 1 : 0', { boundary: 'periodic' }), 2],
    [
      'a spike one cell wide on a fine mesh counts',
      burgers('x < 0 || abs(x - 0.500005) < 5e-6', { cells: 200_000 }),
      2e-5,
    ],
    ["a system's wave reaches the boundary", presets['dry-dam-break'].problem, 2.5],
    ['a wave reaches a wall', presets.blast.problem, 0.1 / Math.sqrt(1400)],
  ])('it ends when %s', (_, problem, time) => expect(exactSolution(problem).validUntil / time).toBeCloseTo(1, 9));

  const water = { equation: { name: 'shallow-water', gravity: 1 }, domain: [-1, 1], endTime: 0.3 };
  test.each([
    ['inflow into Burgers at rest', burgers(0, { boundary: { left: inflow(1), right: 'outflow' }, endTime: 1 })],
    ['an inflow whose fan half leaves', burgers(1, { boundary: { left: inflow(-1), right: inflow(-2) }, endTime: 1 })],
    ['a shock that leaves', burgers('x < 0.5 ? 2 : 0', { endTime: 1 })],
    ['a fan across the seam', burgers('x < 0 ? 1 : -0.5', { boundary: 'periodic', endTime: 0.8 })],
    ['a stream between walls', { ...water, initial: { depth: 1, velocity: 0.5 }, boundary: 'wall' }],
    [
      'a fast inflow',
      { ...water, initial: { depth: 0.5 }, boundary: { left: inflow({ depth: 1, velocity: 3 }), right: 'outflow' } },
    ],
  ])('the solver converges to it for %s', async (_, problem) => {
    const errors = [];
    for (const cells of [40, 320]) {
      const result = await solve({ ...problem, cells });
      const [[field, exact]] = Object.entries(exactSolution({ ...problem, cells }).onMesh(problem.endTime, 'average'));
      errors.push(errorNorms(result[field], exact, 2 / cells).l1);
    }
    expect(errors[1]).toBeLessThan(errors[0] / 4 + 1e-12);
  });

  test("a system's averages are those of the conserved variables", () => {
    const { density, velocity, pressure } = exactSolution({ ...presets.sod.problem, cells: 7 }).onMesh(0.2, 'average');
    expect(total(density) / 7).toBeCloseTo(0.5625, 11);
    expect(total(density.map((rho, j) => rho * velocity[j])) / 7).toBeCloseTo(0.9 * 0.2, 11);
    expect(total(density.map((rho, j) => 2.5 * pressure[j] + (rho * velocity[j] ** 2) / 2)) / 7).toBeCloseTo(1.375, 10);
  });
});

test.each([
  ['a jump beside smooth data', presets['shu-osher'].problem],
  ['a small rising jump on a slope', burgers('x + (x > 0.3) * 1e-6')],
  ['a jump that is small beside the mean', burgers('1e6 + x + (x > 0.3) * 1e-4')],
  ['a small jump against the slope', burgers('-x + (x > 0.3) * 1e-6')],
  ['smooth data that are not periodic', burgers('x', { boundary: 'periodic' })],
  ['an inflow that does not match the data', burgers('x + 2', { boundary: { left: inflow(3), right: 'outflow' } })],
  ['an inflow that varies', burgers(0, { boundary: { left: inflow('t'), right: 'outflow' } })],
  ['a subsonic inflow', { ...presets['dam-break'].problem, boundary: inflow({ depth: 2 }) }],
  ['smooth data across a corner of the flux', burgers('x', { equation: { name: 'custom', flux: 'abs(u)' } })],
  ['a nonlinear law in 2-D', presets.kpp.problem],
  ['data that are not finite', burgers('sqrt(x)')],
])('there is none for %s', (_, problem) => expect(exactSolution(problem)).toBeUndefined());

test('bad input is refused by name', () => {
  const exact = exactSolution(burgers(1));
  expect(() => exactSolution(burgers([1, 2]))).toThrow(/^initial: the array has 2 values/);
  expect(() => exact.at(0, 1.5)).toThrow(/^x: 1.5 is outside the domain/);
  expect(() => exactSolution({ equation: 'advection', initial: [1, '2'] }).at(0, 0.7)).toThrow(/^initial: "2"/);
  expect(() => exact.at(-1, 0)).toThrow(/^time/);
  expect(() => exact.onMesh(0, 'avrage')).toThrow(/Did you mean "average"/);
  expect(() => exactSolution({ equation: 'advection', cells: [2, 2], initial: 0 }).at(0, 0.5)).toThrow(/^y/);
});
