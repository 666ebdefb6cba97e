import { interpolateViridis } from 'd3-scale-chromatic';
import type { Interval } from './messages';

/** The range of some arrays, widened if it is so narrow that it would magnify round-off. */
export function spread(arrays: ArrayLike<number>[]): Interval {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const values of arrays) {
    for (let k = 0; k < values.length; k++) {
      if (values[k] < low) low = values[k];
      if (values[k] > high) high = values[k];
    }
  }
  if (!(low <= high)) return [0, 1];
  const size = Math.max(-low, high);
  if (high - low > 1e-9 * size) return [low, high];
  const margin = 0.05 * size || 0.05;
  return [low - margin, high + margin];
}

export function padded([low, high]: Interval, share = 0.06): Interval {
  return [low - share * (high - low), high + share * (high - low)];
}

const SHADES = 256;
const PALETTE = new Uint32Array(
  Uint8Array.from({ length: 4 * SHADES }, (_, k) => {
    const hex = `${interpolateViridis((k >> 2) / (SHADES - 1))}ff`;
    return Number.parseInt(hex.slice(1 + 2 * (k & 3), 3 + 2 * (k & 3)), 16);
  }).buffer,
);

export function colorize(values: ArrayLike<number>, width: number, [low, high]: Interval): ImageData {
  const image = new ImageData(width, values.length / width);
  const pixels = new Uint32Array(image.data.buffer);
  const scale = (SHADES - 1) / (high - low);
  for (let k = 0; k < pixels.length; k++) pixels[k] = PALETTE[Math.round((values[k] - low) * scale)];
  return image;
}
