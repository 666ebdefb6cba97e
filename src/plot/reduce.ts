import { type Axis, centerOf } from '../problem/mesh';
import type { Point } from './marks';

/** The values of the cells from `start` up to `end`, x fastest. */
export type BlockReader = (start: number, end: number) => ArrayLike<number>;

export interface Raster {
  width: number;
  height: number;
  /** x fastest, the lowest row first. */
  pixels: Float64Array;
  min: number;
  max: number;
}

const BLOCK = 2 ** 16;
/** Two to each pixel of a panel, for dense screens. */
const CURVE_COLUMNS = 1400;
const RASTER_SIDE = 512;

/** The lowest and the highest cell of each column of the picture, in their order, so that no spike or jump is lost. */
export function reduceCurve(axis: Axis, read: BlockReader): Point[] {
  const columns = Math.min(axis.cells, CURVE_COLUMNS);
  const points: Point[] = [];
  for (let column = 0; column < columns; column++) {
    const [first, end] = [column, column + 1].map((edge) => Math.floor((edge * axis.cells) / columns));
    let [min, max, lowest, highest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, first, first];
    for (let start = first; start < end; start += BLOCK) {
      const values = read(start, Math.min(start + BLOCK, end));
      for (let k = 0; k < values.length; k++) {
        if (values[k] < min) {
          min = values[k];
          lowest = start + k;
        }
        if (values[k] > max) {
          max = values[k];
          highest = start + k;
        }
      }
    }
    const [low, high]: Point[] = [
      [centerOf(axis, lowest), min],
      [centerOf(axis, highest), max],
    ];
    points.push(...(lowest === highest ? [low] : lowest < highest ? [low, high] : [high, low]));
  }
  return points;
}

/** A pixel shows whichever of its minimum and maximum is further from its mean, so that a thin feature stays. */
export function reduceRaster([{ cells: columns }, { cells: rows }]: Axis[], read: BlockReader): Raster {
  const [width, height] = [Math.min(columns, RASTER_SIDE), Math.min(rows, RASTER_SIDE)];
  const filled = (value: number): Float64Array => new Float64Array(width * height).fill(value);
  const [lows, highs, sums, counts] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0, 0].map(filled);
  for (let row = 0; row < rows; row++) {
    const line = width * Math.floor(((row + 0.5) * height) / rows);
    for (let start = 0; start < columns; start += BLOCK) {
      const values = read(row * columns + start, row * columns + Math.min(start + BLOCK, columns));
      for (let k = 0; k < values.length; k++) {
        const pixel = line + Math.floor(((start + k + 0.5) * width) / columns);
        if (values[k] < lows[pixel]) lows[pixel] = values[k];
        if (values[k] > highs[pixel]) highs[pixel] = values[k];
        sums[pixel] += values[k];
        counts[pixel]++;
      }
    }
  }
  const pixels = lows.map((low, k) => (sums[k] / counts[k] > low / 2 + highs[k] / 2 ? low : highs[k]));
  const [min, max] = [lows.reduce((a, b) => Math.min(a, b)), highs.reduce((a, b) => Math.max(a, b))];
  return { width, height, pixels, min, max };
}
