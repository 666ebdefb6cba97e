import { invalid, TvdError } from '../errors';
import { quote } from '../problem/messages';

/** A file that is read a piece at a time. */
export interface ByteSource {
  /** In bytes. */
  readonly size: number;
  /** Fills `into` with the bytes from `position` on. It is never asked for bytes past `size`. */
  read(into: Uint8Array, position: number): void;
}

export function badFile(message: string, cause?: unknown): TvdError {
  return new TvdError('bad-file', message, cause === undefined ? {} : { cause });
}

export function sourceOfBytes(given: Uint8Array | ArrayBuffer): ByteSource {
  const isView = ArrayBuffer.isView(given);
  if (typeof given?.byteLength !== 'number') throw invalid('bytes', `expected a Uint8Array, not ${quote(given)}.`);
  const bytes = isView ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength) : new Uint8Array(given);
  return { size: bytes.length, read: (into, position) => into.set(bytes.subarray(position, position + into.length)) };
}

/** Up to `length` bytes; fewer at the end of the file. */
export function bytesAt(source: ByteSource, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - position)));
  source.read(bytes, position);
  return bytes;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, signature.length)) === signature;
}
