import type { Setup } from '../problem/resolve';
import type { RealArray } from '../problem/types';
import type { Line } from './line';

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
  // Along y the two momenta trade places, which is its own inverse.
  const turned = <Item>(items: Item[]): Item[] =>
    axis === 1 && items.length > 1 ? [items[0], items[2], items[1], ...items.slice(3)] : items;

  const lines = Array.from({ length: state[0].length / cells }, (_, line) =>
    turned(state).map((values) => new Float64Array(cells).map((_value, j) => values[line * across + j * along])),
  );
  const next = state.map((values) => new (precision === 'f32' ? Float32Array : Float64Array)(values.length));
  for (const [line, stepped] of stepLines(lines).entries()) {
    for (const [variable, values] of turned(stepped).entries()) {
      for (let j = 0; j < cells; j++) next[variable][line * across + j * along] = values[j];
    }
  }
  return next;
}
