import { Key, Status } from '../../assembly/abi';
import { TvdError } from '../errors';
import { Control, createControl, offerChunks, runClaimedChunks, SPINS, wakeWorkers } from './chunks';
import type { Core } from './core';
import { type Helper, spawn } from './spawn';

const NAP_MILLISECONDS = 50;
/** A chunk takes milliseconds. Naps are counted, not timed, so that a suspended process is not taken for dead. */
const MOST_NAPS = 200;
/** Some thousands of operations. Workers interpret a longer model. */
const MOST_EMITTED_BYTES = 2 ** 17;

interface Crew {
  control: Int32Array;
  emitted: Uint8Array;
  helpers: Helper[];
}

function dismiss({ control, helpers }: Crew): void {
  Atomics.store(control, Control.dismissed, 1);
  wakeWorkers(control);
  for (const helper of helpers) helper.terminate();
}

let forgotten: FinalizationRegistry<Crew> | undefined;

/** Waits a little for the count of unfinished chunks to change. A page's main thread may not sleep, so it spins. */
function nap(control: Int32Array, unfinished: number): void {
  if (typeof document === 'undefined') Atomics.wait(control, Control.unfinished, unfinished, NAP_MILLISECONDS);
  else
    for (
      const end = Date.now() + NAP_MILLISECONDS;
      Date.now() < end && Atomics.load(control, Control.unfinished) === unfinished;
    );
}

const ballast = new WeakMap<WebAssembly.Memory, ArrayBuffer>();

/**
 * Garbage collectors do not count shared memory, so old solvers would pile up unnoticed. They do count this buffer,
 * which lives as long as the memory and, never being touched, takes up none.
 */
function weigh(memory: WebAssembly.Memory): void {
  try {
    ballast.set(memory, new ArrayBuffer(Math.min(memory.buffer.byteLength, 2 ** 30)));
  } catch {
    // A host that is short of address space collects garbage anyway.
  }
}

/** Kept apart from the Team, which the workers' listeners must not keep alive. */
function recruit(module: WebAssembly.Module, memory: WebAssembly.Memory, size: number): Crew {
  const control = createControl(size);
  const emitted = new Uint8Array(new SharedArrayBuffer(MOST_EMITTED_BYTES));
  const onDeath = (): void => void Atomics.store(control, Control.failed, 1);
  const helpers = Array.from({ length: size - 1 }, (_, k) =>
    spawn({ module, memory, control, emitted, thread: k + 1 }, onDeath),
  );
  return { control, emitted, helpers };
}

/** The calling thread and its workers, on one shared memory. */
export class Team {
  private readonly crew: Crew;

  constructor(
    readonly core: Core,
    module: WebAssembly.Module,
    readonly size: number,
  ) {
    this.crew = recruit(module, core.memory, size);
    weigh(core.memory);
    forgotten ??= new FinalizationRegistry(dismiss);
    forgotten.register(this, this.crew, this);
  }

  async ready(): Promise<void> {
    await Promise.all(this.crew.helpers.map((helper) => helper.ready));
  }

  /** Hands the workers a module from emit.ts, between steps. */
  share(binary: Uint8Array): void {
    const { control, emitted } = this.crew;
    const fitting = binary.length <= emitted.length ? binary : [];
    emitted.set(fitting);
    Atomics.store(control, Control.emittedBytes, fitting.length);
    Atomics.add(control, Control.emissions, 1);
  }

  step(target: number): Status {
    const { core } = this;
    const { control } = this.crew;
    this.checkHealth();
    let status = core.tvd_begin_step(target);
    while (status === Status.AnotherPass) {
      offerChunks(control, core.tvd_get(Key.Chunks));
      runClaimedChunks(core, control, 0);
      this.awaitPass();
      status = core.tvd_finish_pass();
    }
    return status;
  }

  dismiss(): void {
    forgotten?.unregister(this);
    dismiss(this.crew);
  }

  private checkHealth(): void {
    if (Atomics.load(this.crew.control, Control.failed) === 0) return;
    throw new TvdError(
      'worker-failed',
      'A worker thread has died. The solver holds its last whole step: save it and restore it.',
    );
  }

  private awaitPass(): void {
    const { control } = this.crew;
    for (let looks = 0; ; looks++) {
      const unfinished = Atomics.load(control, Control.unfinished);
      if (unfinished === 0) return;
      if (looks < SPINS) continue;
      if (looks > SPINS + MOST_NAPS) Atomics.store(control, Control.failed, 1);
      this.checkHealth();
      nap(control, unfinished);
    }
  }
}
