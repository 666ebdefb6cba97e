import type { Assignment } from './chunks';

export interface Helper {
  /** Settles when the worker can take chunks, or has failed to start. */
  ready: Promise<void>;
  terminate(): void;
}

type Listener = (message: unknown) => void;

function spawnWebWorker(assignment: Assignment, onMessage: Listener): () => void {
  // Bundlers look for exactly this expression.
  const worker = new Worker(new URL('./tvd-worker.js', import.meta.url), { type: 'module' });
  worker.onmessage = (event) => onMessage(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onMessage(event.message || 'its script did not load');
  };
  worker.postMessage(assignment);
  return () => worker.terminate();
}

/** Loads node:worker_threads in a way that bundlers for the browser do not see. */
function spawnThread(assignment: Assignment, onMessage: Listener): (() => void) | undefined {
  const threads = globalThis.process?.getBuiltinModule?.('node:worker_threads');
  if (!threads) return undefined;
  // The parent's flags, such as --input-type or --eval, may not apply to a file.
  const worker = new threads.Worker(new URL('./tvd-worker.js', import.meta.url), { execArgv: [] });
  worker.on('message', (message) => {
    worker.unref();
    onMessage(message);
  });
  worker.on('error', (error) => onMessage(error.message));
  worker.on('exit', () => onMessage('it exited'));
  worker.postMessage(assignment);
  return () => void worker.terminate();
}

const START_MILLISECONDS = 10_000;

/** `onDeath` is called if the worker fails or ends, at its start or later. */
export function spawn(assignment: Assignment, onDeath: () => void): Helper {
  let terminate = (): void => {};
  let timer: ReturnType<typeof setTimeout> | undefined;
  const ready = new Promise<void>((resolve, reject) => {
    const onMessage: Listener = (message) => {
      if (message === 'ready') return resolve();
      onDeath();
      reject(new Error(String(message)));
    };
    terminate = spawnThread(assignment, onMessage) ?? spawnWebWorker(assignment, onMessage);
    timer = setTimeout(onMessage, START_MILLISECONDS, 'it did not answer');
  }).finally(() => clearTimeout(timer));
  return { ready, terminate: () => terminate() };
}
