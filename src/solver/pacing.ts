const SLICE_MILLISECONDS = 10;

/** Waits for a later turn of the event loop, without the 4 ms that browsers add to a timer. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') setImmediate(resolve);
    else if (typeof MessageChannel !== 'function') setTimeout(resolve);
    else {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(0);
    }
  });
}

/** Cuts a long computation into slices between which the event loop runs. */
export class Pacer {
  /** How many steps to take before the next look at the clock. */
  batch = 1;
  private sliceStart = Date.now();

  /** Runs one batch, and tells whether the slice is used up. */
  run(work: (steps: number) => void): boolean {
    const start = Date.now();
    work(this.batch);
    const end = Date.now();
    // The cap keeps slices short if cheap steps, such as those of a state at rest, give way to costly ones.
    if (end - start < SLICE_MILLISECONDS / 4) this.batch = Math.min(2 * this.batch, 256);
    else if (end - start > SLICE_MILLISECONDS) this.batch = Math.ceil(this.batch / 4);
    return Math.abs(end - this.sliceStart) >= SLICE_MILLISECONDS;
  }

  async pause(): Promise<void> {
    await nextTurn();
    this.sliceStart = Date.now();
  }
}
