import type { Problem } from 'tvd-solver';
import { Client } from './client';
import type { Rates } from './messages';

/** The rest between two measurements, as a multiple of the last one's length. */
const REST = 12;
const LONGEST_REST = 2000;

/** Races the two backends in a worker of their own, since one step of the reference can last several frames. */
export class Speedometer {
  private client?: Client;
  private readyAt = 0;

  constructor(
    private readonly problem: Problem,
    private readonly onRates: (rates: Rates) => void,
  ) {}

  /** Takes a measurement if one is due. */
  poll(): void {
    const start = performance.now();
    if (start < this.readyAt) return;
    this.readyAt = Number.POSITIVE_INFINITY;
    this.client ??= new Client();
    const onAnswer = (rates: Rates): void => {
      const now = performance.now();
      this.readyAt = now + Math.min(REST * (now - start), LONGEST_REST);
      this.onRates(rates);
    };
    this.client.call('race', this.problem).then(onAnswer, () => this.onRates({}));
  }

  close(): void {
    this.client?.close();
  }
}
