import type { Failure, Reply, Requests } from './messages';

/** The page's end of a worker. All that depends on a user's formulas or mesh runs there, and can be ended at once. */
export class Client {
  private readonly worker = new Worker('./solver.js', { type: 'module' });
  private readonly waiting: ((reply: Reply) => void)[] = [];

  constructor() {
    this.worker.onmessage = ({ data }) => this.waiting.shift()?.(data);
    this.worker.onerror = ({ message }) => {
      const failure: Failure = { message: `The solver's worker failed: ${message ?? 'its script did not load'}.` };
      for (const settle of this.waiting.splice(0)) settle({ failure });
    };
  }

  /** Rejects with a Failure. After `close` it never settles, so a stale answer cannot reach the page. */
  call<Name extends keyof Requests>(name: Name, ...parameters: Parameters<Requests[Name]>): ReturnType<Requests[Name]> {
    this.worker.postMessage({ name, parameters });
    return new Promise<unknown>((resolve, reject) => {
      this.waiting.push((reply) => ('failure' in reply ? reject(reply.failure) : resolve(reply.value)));
    }) as ReturnType<Requests[Name]>;
  }

  close(): void {
    this.waiting.length = 0;
    this.worker.terminate();
  }
}
