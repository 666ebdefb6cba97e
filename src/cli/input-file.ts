import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { type ByteSource, badFile, sourceOfBytes } from '../checkpoint/byte-source';
import { TvdError } from '../errors';
import { isSystemError, reasonOf } from './system-errors';

/** A pipe cannot be read twice, so it is held in memory. */
const PIPE_BYTES = 2 ** 30;

function sourceOfFile(descriptor: number): ByteSource {
  return {
    size: fstatSync(descriptor).size,
    read(into: Uint8Array, position: number): void {
      for (let done = 0, count = 0; done < into.length; done += count) {
        count = readSync(descriptor, into, done, into.length - done, position + done);
        if (count === 0) throw badFile('The file became shorter while it was being read.');
      }
    },
  };
}

async function sourceOfPipe(pipe: AsyncIterable<Buffer>): Promise<ByteSource> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of pipe) {
    size += piece.length;
    if (size > PIPE_BYTES) throw new TvdError('too-large', `A pipe may hold ${PIPE_BYTES} bytes; use a file.`);
    pieces.push(piece);
  }
  return sourceOfBytes(Buffer.concat(pieces));
}

async function lend<Value>(path: string, read: (source: ByteSource) => Value | Promise<Value>): Promise<Value> {
  if (path === '-' || path === '/dev/stdin') return read(await sourceOfPipe(process.stdin));
  const stats = statSync(path);
  if (stats.isDirectory()) throw badFile('This is a folder, not a file.');
  if (stats.isFIFO()) return read(await sourceOfPipe(createReadStream(path)));
  if (!stats.isFile()) throw badFile('This is a device, not a file.');
  const descriptor = openSync(path, 'r');
  try {
    return await read(sourceOfFile(descriptor));
  } finally {
    closeSync(descriptor);
  }
}

/** Lends a file, or standard input for `-`, to a reader, and puts its name on what is wrong with it. */
export async function readFrom<Value>(
  path: string,
  read: (source: ByteSource) => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await lend(path, read);
  } catch (error) {
    if (isSystemError(error)) throw badFile(`Cannot read ${path}: ${reasonOf(error)}.`, error);
    const isAboutFile = error instanceof TvdError && ['bad-file', 'too-large'].includes(error.code) && !error.key;
    throw isAboutFile ? new TvdError(error.code, `${path}: ${error.message}`, { cause: error }) : error;
  }
}
