import { fold, type Operation, operationOf, share, type Tree, type Variable } from './tree';

/** Fills the first `count` entries of an output for each tree. An input that is a number holds at every point. */
export type BlockEvaluator = (
  inputs: (variable: number) => ArrayLike<number> | number,
  outputs: Float64Array[],
  count: number,
) => void;

const BLOCK = 128;
/** With more nodes than this all are computed in order, since asking for them from the root could overflow the stack. */
const MOST_NESTED = 512;

type Loop = (count: number, out: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array) => void;

/** The commonest operations have loops of their own, since a call for each point costs several times as much. */
const LOOPS: Partial<Record<Operation, Loop>> = {
  add(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] + b[i];
  },
  subtract(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] - b[i];
  },
  multiply(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] * b[i];
  },
  divide(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] / b[i];
  },
  choose(count, out, a, b, c) {
    for (let i = 0; i < count; i++) out[i] = a[i] !== 0 ? b[i] : c[i];
  },
  lessOrEqual(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] <= b[i] ? 1 : 0;
  },
  less(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] < b[i] ? 1 : 0;
  },
  max(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = Math.max(a[i], b[i]);
  },
  sqrt(count, out, a) {
    for (let i = 0; i < count; i++) out[i] = Math.sqrt(a[i]);
  },
};

function loopOf(operation: Operation): Loop {
  const run = operationOf(operation);
  return (
    LOOPS[operation] ??
    ((count, out, a, b, c) => {
      for (let i = 0; i < count; i++) out[i] = run(a[i], b[i], c[i]);
    })
  );
}

function copyInput(input: ArrayLike<number> | number, start: number, count: number, out: Float64Array): Float64Array {
  if (typeof input === 'number') return out.fill(input, 0, count);
  if (count === BLOCK && input instanceof Float64Array) out.set(input.subarray(start, start + BLOCK));
  else for (let i = 0; i < count; i++) out[i] = input[start + i];
  return out;
}

function copyResult(result: Float64Array, count: number, output: Float64Array, start: number): void {
  if (count === BLOCK) output.set(result, start);
  else for (let i = 0; i < count; i++) output[start + i] = result[i];
}

function isUniform(condition: Float64Array, count: number): boolean {
  const isFalse = condition[0] === 0;
  for (let i = 1; i < count; i++) if ((condition[i] === 0) !== isFalse) return false;
  return true;
}

/** Evaluates trees at many points, without generating code. An output may also be an input. */
export function compileBlock(trees: Tree[]): BlockEvaluator {
  let inputs: Parameters<BlockEvaluator>[0];
  let [round, start, length] = [0, 0, 0];
  /** A part of the trees. It is computed at most once for a block of points, and only if it is needed there. */
  type Part = () => Float64Array;
  const partOf = (compute: (out: Float64Array) => Float64Array): Part => {
    let [out, result, computedIn]: [Float64Array?, Float64Array?, number?] = [];
    return () => {
      out ??= new Float64Array(BLOCK);
      if (computedIn !== round) result = compute(out);
      computedIn = round;
      return result as Float64Array;
    };
  };
  const leaves = new Map<Tree, Part>();
  const leafOf = (leaf: number | Variable): Part => {
    let filled: Float64Array | undefined;
    if (typeof leaf === 'number') return () => (filled ??= new Float64Array(BLOCK).fill(leaf));
    if (!leaves.has(leaf))
      leaves.set(
        leaf,
        partOf((out) => copyInput(inputs(leaf.variable), start, length, out)),
      );
    return leaves.get(leaf) as Part;
  };
  const nodes: Part[] = [];
  // A missing operand repeats the first, which min and max ignore like the rest.
  const parts = fold<Part>(share(trees), leafOf, ({ operation }, [a, b = a, c = a]) => {
    const loop = loopOf(operation);
    const part = partOf((out) => {
      const first = a();
      if (operation === 'choose' && isUniform(first, length)) return first[0] === 0 ? c() : b();
      loop(length, out, first, b(), c());
      return out;
    });
    nodes.push(part);
    return part;
  });

  const results: Float64Array[] = [];
  return (given, outputs, count) => {
    inputs = given;
    for (start = 0; start < count; start += BLOCK) {
      length = Math.min(BLOCK, count - start);
      round++;
      if (nodes.length > MOST_NESTED) for (const node of nodes) node();
      for (let k = 0; k < parts.length; k++) results[k] = parts[k]();
      for (let k = 0; k < parts.length; k++) copyResult(results[k], length, outputs[k], start);
    }
    // They may hold on to a whole state.
    inputs = Number;
  };
}
