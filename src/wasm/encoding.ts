// As much of WebAssembly's binary format as emit.ts writes.
import type { Precision } from '../problem/types';

/** Bytes, nested as they were put together. */
export type Code = number | Code[];

/** Control, locals and 32-bit integers. */
export const Op = {
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  repeatIf: 0x0d,
  return: 0x0f,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  load: 0x28,
  /** The type of a block with no result. */
  empty: 0x40,
  isLess: 0x48,
  add: 0x6a,
  multiply: 0x6c,
  and: 0x71,
} as const;

const [I32, V128, FUNCTION] = [0x7f, 0x7b, 0x60];
const Section = { type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 } as const;
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const MEMORY = 2;
export const MOST_PAGES = 65536;

function unsigned(value: number): Code {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];
}

function flatten(code: Code): number[] {
  return ([code] as unknown[]).flat(Infinity) as number[];
}

const listOf = (items: Code[]): Code => [unsigned(items.length), items];
const sized = (code: Code): Code => listOf(flatten(code));
const nameOf = (name: string): Code => listOf([...name].map((letter) => letter.charCodeAt(0)));
const section = (id: number, ...items: Code[]): Code => [id, sized(listOf(items))];

export const whole = (value: number): Code => [0x41, signed(value)];
export const local = (index: number, access: number = Op.get): Code => [access, unsigned(index)];
export const global = (index: number): Code => [0x23, unsigned(index)];
export const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];

/** A constant with `value` in every lane. */
export function vectorOf(value: number, precision: Precision): Code {
  const lanes = (precision === 'f64' ? new Float64Array(2) : new Float32Array(4)).fill(value);
  return [simd(12), [...new Uint8Array(lanes.buffer)]];
}

/** The section that imports env.memory. */
export function memoryImport(isShared: boolean): number[] {
  const limits = isShared ? [3, 1, unsigned(MOST_PAGES)] : [0, 1];
  return flatten(section(Section.import, [nameOf('env'), nameOf('memory'), MEMORY, limits]));
}

/** A function from integers to an integer. Its locals are the parameters, more integers, and then vectors. */
interface Routine {
  name: string;
  parameters: number;
  integers: number;
  vectors: number;
  body: Code;
}

/** Its globals are mutable, or V8 would build each constant anew wherever it is used. */
export function moduleOf(routine: Routine, globals: Code[], isShared: boolean): Uint8Array<ArrayBuffer> {
  const { name, parameters, integers, vectors, body } = routine;
  const locals = listOf([
    [unsigned(integers), I32],
    [unsigned(vectors), V128],
  ]);
  return new Uint8Array(
    flatten([
      HEADER,
      section(Section.type, [FUNCTION, listOf(Array(parameters).fill(I32)), listOf([I32])]),
      memoryImport(isShared),
      section(Section.function, 0),
      section(Section.global, ...globals.map((value) => [V128, 1, value, Op.end])),
      section(Section.export, [nameOf(name), 0, 0]),
      section(Section.code, sized([locals, body, Op.end])),
    ]),
  );
}
