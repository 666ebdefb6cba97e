import { invalid } from '../../errors';
import { objectionTo, sourcesOf } from '../../problem/fields';
import { quote, rounded } from '../../problem/messages';
import type { State } from '../riemann/fan';
import { type Data, type Evolution, foldInto } from './data';

/** The velocity that carries the data unchanged: that of advection, or of a gas at one velocity and pressure. */
function carrierOf({ law, problem, fields, boundaries }: Data): number[] | undefined {
  if (law.name === 'advection') return law.parameters;
  if (law.name !== 'euler' || boundaries.some(({ name }) => name !== 'periodic')) return undefined;
  const uniform = sourcesOf<number>(problem.initial, fields, 'initial')
    .slice(1)
    .map(([source]) => source);
  return uniform.every(Number.isFinite) && uniform[uniform.length - 1] > 0 ? uniform.slice(0, -1) : undefined;
}

/** The initial data at a point. No survey has looked at them, so they are checked here. */
function checkedInitial({ fields, initialAt }: Data, x: number, y: number): State {
  const state = initialAt(x, y);
  const objection = objectionTo(fields[0], state[0], state[0], 'f64');
  if (objection) throw invalid('initial', `${quote(state[0])} at x = ${rounded(x)}; ${objection}.`);
  return state;
}

/** Follows the path of a point back to the initial data, or to the inflow boundary through which it came. */
export function translation(data: Data): Evolution | undefined {
  const velocity = carrierOf(data);
  if (!velocity) return undefined;
  const [alongX, alongY] = data.axes.map((axis, index) => {
    const speed = velocity[index];
    const upwind = data.boundaries[2 * index + (speed < 0 ? 1 : 0)];
    const inflow = upwind.name === 'inflow' && speed !== 0 ? upwind : undefined;
    return {
      inflow,
      entry: (time: number, at: number): number =>
        inflow ? time - (at - (speed < 0 ? axis.end : axis.start)) / speed : 0,
      foot: (time: number, at: number): number => foldInto(axis, upwind.name === 'periodic', at - speed * time),
    };
  });

  const stateAt = (time: number, x: number, y: number): State => {
    const throughX = alongX.entry(time, x);
    const throughY = alongY?.entry(time, y) ?? 0;
    if (alongX.inflow && throughX > 0 && throughX >= throughY) return alongX.inflow.stateAt(throughX);
    if (alongY?.inflow && throughY > 0) return alongY.inflow.stateAt(throughY);
    return checkedInitial(data, alongX.foot(time, x), alongY?.foot(time, y) ?? 0);
  };
  return { validUntil: Number.POSITIVE_INFINITY, stateAt };
}
