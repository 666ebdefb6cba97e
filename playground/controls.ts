// Which controls a problem has. What is typed goes into the problem unchecked, and the solver says what is wrong.
import type { Problem } from 'tvd-solver';
import { setValueAt, valueAt } from './paths';
import { isPlane, nameOf, type Scenario, sidesOf, systemFieldsOf } from './scenario';
import { withEquation } from './templates';

export interface Control {
  key: string;
  label: string;
  text: string;
  /** Makes it a menu. The empty option is the solver's default. */
  options?: string[];
  placeholder?: string;
  isFormula?: boolean;
  /** Edits the scenario in place. */
  apply(text: string): void;
}

const EQUATIONS = ['advection', 'burgers', 'traffic', 'buckley-leverett', 'custom', 'shallow-water', 'euler'];
const PARAMETERS: Record<string, [key: string, label: string, fallback: string][]> = {
  advection: [['speed', 'Speed', '1']],
  traffic: [
    ['maxSpeed', 'Top speed', '1'],
    ['maxDensity', 'Jam density', '1'],
  ],
  'buckley-leverett': [['viscosityRatio', 'Viscosity ratio', '0.5']],
  'shallow-water': [['gravity', 'Gravity', '9.81']],
  euler: [['gamma', 'Gamma', '1.4']],
};
const SYSTEM_INTEGRATORS = ['heun', 'euler', 'predictor-corrector', 'ssprk3', 'hancock'];
const SCALAR_INTEGRATORS = [...SYSTEM_INTEGRATORS, 'five-point', 'modified-predictor-corrector'];
const SYSTEM_FLUXES: Record<string, string[]> = {
  'shallow-water': ['hll', 'rusanov'],
  euler: ['hllc', 'hll', 'rusanov'],
};
const SCALAR_FLUXES = ['godunov', 'engquist-osher', 'lax-friedrichs', 'rusanov'];

/** A number or a pair if the text is one, and otherwise the text. */
export function parseNumbers(text: string): unknown {
  if (text.trim() === '') return undefined;
  const numbers = text.split(',').map((item) => (item.trim() === '' ? Number.NaN : Number(item)));
  if (numbers.length > 2 || !numbers.every(Number.isFinite)) return text;
  return numbers.length === 1 ? numbers[0] : numbers;
}

function numeric(problem: Problem, key: string, label: string, placeholder?: string): Control {
  const text = [valueAt(problem, key) ?? []].flat().join(', ');
  return { key, label, text, placeholder, apply: (typed) => setValueAt(problem, key, parseNumbers(typed)) };
}

/** Always a pair, so that a mistake in one axis of a 2-D domain cannot pass for a 1-D domain. */
function interval(problem: Problem, key: string, label: string): Control {
  const apply = (typed: string): void => {
    const [start, ...rest] = typed.split(',');
    setValueAt(problem, key, [parseNumbers(start), parseNumbers(rest.join(';'))]);
  };
  return { ...numeric(problem, key, label), apply };
}

function count(problem: Problem, key: string, label: string): Control {
  const control = numeric(problem, key, label);
  return { ...control, apply: (typed) => control.apply(typed.replace(/[,_ ](?=\d{3}\b)/g, '').replaceAll(',', ';')) };
}

function formula(problem: Problem, key: string, label: string): Control {
  const value = valueAt(problem, key) ?? '';
  const placeholder = Array.isArray(value) ? `${value.length} cell values` : key.includes('velocity') ? '0' : '';
  const text = typeof value === 'object' ? '' : String(value);
  const apply = (typed: string): void => setValueAt(problem, key, typed.trim() === '' ? undefined : typed);
  return { key, label, text, placeholder, isFormula: true, apply };
}

function choice(problem: Problem, key: string, label: string, options: string[]): Control {
  const text = nameOf(valueAt(problem, key) as string);
  return { key, label, text, options, apply: (name) => setValueAt(problem, key, name ? { name } : undefined) };
}

/** One formula for a scalar law, and one for each field of a system. */
function perField(problem: Problem, key: string, label: (field: string) => string): Control[] {
  const fields = systemFieldsOf(problem);
  if (fields.length === 0) return [formula(problem, key, label('u'))];
  return fields.map((field) => formula(problem, `${key}.${field}`, label(field)));
}

function fluxControls(problem: Problem): Control[] {
  if (!isPlane(problem)) return [formula(problem, 'equation.flux', 'Flux f(u)')];
  return ['f(u) along x', 'g(u) along y'].map((name, axis) =>
    formula(problem, `equation.flux[${axis}]`, `Flux ${name}`),
  );
}

