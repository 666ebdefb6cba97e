import { type Formula, MAX_INSTRUCTIONS, MAX_REGISTERS, MAX_VARIABLES, Operation, Output } from '../../assembly/abi';
import { TvdError } from '../errors';
import {
  type Application,
  fold,
  isApplication,
  type Operation as OperationName,
  schedule,
  share,
  type Tree,
} from '../problem/formula/tree';
import type { Model } from '../problem/model';
import type { Core } from './core';

const OPCODES: Record<OperationName, Operation> = {
  add: Operation.Add,
  subtract: Operation.Subtract,
  multiply: Operation.Multiply,
  divide: Operation.Divide,
  min: Operation.Min,
  max: Operation.Max,
  less: Operation.Less,
  lessOrEqual: Operation.LessOrEqual,
  equal: Operation.Equal,
  choose: Operation.Choose,
  abs: Operation.Abs,
  sqrt: Operation.Sqrt,
  floor: Operation.Floor,
  sin: Operation.Sin,
  cos: Operation.Cos,
  exp: Operation.Exp,
  log: Operation.Log,
  tanh: Operation.Tanh,
  pow: Operation.Pow,
  atan2: Operation.Atan2,
};

const VARIABLE_REGISTERS = 2;

/** The arguments of tvd_add_instruction after the formula. */
export type Instruction = [operation: Operation, target: number, constants: number, ...operands: number[]];

function operandsOf(tree: Tree, operation: OperationName): Tree[] {
  return isApplication(tree) && tree.operation === operation ? tree.operands : [];
}

/** The a of -a. */
function negated(tree: Tree): Tree | undefined {
  const [sign, operand] = operandsOf(tree, 'multiply');
  return sign === -1 ? operand : undefined;
}

/** The a of !a. */
function denied(tree: Tree): Tree | undefined {
  const [operand, zero] = operandsOf(tree, 'equal');
  return zero === 0 ? operand : undefined;
}

function isCondition(tree: Tree | undefined): tree is Application {
  return tree !== undefined && isApplication(tree) && /^(less|equal)/.test(tree.operation);
}

/** Absorbs minus signs and negations into their users. Every result keeps its bits. */
function simplified(operation: OperationName, operands: Tree[]): Tree {
  const [a, b = 0, c] = operands;
  const [minusA, minusB, notA] = [negated(a), negated(b), denied(a)];
  if (minusB && operation === 'add') return simplified('subtract', [a, minusB]);
  if (minusB && operation === 'subtract') return simplified('add', [a, minusB]);
  if (minusA && operation === 'add') return simplified('subtract', [b, minusA]);
  if (minusA && /^(abs|cos)/.test(operation)) return simplified(operation, [minusA]);
  if (operation === 'multiply' || operation === 'divide') {
    if (minusA && typeof b === 'number') return simplified(operation, [minusA, -b]);
    if (minusB && typeof a === 'number') return simplified(operation, [-a, minusB]);
  }
  if (notA && operation === 'choose') return simplified(operation, [notA, c, b]);
  return operation === 'equal' && b === 0 && isCondition(notA) ? notA : { operation, operands };
}

function copyOf(tree: Tree): Application {
  return { operation: 'multiply', operands: [tree, 1] };
}

function tooInvolved(): TvdError {
  return new TvdError('unsupported', 'The formulas are too involved for the WebAssembly core.');
}

/**
 * A register is a whole tile, so each is used again as soon as it is free. An output cannot be read back, so one that
 * is needed again is computed twice where that costs no more than a copy.
 * Without `targets` the last instruction gives the value.
 */
export function compileProgram(given: Tree[], targets: number[] = []): Instruction[] {
  const trees = share(
    fold<Tree>(
      given,
      (leaf) => leaf,
      ({ operation }, operands) => simplified(operation, operands),
    ),
  );
  const uses = [...schedule(...trees).flatMap((node) => node.operands), ...trees];
  const roots = trees.map((tree) => {
    if (!isApplication(tree)) return copyOf(tree);
    const isCheap = tree.operation !== 'divide' && OPCODES[tree.operation] < Operation.Sqrt;
    return isCheap || uses.indexOf(tree) === uses.lastIndexOf(tree) ? { ...tree } : copyOf(tree);
  });
  const nodes = schedule(...roots);
  if (nodes.length > MAX_INSTRUCTIONS) throw tooInvolved();
  const lastUser = new Map<Tree, Application>(nodes.flatMap((node) => node.operands.map((operand) => [operand, node])));
  const registers = new Map<Tree, number>();
  const free: number[] = [];
  let count = VARIABLE_REGISTERS;

  return nodes.map((node) => {
    const [a, b = 0, c = 0] = node.operands;
    const operands = [a, b, c].map((operand) => {
      if (typeof operand === 'number') return operand;
      return isApplication(operand) ? (registers.get(operand) as number) : operand.variable;
    });
    const constants = [a, b, c].reduce<number>(
      (mask, operand, k) => mask | (Number(typeof operand === 'number') << k),
      0,
    );
    for (const operand of new Set(node.operands.filter(isApplication))) {
      if (lastUser.get(operand) === node) free.push(registers.get(operand) as number);
    }
    const target = targets[roots.indexOf(node)] ?? free.pop() ?? count++;
    if (count > MAX_REGISTERS) throw tooInvolved();
    registers.set(node, target);
    return [OPCODES[node.operation], target, constants, ...operands];
  });
}

/** A tree, and the output that it gives. */
export interface Assigned {
  tree: Tree;
  target: number;
}

export function outputsOf({ coefficients, system, source, rate, diffusion, maxima, sides }: Model): Assigned[] {
  const outputs: Assigned[] = [];
  const write = (first: Output, rows: (readonly (Tree | undefined)[] | undefined)[] = []): void => {
    for (const [row, items] of rows.entries()) {
      for (const [index, tree] of items?.entries() ?? []) {
        // A source or diffusion that is not written costs the core nothing.
        if (tree === undefined || (tree === 0 && (first === Output.Source || first === Output.Diffusion))) continue;
        outputs.push({ tree, target: first + row * MAX_VARIABLES + index });
      }
    }
  };
  write(Output.Coefficient, [coefficients]);
  write(Output.Flux, system?.flux);
  write(Output.Speeds, system?.speeds);
  write(Output.Positive, [system?.positive]);
  write(Output.Source, [source]);
  write(Output.Rate, [[rate]]);
  write(Output.Diffusion, [diffusion]);
  write(Output.Maximum, [maxima]);
  write(Output.Side, sides);
  return outputs;
}

/** One program for all of a model's outputs, in which equal parts are computed once. */
export function compileModel(model: Model): Instruction[] {
  const outputs = outputsOf(model);
  return compileProgram(
    outputs.map(({ tree }) => tree),
    outputs.map(({ target }) => target),
  );
}

export function uploadProgram(core: Core, formula: Formula, program: Instruction[]): void {
  for (const instruction of program) core.tvd_add_instruction(formula, ...instruction);
}

export function uploadFormula(core: Core, formula: Formula, tree: Tree): void {
  uploadProgram(core, formula, compileProgram([tree]));
}
