import type { Setup } from '../problem/resolve';
import type { RealArray } from '../problem/types';
import type { Line } from './line';

/** Along y the two momenta trade places, which is its own inverse. */
export function turned<Item>(variables: Item[], axis: number): Item[] {
  return axis === 1 && variables.length > 1
    ? [variables[0], variables[2], variables[1], ...variables.slice(3)]
    : variables;
}

/** Advances every line of the mesh along `axis` by the 1-D scheme `stepLines`. */
export function sweep(
  { axes, precision }: Setup,
  state: RealArray[],
  axis: number,
  stepLines: (lines: Line[]) => Line[],
): RealArray[] {
  const width = axes[0].cells;
  const cells = axes[axis].cells;
  const [along, across] = axis === 0 ? [1, width] : [width, 1];

  const lines = Array.from({ length: state[0].length / cells }, (_, line) =>
    turned(state, axis).map((values) => new Float64Array(cells).map((_value, j) => values[line * across + j * along])),
  );
  const next = state.map((values) => new (precision === 'f32' ? Float32Array : Float64Array)(values.length));
  for (const [line, stepped] of stepLines(lines).entries()) {
    for (const [variable, values] of turned(stepped, axis).entries()) {
      for (let j = 0; j < cells; j++) next[variable][line * across + j * along] = values[j];
    }
  }
  return next;
}
