import { add, apply, divide, multiply, negate, power, sign, subtract, type Tree } from './tree';

export interface FormulaFunction {
  /** `'many'` is two or more. */
  arity: 1 | 2 | 'many';
  build(...operands: Tree[]): Tree;
}

const unary = (build: (a: Tree) => Tree): FormulaFunction => ({ arity: 1, build });
const binary = (build: (a: Tree, b: Tree) => Tree): FormulaFunction => ({ arity: 2, build });
const primitive = (name: 'abs' | 'sqrt' | 'floor' | 'sin' | 'cos' | 'exp' | 'log' | 'tanh'): FormulaFunction =>
  unary((a) => apply(name, a));
const extreme = (name: 'min' | 'max'): FormulaFunction => ({
  arity: 'many',
  build: (...operands) => operands.reduce((a, b) => apply(name, a, b)),
});

const otherLeg = (a: Tree): Tree => apply('sqrt', multiply(subtract(1, a), add(1, a)));
const cosh = (a: Tree): Tree => divide(add(apply('exp', a), apply('exp', negate(a))), 2);

/** The functions of the formula language, written with the few operations that the core implements. */
export const FUNCTIONS: Record<string, FormulaFunction> = {
  sin: primitive('sin'),
  cos: primitive('cos'),
  tan: unary((a) => divide(apply('sin', a), apply('cos', a))),
  asin: unary((a) => apply('atan2', a, otherLeg(a))),
  acos: unary((a) => apply('atan2', otherLeg(a), a)),
  atan: unary((a) => apply('atan2', a, 1)),
  atan2: binary((a, b) => apply('atan2', a, b)),
  sinh: unary((a) => multiply(apply('tanh', a), cosh(a))),
  cosh: unary(cosh),
  tanh: primitive('tanh'),
  exp: primitive('exp'),
  log: primitive('log'),
  ln: primitive('log'),
  log2: unary((a) => divide(apply('log', a), Math.LN2)),
  log10: unary((a) => divide(apply('log', a), Math.LN10)),
  sqrt: primitive('sqrt'),
  cbrt: unary((a) => multiply(sign(a), power(apply('abs', a), 1 / 3))),
  pow: binary(power),
  hypot: binary((a, b) => apply('sqrt', add(multiply(a, a), multiply(b, b)))),
  abs: primitive('abs'),
  sign: unary(sign),
  floor: primitive('floor'),
  ceil: unary((a) => subtract(0, apply('floor', negate(a)))),
  round: unary((a) => apply('floor', add(a, 0.5))),
  mod: binary((a, b) => subtract(a, multiply(b, apply('floor', divide(a, b))))),
  min: extreme('min'),
  max: extreme('max'),
};

export const not = (a: Tree): Tree => apply('equal', a, 0);
const truth = (a: Tree): Tree => not(not(a));

export const BINARY_OPERATORS: Record<string, (a: Tree, b: Tree) => Tree> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '^': power,
  '**': power,
  '<': (a, b) => apply('less', a, b),
  '<=': (a, b) => apply('lessOrEqual', a, b),
  '>': (a, b) => apply('less', b, a),
  '>=': (a, b) => apply('lessOrEqual', b, a),
  '==': (a, b) => apply('equal', a, b),
  '!=': (a, b) => not(apply('equal', a, b)),
  '&&': (a, b) => apply('choose', a, truth(b), 0),
  '||': (a, b) => apply('choose', a, 1, truth(b)),
};

export const UNARY_OPERATORS: Record<string, (a: Tree) => Tree> = { '-': negate, '+': (a) => a, '!': not };

export const CONSTANTS: Record<string, number> = { pi: Math.PI, e: Math.E };
