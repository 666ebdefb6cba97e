// How threads share out the chunks of a pass. Every thread, the caller's too, claims chunks from one counter,
// so a slow or absent worker delays nobody.
import type { Core } from './core';

/** Indices into the shared control array, each on a cache line of its own. */
export const Control = {
  /** Chunks that nobody has claimed. Workers sleep on it. */
  unclaimed: 0,
  /** Chunks that are not finished. The caller sleeps on it. */
  unfinished: 16,
  total: 32,
  dismissed: 48,
  failed: 49,
  length: 64,
} as const;

/** What a worker is sent to start with. */
export interface Assignment {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  control: Int32Array;
  thread: number;
}

/** Looks at a counter this often before sleeping, since waking costs more than the gap between two passes. */
export const SPINS = 20_000;

export function runClaimedChunks(core: Core, control: Int32Array, thread: number): void {
  while (Atomics.load(control, Control.unclaimed) > 0) {
    const ticket = Atomics.sub(control, Control.unclaimed, 1);
    if (ticket <= 0) return;
    core.tvd_run_chunk(Atomics.load(control, Control.total) - ticket, thread);
    if (Atomics.sub(control, Control.unfinished, 1) === 1) Atomics.notify(control, Control.unfinished);
  }
}
