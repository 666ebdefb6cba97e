import { scaleLinear, scaleLog } from 'd3-scale';
import type { Interval } from '../problem/types';
import { type Box, CHARACTER_WIDTH, element, FONT_SIZE, INK, text } from './svg';

export interface AxisSpec {
  label: string;
  /** The base of a logarithmic axis; linear by default. */
  log?: 2 | 10;
  /** By default the range of the data, with a margin. */
  domain?: Interval;
}

export interface Scale {
  label: string;
  place(value: number): number;
  ticks: { value: number; label: string }[];
}

const LARGEST = Number.MAX_VALUE / 4;

/** The range of the values with a margin. One that is within round-off of a constant is drawn as a constant. */
export function fitDomain(values: readonly number[], log?: number): Interval {
  const usable = values.map((value) => (log ? Math.log2(value) : value)).filter(Number.isFinite);
  const [low, high] = [Math.min, Math.max].map((pick) => usable.reduce((a, b) => pick(a, b), usable[0] ?? 0));
  const size = Math.max(Math.abs(low), Math.abs(high));
  const isFlat = high - low <= 1e-12 * size || size < 1e-300;
  const margin = !isFlat ? high / 20 - low / 20 : log || size < 1e-300 ? 1 : size / 10;
  const [start, end] = [Math.max(low - margin, -LARGEST), Math.min(high + margin, LARGEST)];
  return log ? [2 ** start, 2 ** end] : [start, end];
}

function numberLabel(value: number, isScientific: boolean): string {
  const tidy = Number(value.toPrecision(15));
  return (isScientific && tidy !== 0 ? tidy.toExponential().replace('e+', 'e') : String(tidy)).replaceAll('-', '−');
}

function powerLabel(base: number, exponent: number): string {
  const raised = [...String(exponent)].map((digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])).join('');
  return exponent >= 0 && base ** exponent <= 4096 ? String(base ** exponent) : base + raised;
}

function linearTicks(domain: Interval, count: number): Scale['ticks'] {
  const size = Math.max(...domain.map(Math.abs));
  const values = scaleLinear(domain, [0, 1]).ticks(count);
  return values.map((value) => ({ value, label: numberLabel(value, size >= 1e6 || size < 1e-3) }));
}

/** For a logarithmic axis that holds too few whole powers: 1, 2 and 5 in each decade, or else even steps. */
function shortLogTicks([low, high]: Interval): Scale['ticks'] {
  const decade = Math.floor(Math.log10(low));
  const values = [0, 1, 2, 3]
    .flatMap((k) => [1, 2, 5].map((digit) => Number(`${digit}e${decade + k}`)))
    .filter((value) => value >= low && value <= high);
  if (values.length < 2) return linearTicks([low, high], 4);
  return values.map((value) => ({ value, label: numberLabel(value, high >= 1e6 || low < 1e-3) }));
}

function logTicks(domain: Interval, base: number, count: number): Scale['ticks'] {
  const [low, high] = domain.map((end) => Math.log(end) / Math.log(base));
  const exponents = scaleLinear([low, high], [0, 1])
    .ticks(Math.min(count, high - low))
    .filter(Number.isInteger);
  if (exponents.length < 3) return shortLogTicks(domain);
  return exponents.map((exponent) => ({ value: base ** exponent, label: powerLabel(base, exponent) }));
}

/** Ticks for an axis `length` pixels long. Labels side by side need more room than labels above each other. */
export function ticksOf({ log }: AxisSpec, domain: Interval, length: number, isHorizontal: boolean): Scale['ticks'] {
  for (let count = Math.max(2, Math.round(length / 50)); ; count--) {
    const ticks = log ? logTicks(domain, log, count) : linearTicks(domain, count);
    if (!isHorizontal || count <= 2 || ticks.length * (labelWidth(ticks) + 10) <= length) return ticks;
  }
}

export function labelWidth(ticks: Scale['ticks']): number {
  return Math.max(0, ...ticks.map(({ label }) => label.length)) * CHARACTER_WIDTH * FONT_SIZE;
}

export function scalesOf(box: Box, x: AxisSpec, y: AxisSpec, domains: Interval[]): Scale[] {
  const ranges = [
    [box.x, box.x + box.width],
    [box.y + box.height, box.y],
  ];
  return [x, y].map((spec, axis) => ({
    label: spec.label,
    place: (spec.log ? scaleLog : scaleLinear)(domains[axis], ranges[axis]),
    ticks: ticksOf(spec, domains[axis], axis === 0 ? box.width : box.height, axis === 0),
  }));
}

export function gridLines(box: Box, [x, y]: Scale[]): string {
  const lines = [
    ...x.ticks.map(({ value }) => `M${x.place(value).toFixed(1)},${box.y}v${box.height}`),
    ...y.ticks.map(({ value }) => `M${box.x},${y.place(value).toFixed(1)}h${box.width}`),
  ];
  return element('path', { d: lines.join(''), stroke: '#000', 'stroke-opacity': 0.1 });
}

/** The border of the box, with tick labels and axis labels outside it. */
export function frame(box: Box, [x, y]: Scale[]): string {
  const bottom = box.y + box.height;
  const centered = { 'text-anchor': 'middle' };
  const marks = [
    ...x.ticks.map(({ value }) => `M${x.place(value).toFixed(1)},${bottom}v4`),
    ...y.ticks.map(({ value }) => `M${box.x},${y.place(value).toFixed(1)}h-4`),
  ];
  return [
    element('rect', { ...box, fill: 'none', stroke: INK }),
    element('path', { d: marks.join(''), stroke: INK }),
    ...x.ticks.map(({ value, label }) => text(label, x.place(value), bottom + 18, centered)),
    ...y.ticks.map(({ value, label }) => text(label, box.x - 7, y.place(value) + 4, { 'text-anchor': 'end' })),
    text(x.label, box.x + box.width / 2, bottom + 37, centered),
    text(y.label, -(box.y + box.height / 2), box.x - labelWidth(y.ticks) - 16, {
      ...centered,
      transform: 'rotate(-90)',
    }),
  ].join('');
}
