// How threads share out the chunks of a pass. Each has a share of the mesh, which so stays in its own cache from step
// to step, and then helps with the others' shares, so a slow or absent worker delays nobody.
import type { Core } from './core';

/** The integers in a cache line. */
const LINE = 16;

/** Indices into the shared control array. */
export const Control = {
  /** Changes when there is a new pass. Workers sleep on it. */
  pass: 0,
  total: 1,
  dismissed: 2,
  failed: 3,
  /** Changes when there is a new module in `Assignment.emitted`; and that module's length. */
  emissions: 4,
  emittedBytes: 5,
  /** Chunks that are not finished. The caller sleeps on it. */
  unfinished: LINE,
  /** From here on, a line for each thread: the chunks of its share that nobody has claimed. */
  unclaimed: 2 * LINE,
} as const;

/** What a worker is sent to start with. */
export interface Assignment {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  control: Int32Array;
  /** Shared, since a worker at work reads no messages. */
  emitted: Uint8Array;
  thread: number;
}

/** A worker answers 'ready', or this and what went wrong. */
export const FAILURE = 'tvd-worker failed: ';

/** Looks at a counter this often before sleeping, since waking costs more than the gap between two passes. */
export const SPINS = 20_000;

export function createControl(threads: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * (Control.unclaimed + threads * LINE)));
}

function threadsOf(control: Int32Array): number {
  return (control.length - Control.unclaimed) / LINE;
}

function shareStart(control: Int32Array, share: number): number {
  return Math.floor((Atomics.load(control, Control.total) * share) / threadsOf(control));
}

export function wakeWorkers(control: Int32Array): void {
  Atomics.add(control, Control.pass, 1);
  Atomics.notify(control, Control.pass);
}

/** The claims come last, since a worker still looking for chunks of the previous pass may take one at once. */
export function offerChunks(control: Int32Array, chunks: number): void {
  Atomics.store(control, Control.total, chunks);
  Atomics.store(control, Control.unfinished, chunks);
  for (let share = 0; share < threadsOf(control); share++) {
    Atomics.store(
      control,
      Control.unclaimed + share * LINE,
      shareStart(control, share + 1) - shareStart(control, share),
    );
  }
  wakeWorkers(control);
}

export function runClaimedChunks(core: Pick<Core, 'tvd_run_chunk'>, control: Int32Array, thread: number): void {
  const threads = threadsOf(control);
  for (let turn = 0; turn < threads; turn++) {
    const share = (thread + turn) % threads;
    const claim = (): number => Atomics.sub(control, Control.unclaimed + share * LINE, 1);
    for (let left = claim(); left > 0; left = claim()) {
      core.tvd_run_chunk(shareStart(control, share + 1) - left, thread);
      if (Atomics.sub(control, Control.unfinished, 1) === 1) Atomics.notify(control, Control.unfinished);
    }
  }
}
