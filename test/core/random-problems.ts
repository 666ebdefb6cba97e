// Random problems that use the model: coefficients, formula systems, forcing, sides and solid cells.
import { allowedChoices } from '../../src/problem/choices';
import { resolveProblem } from '../../src/problem/resolve';
import { limitersFor, pick, rough, TILE, TVD_LIMITERS } from './support';

const LINES = [1, 2, 3, 4, 5, 7, 16, 33, 64, 129, TILE / 4 + 1, TILE - 1, TILE, TILE + 2, 2 * TILE + 1];
const PLANES = [
  [1, 1],
  [1, 5],
  [3, 2],
  [8, 9],
  [17, 65],
  [TILE + 3, 2],
  [2, 200],
];

/** Makers of values within [low, high] on one mesh. */
function makers(random, cells) {
  const isPlane = Array.isArray(cells);
  const count = [cells].flat().reduce((a, b) => a * b);
  const number = (low, high) => low + (high - low) * random();
  const swing = (low, high, wave) => `(${(low + high) / 2} + ${(high - low) / 2} * ${wave})`;
  const place = isPlane ? '(x + 0.7*y)' : 'x';
  const array = (low, high) => rough(random, count, low, high);
  const inTime = (low, high) =>
    pick(random, [
      swing(low, high, 'sin(1 + 3*t)'),
      { times: [-1, 9], values: [number(low, high), number(low, high)] },
    ]);
  return {
    isPlane,
    number,
    array,
    suffixes: isPlane ? ['X', 'Y'] : [''],
    perAxis: (make) => (isPlane ? [make('X', 'Y'), make('Y', 'X')] : make('')),
    varying: (low, high) =>
      pick(random, [
        swing(low, high, `sin(7*${place})`),
        `${place} < 0.43 ? ${number(low, high)} : ${number(low, high)}`,
        swing(low, high, `cos(5*${place} - 2*t)`),
        swing(low, high, `cos(5*${place}) * cos(t)`),
        array(low, high),
        inTime(low, high),
      ]),
    outside: (low, high) =>
      pick(random, [number(low, high), inTime(low, high), isPlane ? swing(low, high, 'sin(4*x + 5*y + t)') : high]),
  };
}

function vector({ suffixes }, name, range) {
  return Object.fromEntries(suffixes.map((suffix) => [name + suffix, range]));
}

/** Isothermal gas in a pipe of section a, with a tracer q. */
function pipe(make, a) {
  const flux = (along, across) => ({
    r: `m${along}`,
    [`m${along}`]: `m${along}^2/r + c^2*r`,
    ...(across && { [`m${across}`]: 'mX*mY/r' }),
    q: `a*q*m${along}/r`,
  });
  return {
    equation: {
      name: 'custom',
      variables: ['r', ...make.suffixes.map((suffix) => `m${suffix}`), 'q'],
      flux: make.perAxis(flux),
      speeds: make.perAxis((along) => [`min(m${along}/r - c, a*m${along}/r)`, `max(m${along}/r + c, a*m${along}/r)`]),
      positive: ['r'],
      normal: make.perAxis((along) => `m${along}`),
    },
    parameters: { c: 1.3, a },
    ranges: { r: [0.3, 1.5], ...vector(make, 'm', [-1, 1]), q: [-1, 1] },
  };
}

/** Each gives an equation, its parameters, and the ranges of its fields and of its own boundaries. */
export const LAWS = {
  'constant advection': (make) => ({
    equation: { name: 'advection', speed: make.perAxis(() => make.number(-1, 1)) },
    ranges: { u: [-1, 1] },
  }),
  burgers: () => ({ equation: 'burgers', ranges: { u: [-1, 1] } }),
  'a custom flux': (make) => ({
    equation: { name: 'custom', flux: make.perAxis(() => 'sin(u)') },
    ranges: { u: [0, 4] },
  }),
  euler: (make) => ({
    equation: 'euler',
    ranges: { density: [0.3, 1.5], ...vector(make, 'velocity', [-1, 1]), pressure: [0.5, 1.5] },
  }),
  'shallow water': (make) => ({
    equation: 'shallow-water',
    ranges: { depth: [0.3, 1.5], ...vector(make, 'velocity', [-1, 1]) },
    ownSides: { discharge: [-1, 1], level: [0.2, 2] },
  }),
  'a river': (make) => ({
    equation: {
      name: 'shallow-water',
      bed: pick(make.random, [make.varying(0, 0.3), make.varying(0, 2), make.array(0, 1)]),
      manning: pick(make.random, [0, 0.03, make.varying(0, 0.2)]),
    },
    ranges: { depth: [0.01, 1.5], ...vector(make, 'velocity', [-4, 4]) },
    ownSides: { discharge: [-2, 3], level: [0, 3] },
  }),
  acoustics: (make) => ({
    equation: {
      name: 'acoustics',
      density: pick(make.random, [2, make.varying(1, 4)]),
      bulkModulus: pick(make.random, [3, make.varying(1, 4)]),
    },
    ranges: { pressure: [-1, 1], ...vector(make, 'velocity', [-1, 1]) },
  }),
  'a formula system': (make) => pipe(make, 1),
  'a formula system with a coefficient': (make) => pipe(make, make.varying(0.5, 1.5)),
  'varying advection': (make) => ({
    equation: { name: 'advection', speed: make.perAxis(() => make.varying(-1, 2)) },
    ranges: { u: [-1, 1] },
  }),
  'varying traffic': (make) => ({
    equation: {
      name: 'traffic',
      maxSpeed: pick(make.random, [1, make.varying(0.5, 2)]),
      maxDensity: make.varying(2, 3),
    },
    ranges: { u: [0, 2] },
  }),
  'a varying custom flux': (make) => ({
    equation: { name: 'custom', flux: make.perAxis(() => 'k*sin(u) + u/5') },
    parameters: { k: make.varying(0.5, 1.5) },
    ranges: { u: [0, 4] },
  }),
};

