import { instantiate, instantiateSync } from '@assemblyscript/loader';
import { ABI_VERSION, Key } from '../../assembly/abi';
import { invalid, onDemand, TvdError } from '../errors';
import type { Precision } from '../problem/types';
import { addressRoom } from './address-space';
import type { Core } from './core';
import { PACKED } from './f64.generated';
import { unpack } from './unpack';

type Edit = (binary: Uint8Array<ArrayBuffer>) => Uint8Array<ArrayBuffer>;

const compiled = new Map<string, Promise<WebAssembly.Module>>();

async function compile(packed: readonly string[], edit: Edit = (binary) => binary): Promise<WebAssembly.Module> {
  try {
    const binary = edit(unpack(packed));
    // Waiting for another thread takes longer than compiling here, which only a page's main thread may refuse.
    return typeof document === 'undefined' ? new WebAssembly.Module(binary) : await WebAssembly.compile(binary);
  } catch (cause) {
    if (cause instanceof RangeError) throw noRoom();
    const reason = (cause as Error).message;
    throw new TvdError('unsupported', `WebAssembly SIMD is not available here (${reason}).`, { cause });
  }
}

/** Compiles on first use, once. `share` makes the build for threads. */
export async function moduleFor(precision: Precision, share?: Edit): Promise<WebAssembly.Module> {
  const packed = precision === 'f64' ? PACKED : (await onDemand('f32 module', import('./f32.generated'))).PACKED;
  const key = `${precision} ${!share}`;
  if (!compiled.has(key)) compiled.set(key, compile(packed, share));
  return compiled.get(key) as Promise<WebAssembly.Module>;
}

/** An engine collects garbage for a second or more before it refuses a memory, so it is not asked again at once. */
const FULL_MILLISECONDS = 10_000;
let fullUntil = 0;
let hasHadMemory = false;

export function noteFreedMemory(): void {
  fullUntil = 0;
}

export function noRoom(): TvdError {
  const remedy = Number.isFinite(addressRoom())
    ? 'each reserves up to 10 GB of address space, and this process has a limit (ulimit -v). Raise it, or start Node with --disable-wasm-trap-handler'
    : hasHadMemory
      ? 'dispose of old solvers'
      : 'the host refuses even one';
  return new TvdError('unsupported', `There is no room for a WebAssembly memory: ${remedy}.`);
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
    hasHadMemory = true;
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
