// Runs a formula over a tile, an instruction at a time.
import { Formula, MAX_REGISTERS, MAX_VARIABLES, Operation, Output, Register } from '../abi';
import { OVERRUN, splat, VECTOR, write } from '../kernels/lanes';
import { step } from '../layout';
import { planeOf } from '../mesh/tile';
import { moment, signalAt, timeAt } from '../moments';
import { arrayPlane, destinations, PLANE, Plane, plane } from '../scratch';
import { chooseEach, execute } from './operations';
import { Instruction, instructionOf, lengthOf, rowBit, rowOf } from './program';

// Where the inputs of the formula under way begin.
let first: usize = 0;
let second: usize = 0;
let shift = 0;
/** A bit for each operand of the instruction under way that is the same in every cell. */
let numbers = 0;

function numberAt(position: i32, value: f64): usize {
  const address = plane(Plane.Constants) + position * OVERRUN;
  const lanes = splat(value);
  for (let at = 0; at < OVERRUN; at += VECTOR) write(address + at, lanes);
  numbers |= 1 << position;
  return address;
}

function operandOf(instruction: Instruction, position: i32): usize {
  const operand = instruction.operands[position];
  if ((<i32>instruction.constants >> position) & 1) return numberAt(position, operand);
  const register = <i32>operand;
  if (register < MAX_REGISTERS) return register === 0 ? first : register === 1 ? second : registerPlane(register);
  if (register >= Register.Signal) return numberAt(position, signalAt(register - Register.Signal, moment));
  if (register >= Register.Array) return arrayPlane(register - Register.Array) + shift;
  if (register >= Register.Coefficient) return second + (register - Register.Coefficient) * PLANE;
  if (register >= Register.Variable) return first + planeOf(register - Register.Variable) * PLANE;
  if (register === Register.Time) return numberAt(position, timeAt(moment));
  if (register === Register.Dry) return numberAt(position, step.dry);
  return plane(Plane.Position + register - Register.X) + shift;
}

@inline
function registerPlane(register: i32): usize {
  return plane(Plane.Registers + register - 2);
}

function perform(instruction: Instruction, out: usize, bytes: i32): void {
  numbers = 0;
  const a = operandOf(instruction, 0);
  const b = operandOf(instruction, 1);
  if (instruction.operation === Operation.Choose) {
    const c = operandOf(instruction, 2);
    chooseEach(out, a, b, c, numbers, bytes);
  } else execute(instruction.operation, out, a, numbers & 1 ? 0 : VECTOR, b, numbers & 2 ? 0 : VECTOR, bytes);
}

/** For any formula but the model. The last instruction writes to `out`, which may be one of the variables. */
export function evaluateFormula(formula: Formula, out: usize, variable: usize, other: usize, bytes: i32): void {
  first = variable;
  second = other;
  for (let index = 0, last = lengthOf(formula) - 1; index <= last; index++) {
    const instruction = instructionOf(formula, index);
    perform(instruction, index === last ? out : registerPlane(instruction.target), bytes);
  }
}

/** Asks for a row of the model's outputs in the planes from `out` on. The results of such calls add up to a set. */
export function want(output: Output, offset: i32, out: usize): u32 {
  destinations()[rowOf(output, offset)] = out;
  return rowBit(output, offset);
}

function lacksEveryRow(_rows: u32, _states: usize, _coefficients: usize, _out: usize, _plane: i32, _bytes: i32): bool {
  return false;
}

/** The entry of the table that src/wasm/link.ts replaces with a system's formulas as code. */
@inline
export function emittedSlot(): u32 {
  return lacksEveryRow.index;
}

/** Computes a set of rows. Arrays and positions are read from `start` on, and the other planes as they are given. */
export function evaluateModel(rows: u32, states: usize, coefficients: usize, start: i32, bytes: i32): void {
  if (call_indirect<bool>(emittedSlot(), rows, states, coefficients, destinations(), PLANE, bytes)) return;
  first = states;
  second = coefficients;
  shift = start;
  for (let index = 0, length = lengthOf(Formula.Model); index < length; index++) {
    const instruction = instructionOf(Formula.Model, index);
    if ((instruction.rows & rows) === 0) continue;
    const target = <i32>instruction.target;
    const isOutput = target >= MAX_REGISTERS;
    const out = isOutput ? destinations()[rowOf(target)] + (target % MAX_VARIABLES) * PLANE : registerPlane(target);
    perform(instruction, out, bytes);
  }
}
