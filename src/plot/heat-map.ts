import { interpolateViridis } from 'd3-scale-chromatic';
import type { Interval } from '../problem/types';
import { fitDomain, frame, labelWidth, scalesOf, ticksOf } from './axes';
import { pngUrl } from './png';
import type { Raster } from './reduce';
import { type Box, element, INK, svgDocument, TITLE_HEIGHT, text } from './svg';

export interface HeatMap {
  title: string;
  raster: Raster;
  /** The values at the two ends of the colour bar. */
  range: Interval;
}

const PALETTE = Array.from({ length: 256 }, (_, k) => interpolateViridis(k / 255));
const MARGIN = { top: 28, bottom: 48, left: 36, bar: 14, right: 16 };
const BAR_WIDTH = 14;
/** A domain that is longer than this many times its width is drawn stretched. */
const LONGEST_ASPECT = 4;

/** The range of the rasters, widened if they are constant but for round-off. */
export function colorRange(rasters: readonly Raster[]): Interval {
  const [min, max] = [Math.min(...rasters.map((r) => r.min)), Math.max(...rasters.map((r) => r.max))];
  const padded = fitDomain([min, max]);
  return max - min > (padded[1] - padded[0]) / 2 ? [min, max] : padded;
}

function image(box: Box, rows: Uint8Array[]): string {
  // Sharp cells when the image is enlarged. Shrinking that way would drop pixels.
  const isEnlarged = rows.length <= box.height && rows[0].length <= box.width;
  const style = isEnlarged ? 'image-rendering:pixelated' : undefined;
  return element('image', { ...box, preserveAspectRatio: 'none', style, href: pngUrl(rows, PALETTE) });
}

function colorRows({ raster: { width, height, pixels }, range: [low, high] }: HeatMap): Uint8Array[] {
  const indices = Uint8Array.from(pixels, (value) => Math.round(255 * ((value / 2 - low / 2) / (high / 2 - low / 2))));
  return Array.from({ length: height }, (_, row) => indices.subarray(row * width, (row + 1) * width)).reverse();
}

function colorBar(box: Box, range: Interval): string {
  const [, scale] = scalesOf(box, { label: '' }, { label: '' }, [[0, 1], range]);
  const right = box.x + box.width;
  const ticks = scale.ticks.flatMap(({ value, label }) => [
    element('path', { d: `M${right},${scale.place(value).toFixed(1)}h4`, stroke: INK }),
    text(label, right + 7, scale.place(value) + 4),
  ]);
  const shades = PALETTE.map((_, k) => Uint8Array.of(255 - k));
  return [image(box, shades), element('rect', { ...box, fill: 'none', stroke: INK }), ...ticks].join('');
}

/** Heat maps over one domain, two to a row, as an SVG document. */
export function heatMaps(title: string, domains: Interval[], maps: readonly HeatMap[]): string {
  const [spanX, spanY] = domains.map(([start, end]) => end - start);
  const aspect = Math.min(Math.max(spanX / spanY, 1 / LONGEST_ASPECT), LONGEST_ASPECT);
  const side = maps.length === 1 ? 520 : 400;
  const [width, height] = [side * Math.min(aspect, 1), side / Math.max(aspect, 1)].map(Math.round);
  const room = (range: Interval): number => Math.ceil(labelWidth(ticksOf({ label: '' }, range, height, false)));
  const left = MARGIN.left + room(domains[1]);
  const right = MARGIN.bar + BAR_WIDTH + Math.max(...maps.map(({ range }) => room(range))) + MARGIN.right;
  const [cellWidth, cellHeight] = [left + width + right, MARGIN.top + height + MARGIN.bottom];

  const drawn = maps.map((map, index) => {
    const x = (index % 2) * cellWidth + left;
    const box = { x, y: TITLE_HEIGHT + Math.floor(index / 2) * cellHeight + MARGIN.top, width, height };
    return [
      text(map.title, box.x, box.y - 7, { 'font-weight': 'bold' }),
      image(box, colorRows(map)),
      frame(box, scalesOf(box, { label: 'x' }, { label: 'y' }, domains)),
      colorBar({ ...box, x: x + width + MARGIN.bar, width: BAR_WIDTH }, map.range),
    ].join('');
  });
  const rows = Math.ceil(maps.length / 2);
  return svgDocument(title, Math.min(maps.length, 2) * cellWidth, TITLE_HEIGHT + rows * cellHeight, drawn);
}
