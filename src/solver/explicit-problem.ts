import type { Setup } from '../problem/resolve';
import type { Scheme } from '../problem/scheme';
import type { Problem } from '../problem/types';

/** A deep copy that keeps functions and drops undefined keys. */
function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, copyOf(item)])) as Value;
}

/** The problem with its defaults written out, so that it means the same without its data and in a later release. */
export function explicitProblem(setup: Setup, scheme: Scheme): Omit<Problem, 'initial'> {
  const { equation, boundary = 'periodic', limiter, numericalFlux, integrator, outputTimes } = setup.problem;
  const perAxis = <Item>(items: Item[]): Item | [Item, Item] => (items.length === 1 ? items[0] : [items[0], items[1]]);
  return copyOf({
    equation,
    domain: perAxis(setup.axes.map(({ start, end }) => [start, end] as const)),
    cells: perAxis(setup.axes.map(({ cells }) => cells)),
    boundary,
    limiter: limiter ?? (scheme.limiter.name as Problem['limiter']),
    numericalFlux: numericalFlux ?? setup.numericalFlux,
    integrator: integrator ?? setup.integrator,
    ...(scheme.dt === undefined ? { cfl: scheme.cfl } : { dt: scheme.dt }),
    endTime: setup.endTime,
    outputTimes,
  });
}
