import { sourcesOf } from '../../problem/fields';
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

/** Follows the path of a point back to the initial data, or to the inflow boundary through which it came. */
export function translation(data: Data): Evolution | undefined {
  const velocity = carrierOf(data);
  if (!velocity) return undefined;
  const { axes, boundaries, initialAt } = data;
  const upwind = velocity.map((speed, axis) => boundaries[2 * axis + (speed < 0 ? 1 : 0)]);

  const stateAt = (time: number, ...point: number[]): number[] => {
    const entries = axes.map(({ start, end }, axis) => {
      const speed = velocity[axis];
      return upwind[axis].name === 'inflow' && speed !== 0
        ? time - (point[axis] - (speed < 0 ? end : start)) / speed
        : 0;
    });
    const entered = Math.max(...entries);
    const gate = upwind[entries.indexOf(entered)];
    if (entered > 0 && gate.name === 'inflow') return gate.stateAt(entered);
    const [x, y] = axes.map((axis, k) => foldInto(axis, upwind[k].name === 'periodic', point[k] - velocity[k] * time));
    return initialAt(x, y);
  };
  return { validUntil: Number.POSITIVE_INFINITY, stateAt };
}
