// A user's formula is a list of instructions, each of which is one SIMD loop over the tile.
import { Formula, MAX_INSTRUCTIONS, MAX_REGISTERS, Operation, Status } from './abi';
import {
  add,
  choose,
  constant,
  div,
  isAtMost,
  isEqual,
  isLess,
  magnitude,
  mul,
  REAL,
  read,
  readReal,
  root,
  roundDown,
  SINGLE,
  splat,
  sub,
  VECTOR,
  write,
  writeReal,
} from './kernels/lanes';
import { sine } from './kernels/trigonometry';
import { FORMULA_COUNT, FORMULA_LENGTHS, FORMULAS, INSTRUCTION_BYTES, mesh, settings } from './layout';
import { Plane, plane } from './scratch';

@unmanaged
class Instruction {
  operation: u8;
  target: u8;
  /** Bit k is set where operand k is a number, not a register. */
  constants: u8;
  a: f64;
  b: f64;
  c: f64;
}

export function lengthOf(formula: Formula): i32 {
  return load<i32>(FORMULA_LENGTHS + 4 * formula);
}

@inline
function instructionOf(formula: Formula, index: i32): Instruction {
  return changetype<Instruction>(FORMULAS + (formula * MAX_INSTRUCTIONS + index) * INSTRUCTION_BYTES);
}

function isOperand(value: f64, isConstant: i32): bool {
  return isConstant !== 0 || (value >= 0 && value < max(settings.registers, 2) && value === floor(value));
}

export function appendInstruction(
  formula: i32,
  operation: i32,
  target: i32,
  constants: i32,
  a: f64,
  b: f64,
  c: f64,
): Status {
  const isValid =
    <u32>formula < <u32>FORMULA_COUNT &&
    <u32>operation <= <u32>Operation.Atan2 &&
    target >= 2 &&
    target < MAX_REGISTERS &&
    <u32>constants < 8 &&
    isOperand(a, constants & 1) &&
    isOperand(b, constants & 2) &&
    isOperand(c, constants & 4);
  if (!isValid) return Status.BadArgument;
  const length = lengthOf(formula);
  if (length === MAX_INSTRUCTIONS) return Status.TooLarge;
  const instruction = instructionOf(formula, length);
  instruction.operation = <u8>operation;
  instruction.target = <u8>target;
  instruction.constants = <u8>constants;
  instruction.a = a;
  instruction.b = b;
  instruction.c = c;
  store<i32>(FORMULA_LENGTHS + 4 * formula, length + 1);
  settings.registers = max(settings.registers, target + 1);
  mesh.isConfigured = false;
  return Status.Ok;
}

@inline
function onLanes(operation: Operation, a: v128, b: v128, one: v128): v128 {
  if (operation === Operation.Add) return add(a, b);
  if (operation === Operation.Subtract) return sub(a, b);
  if (operation === Operation.Multiply) return mul(a, b);
  if (operation === Operation.Divide) return div(a, b);
  if (operation === Operation.Min) return SINGLE ? f32x4.min(a, b) : f64x2.min(a, b);
  if (operation === Operation.Max) return SINGLE ? f32x4.max(a, b) : f64x2.max(a, b);
  if (operation === Operation.Less) return v128.and(isLess(a, b), one);
  if (operation === Operation.LessOrEqual) return v128.and(isAtMost(a, b), one);
  if (operation === Operation.Equal) return v128.and(isEqual(a, b), one);
  if (operation === Operation.Abs) return magnitude(a);
  return operation === Operation.Sqrt ? root(a) : roundDown(a);
}

/** An operand's `advance` is 0 if it is a constant, which is one vector read again and again. */
@inline
function loop(operation: Operation, out: usize, a: usize, advanceA: i32, b: usize, advanceB: i32, bytes: i32): void {
  const one = constant(1);
  for (let at = 0, fromA = a, fromB = b; at < bytes; at += VECTOR, fromA += advanceA, fromB += advanceB) {
    write(out + at, onLanes(operation, read(fromA), read(fromB), one));
  }
}

function onNumbers(operation: Operation, a: f64, b: f64): f64 {
  if (operation === Operation.Exp) return Math.exp(a);
  if (operation === Operation.Log) return Math.log(a);
  if (operation === Operation.Tanh) return Math.tanh(a);
  return operation === Operation.Pow ? a ** b : Math.atan2(a, b);
}

function execute(operation: Operation, out: usize, a: usize, advanceA: i32, b: usize, advanceB: i32, bytes: i32): void {
  if (operation === Operation.Multiply) loop(Operation.Multiply, out, a, advanceA, b, advanceB, bytes);
  else if (operation === Operation.Add) loop(Operation.Add, out, a, advanceA, b, advanceB, bytes);
  else if (operation === Operation.Subtract) loop(Operation.Subtract, out, a, advanceA, b, advanceB, bytes);
  else if (operation === Operation.Divide) loop(Operation.Divide, out, a, advanceA, b, advanceB, bytes);
  else if (operation <= Operation.Floor) loop(operation, out, a, advanceA, b, advanceB, bytes);
  else if (operation <= Operation.Cos) sine(operation === Operation.Cos, out, a, advanceA, bytes);
  else {
    for (let at = 0; at < bytes; at += REAL) {
      writeReal(out + at, onNumbers(operation, readReal(advanceA ? a + at : a), readReal(advanceB ? b + at : b)));
    }
  }
}

function chooseEach(out: usize, condition: usize, yes: usize, no: usize, constants: i32, bytes: i32): void {
  const zero = constant(0);
  for (let at = 0; at < bytes; at += VECTOR) {
    const isFalse = isEqual(read(constants & 1 ? condition : condition + at), zero);
    write(out + at, choose(isFalse, read(constants & 4 ? no : no + at), read(constants & 2 ? yes : yes + at)));
  }
}

function addressOf(operand: f64, position: i32, constants: i32, first: usize, second: usize): usize {
  if (constants & (1 << position)) {
    const address = plane(Plane.Constants) + position * VECTOR;
    write(address, splat(operand));
    return address;
  }
  const register = <i32>operand;
  return register === 0 ? first : register === 1 ? second : plane(Plane.Registers + register - 2);
}

/** The last instruction writes to `out`, which may be one of the variables. */
export function evaluateFormula(formula: Formula, out: usize, first: usize, second: usize, bytes: i32): void {
  const length = lengthOf(formula);
  for (let index = 0; index < length; index++) {
    const instruction = instructionOf(formula, index);
    const constants = <i32>instruction.constants;
    const target = index === length - 1 ? out : plane(Plane.Registers + instruction.target - 2);
    const a = addressOf(instruction.a, 0, constants, first, second);
    const b = addressOf(instruction.b, 1, constants, first, second);
    if (instruction.operation === Operation.Choose) {
      chooseEach(target, a, b, addressOf(instruction.c, 2, constants, first, second), constants, bytes);
    } else execute(instruction.operation, target, a, constants & 1 ? 0 : VECTOR, b, constants & 2 ? 0 : VECTOR, bytes);
  }
}