const arraysOf = (initial) => (initial.length ? [initial] : Object.values(initial));

/** Each changes a problem, given the names of its variables. */
export const FEATURES = {
  source(problem, make, variables) {
    problem.parameters = { ...problem.parameters, gain: make.varying(0.1, 3) };
    const terms = variables.map((name, k) => [name, `gain * (0.2*${variables.at(k - 1)}^2 - ${name}/2) + 0.1`]);
    problem.source = variables.length > 1 ? Object.fromEntries(terms) : terms[0][1];
  },
  diffusion(problem, make, variables) {
    const nu = (name) => pick(make.random, [make.number(0, 0.01), make.varying(0, 0.01), `0.002 * ${name}^2`]);
    problem.diffusion = variables.length > 1 ? Object.fromEntries(variables.map((name) => [name, nu(name)])) : nu('u');
  },
  solid(problem, make, variables) {
    if (variables.length > 1)
      problem.solid = make.array(0, 1).map((value, cell) => (cell !== 1 && value > 0.75 ? 1 : 0));
  },
  emptiness(problem, make) {
    // A steeper limiter puts the face beside a dry cell on the bed, and round-off then decides whether it is valid.
    if (problem.equation.bed) problem.limiter = 'minmod';
    const isEmpty = make.array(0, 1).map((value) => value < 0.4 || make.random() < 0.1);
    const { initial } = problem;
    for (const values of initial.length
      ? [initial]
      : [initial.depth, initial.density, initial.density && initial.pressure]) {
      values?.set(values.map((value, cell) => (isEmpty[cell] ? 0 : value)));
    }
  },
  plateaus({ initial }, make) {
    const fields = arraysOf(initial);
    const [first, second] = [make.number(0, 0.5), make.number(0.5, 1)].map((share) =>
      Math.floor(share * fields[0].length),
    );
    for (const values of fields) values.fill(values[0], 0, first).fill(values.at(-1), second);
  },
  ripples({ initial }, make) {
    for (const values of arraysOf(initial)) values.set(values.map((value) => value + make.number(0, 0.3)));
  },
  rest(problem) {
    const { initial } = problem;
    (initial.length ? initial : initial.depth)?.fill(0);
  },
  unsplit(problem, make) {
    if (make.isPlane && problem.integrator !== 'predictor-corrector') problem.splitting = 'none';
  },
};

function boundaryOf(random, make, ranges, ownSides = {}) {
  const isScalar = 'u' in ranges;
  const inflow = () => ({ name: 'inflow', value: fieldsOf(ranges, make.outside) });
  const own = () => Object.entries(ownSides).map(([name, range]) => ({ name, value: make.outside(...range) }));
  const side = () => pick(random, ['outflow', inflow(), isScalar ? inflow() : 'wall', ...own()]);
  const pair = () => (random() < 0.3 ? ['periodic', 'periodic'] : [side(), side()]);
  const [[left, right], [bottom, top]] = [pair(), make.isPlane ? pair() : []];
  return { left, right, bottom, top };
}

function fieldsOf(ranges, makeValue) {
  const fields = Object.fromEntries(Object.entries(ranges).map(([name, range]) => [name, makeValue(...range)]));
  return fields.u ?? fields;
}

/** A problem for one of LAWS with the named FEATURES, on a mesh, boundaries and scheme of chance. */
export function randomProblem(random, law, features, dimensions) {
  const cells = pick(random, dimensions === 1 ? LINES : PLANES);
  const make = { random, ...makers(random, cells) };
  const { ranges, ownSides, ...stated } = LAWS[law](make);
  const problem = {
    ...stated,
    cells,
    domain: make.perAxis((along) => (along === 'Y' ? [0.1, 0.9] : [-0.2, 1.1])),
    startTime: pick(random, [0, -0.5]),
    initial: fieldsOf(ranges, make.array),
    boundary: boundaryOf(random, make, ranges, ownSides),
    maxima: [pick(random, Object.keys(ranges))],
  };
  const setup = resolveProblem(problem);
  const { numericalFlux, integrator } = allowedChoices(setup.law);
  problem.numericalFlux = pick(random, numericalFlux);
  problem.integrator = pick(
    random,
    integrator.filter((name) => name !== 'modified-predictor-corrector'),
  );
  problem.limiter = pick(random, random() < 0.6 ? TVD_LIMITERS : limitersFor(problem.integrator));
  for (const feature of features) FEATURES[feature](problem, make, setup.variables);
  return problem;
}
