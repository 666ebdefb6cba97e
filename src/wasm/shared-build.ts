// Threads need a module that imports one shared memory, where the standalone module defines its own. The code is
// the same, so the one section that differs is exchanged here, which spares the package two more binaries.
import { joinBytes } from '../bytes';
import { memoryImport } from './encoding';

const HEADER_BYTES = 8;
const TYPE_SECTION = 1;
const MEMORY_SECTION = 5;

function sectionEnd(binary: Uint8Array, start: number): number {
  let [at, size, shift] = [start, 0, 0];
  do {
    size |= (binary[++at] & 0x7f) << shift;
    shift += 7;
  } while (binary[at] & 0x80);
  return at + 1 + size;
}

export function withSharedMemory(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const parts: ArrayLike<number>[] = [binary.subarray(0, HEADER_BYTES)];
  for (let at = HEADER_BYTES; at < binary.length; at = sectionEnd(binary, at)) {
    if (binary[at] !== MEMORY_SECTION) parts.push(binary.subarray(at, sectionEnd(binary, at)));
    if (binary[at] === TYPE_SECTION) parts.push(memoryImport(true));
  }
  return joinBytes(parts);
}
