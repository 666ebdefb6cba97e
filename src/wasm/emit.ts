// A system's formulas as a WebAssembly module with one loop, in which values stay in the processor's registers and the
// rest of the arithmetic runs while a division does. It gives the interpreter's bits.
import { MAX_VARIABLES, Output, Register } from '../../assembly/abi';
import {
  type Application,
  isApplication,
  type Operation,
  schedule,
  share,
  type Tree,
  variablesOf,
} from '../problem/formula/tree';
import type { Model } from '../problem/model';
import type { Setup } from '../problem/resolve';
import type { Precision } from '../problem/types';
import { type Assigned, outputsOf } from './bytecode';
import type { Core } from './core';
import { type Code, global, local, moduleOf, Op, simd, vectorOf, whole } from './encoding';
import { linkOf } from './link';
import type { Team } from './team';

/** The SIMD opcodes in f64 and in f32. The other operations are loops of the core, which only its interpreter calls. */
const OPCODES: Partial<Record<Operation, [number, number]>> = {
  add: [240, 228],
  subtract: [241, 229],
  multiply: [242, 230],
  divide: [243, 231],
  min: [244, 232],
  max: [245, 233],
  abs: [236, 224],
  sqrt: [239, 227],
  floor: [117, 104],
  less: [73, 67],
  lessOrEqual: [75, 69],
  equal: [71, 65],
  choose: [71, 65],
};
const [LOAD, STORE, AND, SELECT] = [0, 11, 78, 82];
const ALIGNED = [4, 0];
const VECTOR_BYTES = 16;

/** The function's arguments, as assembly/formulas/interpreter.ts gives them, and its first local. */
const [ROWS, STATES, COEFFICIENTS, DESTINATIONS, PLANE, BYTES, AT] = [0, 1, 2, 3, 4, 5, 6];

const rowOf = (target: number): number => Math.floor((target - Output.Coefficient) / MAX_VARIABLES);
const rowsOf = (outputs: Assigned[]): number => outputs.reduce((rows, { target }) => rows | (1 << rowOf(target)), 0);

function canEmit(tree: Tree): boolean {
  return (
    schedule(tree).every(({ operation }) => operation in OPCODES) &&
    [...variablesOf(tree)].every((register) => register >= Register.Variable && register < Register.Array)
  );
}

/** The same outputs, in which equal parts are one object. */
function shared(outputs: Assigned[]): Assigned[] {
  return share(outputs.map(({ tree }) => tree)).map((tree, k) => ({ tree, target: outputs[k].target }));
}

/** The address of the present cells in a plane of the group that `base` gives. */
function addressIn(base: Code, plane: number): Code {
  return [base, local(PLANE), whole(plane), Op.multiply, Op.add, local(AT), Op.add];
}

/** The module exports `evaluate`, which computes a set of rows and returns 1, or returns 0 if it lacks one of them. */
function emitModel(model: Model, precision: Precision, isShared: boolean): Uint8Array<ArrayBuffer> {
  const all = outputsOf(model);
  const lacking = rowsOf(all.filter(({ tree }) => !canEmit(tree)));
  const outputs = shared(all.filter((output) => (rowsOf([output]) & lacking) === 0));
  const nodes = schedule(...outputs.map(({ tree }) => tree));
  const locals = new Map(nodes.map((node, k) => [node, AT + 1 + k]));
  const numbers: number[] = [];

  function fetch(tree: Tree): Code {
    if (isApplication(tree)) return local(locals.get(tree) as number);
    if (typeof tree === 'number') return global(numbers.push(tree) - 1);
    const group = tree.variable < Register.Coefficient ? STATES : COEFFICIENTS;
    return [addressIn(local(group), tree.variable % MAX_VARIABLES), simd(LOAD), ALIGNED];
  }

  function compute({ operation, operands }: Application): Code {
    const opcode = simd((OPCODES[operation] as number[])[Number(precision === 'f32')]);
    if (operation === 'choose') return [[operands[2], operands[1], operands[0], 0].map(fetch), opcode, simd(SELECT)];
    return [operands.map(fetch), opcode, /^(less|equal)/.test(operation) ? [fetch(1), simd(AND)] : []];
  }

  // What a set of rows needs comes before what fewer of them need, so each set takes one branch.
  const needs = new Map<Tree, number>();
  const need = (tree: Tree, rows: number): unknown => needs.set(tree, (needs.get(tree) ?? 0) | rows);
  for (const output of outputs) need(output.tree, rowsOf([output]));
  for (const node of [...nodes].reverse())
    for (const operand of node.operands) need(operand, needs.get(node) as number);
  const blocks = new Map<number, Code[]>();
  const append = (rows: number, code: Code): unknown => blocks.get(rows)?.push(code) ?? blocks.set(rows, [code]);
  for (const node of nodes)
    append(needs.get(node) as number, [compute(node), local(locals.get(node) as number, Op.set)]);
  for (const output of outputs) {
    const row = [local(DESTINATIONS), Op.load, 2, 4 * rowOf(output.target)];
    append(rowsOf([output]), [addressIn(row, output.target % MAX_VARIABLES), fetch(output.tree), simd(STORE), ALIGNED]);
  }

  const ifAnyOf = (rows: number, code: Code): Code => [local(ROWS), whole(rows), Op.and, Op.if, Op.empty, code, Op.end];
  const body = [
    ifAnyOf(lacking, [whole(0), Op.return]),
    [Op.loop, Op.empty],
    [...blocks].sort(([a], [b]) => b - a).map(([rows, code]) => ifAnyOf(rows, code)),
    [local(AT), whole(VECTOR_BYTES), Op.add, local(AT, Op.tee), local(BYTES), Op.isLess, Op.repeatIf, 0, Op.end],
    whole(1),
  ];
  const globals = numbers.map((value) => vectorOf(value, precision));
  return moduleOf({ name: 'evaluate', parameters: AT, integers: 1, vectors: nodes.length, body }, globals, isShared);
}

/** What gives a core, and its workers, the code for each model that it is configured with. */
export function emitFor(core: Core, team?: Team): (setup: Setup) => void {
  const link = linkOf(core);
  return ({ model, precision }) => {
    const binary = emitModel(model, precision, team !== undefined);
    link(binary);
    team?.share(binary);
  };
}
