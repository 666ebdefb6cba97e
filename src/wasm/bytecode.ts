import { type Formula, MAX_REGISTERS, Operation } from '../../assembly/abi';
import { TvdError } from '../errors';
import {
  type Application,
  isApplication,
  type Operation as OperationName,
  schedule,
  type Tree,
} from '../problem/formula/tree';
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

/** Sends a formula to the core. A register is a whole tile, so each is used again as soon as it is free. */
export function uploadFormula(core: Core, formula: Formula, tree: Tree): void {
  const nodes = schedule(isApplication(tree) ? tree : { operation: 'multiply', operands: [tree, 1] });
  const lastUser = new Map<Tree, Application>(nodes.flatMap((node) => node.operands.map((operand) => [operand, node])));
  const registers = new Map<Tree, number>();
  const free: number[] = [];
  let count = VARIABLE_REGISTERS;

  for (const node of nodes) {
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
    const target = free.pop() ?? count++;
    if (target >= MAX_REGISTERS)
      throw new TvdError('unsupported', 'The formula is too involved for the WebAssembly core.');
    registers.set(node, target);
    core.tvd_add_instruction(formula, OPCODES[node.operation], target, constants, ...operands);
  }
}