function lawControls(scenario: Scenario): Control[] {
  const { problem } = scenario;
  const [name, plane] = [nameOf(problem.equation), isPlane(problem)];
  const change = (equation: string, toPlane: boolean): void =>
    void Object.assign(scenario, withEquation(scenario, equation, toPlane));
  const parameters = (PARAMETERS[name] ?? []).map(([key, label, fallback]) =>
    numeric(problem, `equation.${key}`, label, key === 'speed' && plane ? '1, 1' : fallback),
  );
  return [
    { ...choice(problem, 'equation', 'Equation', EQUATIONS), apply: (picked) => change(picked, plane) },
    ...(name === 'custom' ? fluxControls(problem) : parameters),
    ...perField(problem, 'initial', (field) => `Initial ${field}(${plane ? 'x, y' : 'x'})`),
    numeric(problem, 'endTime', 'End time', '1'),
    {
      key: 'dimensions',
      label: 'Dimensions',
      text: plane ? '2' : '1',
      options: ['1', '2'],
      apply: (picked) => change(name, picked === '2'),
    },
    ...(plane
      ? [count(problem, 'cells[0]', 'Cells along x'), count(problem, 'cells[1]', 'Cells along y')]
      : [count(problem, 'cells', 'Cells')]),
    ...(plane
      ? [interval(problem, 'domain[0]', 'x from, to'), interval(problem, 'domain[1]', 'y from, to')]
      : [interval(problem, 'domain', 'x from, to')]),
  ];
}

/** A periodic side takes its opposite with it, there and back. */
function sideControl(problem: Problem, side: string, opposite: string): Control {
  const fields = systemFieldsOf(problem);
  const options = ['periodic', 'outflow', 'inflow', ...(fields.length > 0 ? ['wall'] : [])];
  const control = choice(problem, `boundary.${side}`, `${side[0].toUpperCase()}${side.slice(1)} boundary`, options);
  const apply = (name: string): void => {
    const atRest = Object.fromEntries(fields.map((field) => [field, field.startsWith('velocity') ? 0 : 1]));
    setValueAt(problem, control.key, name === 'inflow' ? { name, value: fields.length > 0 ? atRest : 1 } : { name });
    if (name === 'periodic' || control.text === 'periodic')
      setValueAt(problem, `boundary.${opposite}`, { name: name === 'inflow' ? 'outflow' : name });
  };
  return { ...control, apply };
}

function boundaryControls(problem: Problem): Control[] {
  const sides = sidesOf(problem);
  const inflows = sides.filter((side) => valueAt(problem, `boundary.${side}.name`) === 'inflow');
  return [
    ...sides.map((side, index) => sideControl(problem, side, sides[index ^ 1])),
    ...inflows.flatMap((side) =>
      perField(problem, `boundary.${side}.value`, (field) => `Inflow ${field}(t) at the ${side}`),
    ),
  ];
}

/** A menu of plain values, the first of which is the default. */
function plainChoice(problem: Problem, key: string, label: string, values: Record<string, unknown>): Control {
  const options = Object.keys(values);
  const text = options.find((option) => values[option] === valueAt(problem, key)) ?? options[0];
  return { key, label, text, options, apply: (option) => setValueAt(problem, key, values[option]) };
}

function schemeControls(problem: Problem): Control[] {
  const systemFluxes = SYSTEM_FLUXES[nameOf(problem.equation)];
  const predictor = plainChoice(problem, 'integrator.implicit', 'Predictor', { explicit: false, implicit: true });
  return [
    choice(problem, 'numericalFlux', 'Numerical flux', ['', ...(systemFluxes ?? SCALAR_FLUXES)]),
    choice(problem, 'integrator', 'Integrator', ['', ...(systemFluxes ? SYSTEM_INTEGRATORS : SCALAR_INTEGRATORS)]),
    ...(nameOf(problem.integrator) === 'modified-predictor-corrector' ? [predictor] : []),
    numeric(problem, 'cfl', 'Courant number', 'safe'),
    numeric(problem, 'dt', 'or fixed step', 'none'),
    plainChoice(problem, 'sampling', 'Initial sampling', { center: 'center', average: 'average' }),
  ];
}

export function controlsOf(scenario: Scenario): { problem: Control[]; scheme: Control[] } {
  return {
    problem: [...lawControls(scenario), ...boundaryControls(scenario.problem)],
    scheme: schemeControls(scenario.problem),
  };
}
