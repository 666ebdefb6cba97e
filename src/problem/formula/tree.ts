/** Every operation of a parsed formula. Conditions are 1 or 0; any value but 0 counts as true. */
export const OPERATIONS = {
  add: (a: number, b: number): number => a + b,
  subtract: (a: number, b: number): number => a - b,
  multiply: (a: number, b: number): number => a * b,
  divide: (a: number, b: number): number => a / b,
  min: Math.min,
  max: Math.max,
  less: (a: number, b: number): number => (a < b ? 1 : 0),
  lessOrEqual: (a: number, b: number): number => (a <= b ? 1 : 0),
  equal: (a: number, b: number): number => (a === b ? 1 : 0),
  choose: (condition: number, yes: number, no: number): number => (condition !== 0 ? yes : no),
  abs: Math.abs,
  sqrt: Math.sqrt,
  floor: Math.floor,
  sin: Math.sin,
  cos: Math.cos,
  exp: Math.exp,
  log: Math.log,
  tanh: Math.tanh,
  pow: Math.pow,
  atan2: Math.atan2,
};

export type Operation = keyof typeof OPERATIONS;
export type Variable = { variable: number };
export type Application = { operation: Operation; operands: Tree[] };
/** Subtrees may be shared, so walk one through `schedule`, not by recursion. */
export type Tree = number | Variable | Application;

export function isApplication(tree: Tree): tree is Application {
  return typeof tree === 'object' && 'operation' in tree;
}

export function operationOf(operation: Operation): (...values: number[]) => number {
  return OPERATIONS[operation];
}

function identityOf(operation: Operation, [a, b]: Tree[]): Tree | undefined {
  if ((operation === 'add' || operation === 'subtract') && b === 0) return a;
  if ((operation === 'multiply' || operation === 'divide') && b === 1) return a;
  if ((operation === 'add' && a === 0) || (operation === 'multiply' && a === 1)) return b;
  return undefined;
}

function isPowerOfTwo(tree: Tree): tree is number {
  return typeof tree === 'number' && Math.abs(tree) === 2 ** Math.round(Math.log2(Math.abs(tree)));
}

/** Builds a node, with the simplifications that change no result. */
export function apply(operation: Operation, ...operands: Tree[]): Tree {
  if (operands.every((operand) => typeof operand === 'number')) return operationOf(operation)(...operands);
  if (operation === 'divide' && isPowerOfTwo(operands[1])) return apply('multiply', operands[0], 1 / operands[1]);
  return identityOf(operation, operands) ?? { operation, operands };
}

export const add = (a: Tree, b: Tree): Tree => apply('add', a, b);
export const subtract = (a: Tree, b: Tree): Tree => apply('subtract', a, b);
export const multiply = (a: Tree, b: Tree): Tree => apply('multiply', a, b);
export const divide = (a: Tree, b: Tree): Tree => apply('divide', a, b);
export const negate = (a: Tree): Tree => multiply(-1, a);
export const sign = (a: Tree): Tree => subtract(apply('less', 0, a), apply('less', a, 0));

const LARGEST_UNROLLED_POWER = 64;

/** Small whole exponents become products, which are far cheaper than `pow`. */
export function power(base: Tree, exponent: Tree): Tree {
  if (exponent === 0.5) return apply('sqrt', base);
  const isSmall = typeof exponent === 'number' && Math.abs(exponent) <= LARGEST_UNROLLED_POWER;
  if (typeof base === 'number' || !isSmall || !Number.isInteger(exponent)) return apply('pow', base, exponent);
  if (exponent < 0) return divide(1, power(base, -exponent));
  if (exponent === 0) return 1;
  const half = power(base, Math.floor(exponent / 2));
  return multiply(multiply(half, half), exponent % 2 === 1 ? base : 1);
}

/** The distinct applications of a tree, each after its operands. */
export function schedule(tree: Tree): Application[] {
  const done = new Set<Application>();
  const pending = isApplication(tree) ? [tree] : [];
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    const next = node.operands.filter(isApplication).find((operand) => !done.has(operand));
    if (next) pending.push(next);
    else done.add(pending.pop() as Application);
  }
  return [...done];
}
