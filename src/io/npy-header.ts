import { type ByteSource, badFile, bytesAt } from '../checkpoint/byte-source';
import { quote } from '../problem/messages';

export const NPY_SIGNATURE = '\x93NUMPY';
/** NumPy's own reader stops at 10,000 bytes. */
const LONGEST_HEADER = 1 << 16;

type Getter = (view: DataView, at: number, isLittleEndian: boolean) => number;

const GETTERS: Record<string, Getter> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

export interface NpyHeader {
  shape: number[];
  isFortranOrder: boolean;
  isLittleEndian: boolean;
  itemBytes: number;
  get: Getter;
  dataAt: number;
}

function headerText(source: ByteSource): { text: string; dataAt: number } {
  const start = new DataView(bytesAt(source, 0, 12).buffer);
  if (start.byteLength < 12) throw badFile('The .npy file ends within its header.');
  const version = start.getUint8(6);
  if (version < 1 || version > 3) throw badFile(`The .npy file has version ${version}; versions 1 to 3 can be read.`);
  const [textAt, length] = version === 1 ? [10, start.getUint16(8, true)] : [12, start.getUint32(8, true)];
  if (length > LONGEST_HEADER || textAt + length > source.size) {
    throw badFile(`The .npy file is truncated or damaged: it claims a header of ${length} bytes.`);
  }
  return { text: new TextDecoder().decode(bytesAt(source, textAt, length)), dataAt: textAt + length };
}

/** Also checks that the file has the size that its header implies. */
export function readNpyHeader(source: ByteSource): NpyHeader {
  const { text, dataAt } = headerText(source);
  const entry = (key: string, value: string): string | undefined =>
    new RegExp(`['"]${key}['"]\\s*:\\s*${value}`).exec(text)?.[1];
  const descr = entry('descr', `['"]?(\\[|[^'"]*)`);
  const order = entry('fortran_order', '(True|False)');
  const lengths = entry('shape', '\\(([\\d\\sL,]*)\\)');
  if (descr === undefined || order === undefined || lengths === undefined) {
    throw badFile(`The header of the .npy file is damaged: ${quote(text)}.`);
  }
  const [, byteOrder, type] = /^([<>|=]?)([fiub]\d)$/.exec(descr) ?? [];
  if (!(type in GETTERS)) {
    const held = descr === '[' ? 'a structured array' : `the type ${quote(descr)}`;
    throw badFile(`The .npy file holds ${held}; save a plain array of float64, float32 or integers.`);
  }
  const shape = (lengths.match(/\d+/g) ?? []).map(Number);
  const itemBytes = Number(type[1]);
  const needed = shape.reduce((bytes, length) => bytes * length, itemBytes);
  if (needed !== source.size - dataAt) {
    throw badFile(
      `The .npy file has ${source.size - dataAt} bytes of data, but its shape ${quote(shape)} needs ${needed}.`,
    );
  }
  if (needed === 0) throw badFile('The array in the .npy file is empty.');
  const isLittleEndian = byteOrder !== '>';
  return { shape, isFortranOrder: order === 'True', isLittleEndian, itemBytes, get: GETTERS[type], dataAt };
}
