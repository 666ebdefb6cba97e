import { invalid } from '../errors';
import { conserve, objectionTo, sourcesOf } from './fields';
import { compile } from './formula/evaluate';
import { parseFormula } from './formula/parse';
import type { Tree } from './formula/tree';
import { centerOf } from './mesh';
import { quote, rounded } from './messages';
import type { Setup } from './resolve';
import { isArrayLike } from './schema';
import type { Profile, RealArray } from './types';

export const BLOCK = 1024;

/** Evaluates a formula at up to BLOCK points. */
export type BlockEvaluator = (x: Float64Array, y: Float64Array, out: Float64Array) => void;

/** Offers faster evaluators than JavaScript's. */
type Accelerator = (trees: readonly Tree[]) => Promise<BlockEvaluator[] | undefined>;

/** One field of the initial data. `first` is the cell of the first point. */
type Reader = (x: Float64Array, y: Float64Array, out: Float64Array, first: number) => void;

/** Four-point Gauss-Legendre rule on a unit cell, as [offset from the centre, weight]. */
const GAUSS = [
  [-0.4305681557970263, 0.17392742256872692],
  [-0.16999052179242813, 0.3260725774312731],
  [0.16999052179242813, 0.3260725774312731],
  [0.4305681557970263, 0.17392742256872692],
];
const CENTER = [[0, 1]];

function cellError(setup: Setup, key: string, cell: number, value: unknown, objection: string): Error {
  const [{ cells }] = setup.axes;
  const indices = setup.axes.length === 1 ? [cell] : [cell % cells, Math.floor(cell / cells)];
  const place = indices.map((index, axis) => `${'xy'[axis]} = ${rounded(centerOf(setup.axes[axis], index))}`);
  return invalid(key, `${quote(value)} in cell ${indices.join(', ')} (${place.join(', ')}); ${objection}.`);
}

function evaluateInJavaScript(tree: Tree): BlockEvaluator {
  const at = compile(tree);
  return (x, y, out) => {
    for (let k = 0; k < out.length; k++) out[k] = at(x[k], y[k]);
  };
}

function readerOf(setup: Setup, source: Exclude<Profile, string>, key: string): Reader {
  if (typeof source === 'number') return (_x, _y, out) => void out.fill(source);
  if (isArrayLike(source) && source.length !== setup.cellCount) {
    throw invalid(key, `the array has ${source.length} values, but the mesh has ${setup.cellCount} cells.`);
  }
  return (x, y, out, first) => {
    for (let k = 0; k < out.length; k++) {
      const value = typeof source === 'function' ? source(x[k], y[k]) : source[first + k];
      // A typed array would quietly turn null or '1' into a number.
      if (typeof value !== 'number') throw cellError(setup, key, first + k, value, 'it must be a finite number');
      out[k] = value;
    }
  };
}

async function readersOf(setup: Setup, sources: [Profile, string][], accelerate?: Accelerator): Promise<Reader[]> {
  const variables = ['x', 'y'].slice(0, setup.axes.length);
  const trees = sources.flatMap(([source, key]) =>
    typeof source === 'string' ? [parseFormula(source, variables, key)] : [],
  );
  const evaluators = (trees.length > 0 && (await accelerate?.(trees))) || trees.map(evaluateInJavaScript);
  return sources.map(([source, key]) =>
    typeof source === 'string' ? (evaluators.shift() as Reader) : readerOf(setup, source, key),
  );
}

function placePoints({ axes }: Setup, first: number, offsets: number[], x: Float64Array, y: Float64Array): void {
  const [{ cells, start, spacing }, rows] = axes;
  for (let k = 0; k < x.length; ) {
    const row = Math.floor((first + k) / cells);
    const shift = first - row * cells + 0.5 + offsets[0];
    const end = Math.min(x.length, (row + 1) * cells - first);
    if (rows) y.fill(centerOf(rows, row + offsets[1]), k, end);
    for (; k < end; k++) x[k] = start + (k + shift) * spacing;
  }
}

function checkBlock(setup: Setup, keys: string[], blocks: Float64Array[], first: number): void {
  const largest = setup.precision === 'f32' ? 3e38 : Number.MAX_VALUE;
  for (const [index, field] of setup.fields.entries()) {
    const block = blocks[index];
    const mayBeNegative = field === 'u' || field.startsWith('velocity');
    const least = mayBeNegative ? -largest : 0;
    for (let k = 0; k < block.length; k++) {
      if (block[k] >= least && block[k] <= largest && (mayBeNegative || blocks[0][k] > 0)) continue;
      const objection = objectionTo(field, block[k], blocks[0][k], setup.precision);
      if (objection) throw cellError(setup, keys[index], first + k, block[k], objection);
    }
  }
}

function conserveBlock({ law }: Setup, blocks: Float64Array[]): void {
  if (law.kind === 'scalar') return;
  const state = blocks.map(() => 0.5);
  for (let k = 0; k < blocks[0].length; k++) {
    for (let index = 0; index < state.length; index++) state[index] = blocks[index][k];
    conserve(law, state);
    for (let index = 0; index < state.length; index++) blocks[index][k] = state[index];
  }
}

/** Writes the initial data into `variables`, a block at a time so that a large mesh needs no copy. */
export async function sampleInitial(
  setup: Setup,
  variables: readonly RealArray[],
  accelerate?: Accelerator,
): Promise<void> {
  const sources = sourcesOf<Profile>(setup.problem.initial, setup.fields, 'initial');
  const keys = sources.map(([, key]) => key);
  const readers = await readersOf(setup, sources, accelerate);
  const rule = setup.problem.sampling === 'average' ? GAUSS : CENTER;
  const nodes = rule.flatMap(([dx, wx]) =>
    (setup.axes.length === 2 ? rule : CENTER).map(([dy, wy]) => [dx, dy, wx * wy]),
  );
  const allocate = (length: number): Float64Array[] => readers.map(() => new Float64Array(length));
  let [x, y, values, anchors, means] = [
    new Float64Array(0),
    new Float64Array(0),
    allocate(0),
    allocate(0),
    allocate(0),
  ];

  for (let first = 0; first < setup.cellCount; first += BLOCK) {
    const length = Math.min(BLOCK, setup.cellCount - first);
    if (length !== x.length) {
      [x, y] = [new Float64Array(length), new Float64Array(length)];
      [values, anchors, means] = [allocate(length), allocate(length), allocate(length)];
    }
    for (const [node, [dx, dy, weight]] of nodes.entries()) {
      const blocks = node === 0 ? means : values;
      placePoints(setup, first, [dx, dy], x, y);
      for (const [index, read] of readers.entries()) read(x, y, blocks[index], first);
      checkBlock(setup, keys, blocks, first);
      conserveBlock(setup, blocks);
      // Summing departures from the first node keeps constants and cell values exact.
      for (const [index, mean] of nodes.length > 1 ? means.entries() : []) {
        if (node === 0) anchors[index].set(mean);
        else for (let k = 0; k < length; k++) mean[k] += weight * (values[index][k] - anchors[index][k]);
      }
    }
    for (const [index, mean] of means.entries()) variables[index].set(mean, first);
  }
}
