import { instantiate, instantiateSync } from '@assemblyscript/loader';
import { ABI_VERSION, Key } from '../../assembly/abi';
import { invalid, TvdError } from '../errors';
import type { Precision } from '../problem/types';
import { BINARIES } from './binaries.generated';
import type { Core } from './core';
import { withSharedMemory } from './shared-build';

const compiled = new Map<string, Promise<WebAssembly.Module>>();

function decode(hex: string): Uint8Array<ArrayBuffer> {
  if (globalThis.Buffer) return globalThis.Buffer.from(hex, 'hex');
  return new Uint8Array(hex.length / 2).map((_, at) => Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16));
}

async function compile(precision: Precision, isShared: boolean): Promise<WebAssembly.Module> {
  try {
    const binary = decode(BINARIES[precision]);
    return await WebAssembly.compile(isShared ? withSharedMemory(binary) : binary);
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new TvdError('unsupported', `WebAssembly SIMD is not available here (${reason}).`, { cause });
  }
}

/** Compiles on first use, once. */
export function moduleFor(precision: Precision, isShared: boolean): Promise<WebAssembly.Module> {
  const key = `${precision} ${isShared}`;
  if (!compiled.has(key)) compiled.set(key, compile(precision, isShared));
  return compiled.get(key) as Promise<WebAssembly.Module>;
}

/** An engine collects garbage for a second or more before it refuses a memory, so it is not asked again at once. */
const FULL_MILLISECONDS = 10_000;
let fullUntil = 0;

export function noteFreedMemory(): void {
  fullUntil = 0;
}

function noRoom(): TvdError {
  return new TvdError('unsupported', 'There is no room for another WebAssembly memory; dispose of old solvers.');
}

/** A solver's own instance, on `memory` if the module is the shared build. */
export async function createCore(
  module: WebAssembly.Module,
  precision: Precision,
  memory?: WebAssembly.Memory,
): Promise<Core> {
  const file = precision === 'f64' ? 'tvd.wasm' : 'tvd-f32.wasm';
  const wrongModule = (): TvdError => invalid('module', `expected this version's tvd-solver/${file}, compiled.`);
  if (Date.now() < fullUntil) throw noRoom();
  let core: Core;
  try {
    const imports = { env: memory ? { memory } : {} };
    // The loader's async form makes Node load fetch, which takes 30 ms; a page's main thread may refuse the other.
    const { instance } =
      typeof document === 'undefined' ? instantiateSync(module, imports) : await instantiate(module, imports);
    core = instance.exports as unknown as Core;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw wrongModule();
    fullUntil = Date.now() + FULL_MILLISECONDS;
    throw noRoom();
  }
  const isOurs =
    core.tvd_abi_version?.() === ABI_VERSION && core.tvd_get(Key.RealBytes) === (precision === 'f64' ? 8 : 4);
  if (!isOurs) throw wrongModule();
  return core;
}
