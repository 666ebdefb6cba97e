import type { Backend } from '../backend';
import { TvdError } from '../errors';

export async function openWasmBackend(..._arguments: unknown[]): Promise<Backend> {
  throw new TvdError('unsupported', 'This build has no WebAssembly core.');
}
