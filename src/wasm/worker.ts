// The script of a worker thread or Web Worker.
import { type Assignment, Control, FAILURE, runClaimedChunks, SPINS } from './chunks';
import type { Core } from './core';
import { linkOf } from './link';

const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;

function serve(core: Core, { control, emitted, thread }: Assignment): void {
  const link = linkOf(core);
  let linked = 0;
  // Only once a chunk is claimed is it certain which model it belongs to.
  function tvd_run_chunk(chunk: number): number {
    const emissions = Atomics.load(control, Control.emissions);
    if (emissions !== linked) link(emitted.slice(0, Atomics.load(control, Control.emittedBytes)));
    linked = emissions;
    return core.tvd_run_chunk(chunk, thread);
  }
  for (;;) {
    const pass = Atomics.load(control, Control.pass);
    if (Atomics.load(control, Control.dismissed) !== 0) return;
    runClaimedChunks({ tvd_run_chunk }, control, thread);
    for (let looks = 0; Atomics.load(control, Control.pass) === pass; looks++) {
      if (looks > SPINS) Atomics.wait(control, Control.pass, pass);
    }
  }
}

async function work(assignment: Assignment): Promise<void> {
  const { module, memory, control } = assignment;
  try {
    const { exports } = await WebAssembly.instantiate(module, { env: { memory } });
    (port ?? self).postMessage('ready');
    serve(exports as unknown as Core, assignment);
  } catch (error) {
    Atomics.store(control, Control.failed, 1);
    Atomics.notify(control, Control.unfinished);
    (port ?? self).postMessage(FAILURE + error);
  }
}

const unreadable = (): void => (port ?? self).postMessage(`${FAILURE}it could not receive the module and its memory`);

if (port) port.once('message', work).once('messageerror', unreadable);
else {
  self.addEventListener('message', (event) => work(event.data), { once: true });
  self.addEventListener('messageerror', unreadable);
}
