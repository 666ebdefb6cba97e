import { UNPACKER } from './unpacker.generated';

export const PAGE = 2 ** 16;

/** The binary that scripts/pack-binary.mjs made two texts of. */
export function unpack([code, locals]: readonly string[]): Uint8Array<ArrayBuffer> {
  const end = code.length + locals.length;
  const memory = new WebAssembly.Memory({ initial: Math.ceil((2 * end) / PAGE) });
  const bytes = new Uint8Array(memory.buffer);
  const encoder = new TextEncoder();
  encoder.encodeInto(code, bytes);
  encoder.encodeInto(locals, bytes.subarray(code.length));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(UNPACKER)), { env: { memory } });
  return bytes.subarray(end, (exports.unpack as (locals: number, end: number) => number)(code.length, end));
}
