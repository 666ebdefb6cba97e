import { Bench } from 'tinybench';

export interface Contestant {
  /** Cells times steps in one `run`. */
  work: number;
  /** Untimed, before each run. */
  prepare?(): void;
  /** A number that it returns is its own measure of its milliseconds, as from a child process. */
  run(): unknown;
  dispose?(): void;
}

const ROUNDS = 7;

/**
 * The median nanoseconds for a cell and step of each contestant, in its best round. They take turns, so that each meets
 * the machine at its quietest: other load comes and goes within seconds, and only ever adds time.
 */
export function race<Name extends string>(
  contestants: Record<Name, Contestant>,
  millisecondsPerTurn = 100,
): Record<Name, number> {
  const entries = Object.entries(contestants) as [Name, Contestant][];
  const medians = entries.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    const time = millisecondsPerTurn;
    const bench = new Bench({
      time,
      iterations: 1,
      warmup: round === 0,
      warmupTime: time,
      warmupIterations: 1,
      throws: true,
    });
    for (const [name, { run, prepare }] of entries) {
      const timed = (): { overriddenDuration: number } | undefined => {
        const duration = run();
        return typeof duration === 'number' ? { overriddenDuration: duration } : undefined;
      };
      bench.add(name, timed, { beforeEach: prepare, async: false });
    }
    for (const [index, { result }] of bench.runSync().entries()) {
      if (result.state !== 'completed')
        throw new Error(`The benchmark of ${entries[index][0]} ended as ${result.state}.`);
      medians[index].push(result.latency.p50);
    }
  }
  for (const [, contestant] of entries) contestant.dispose?.();
  return Object.fromEntries(
    entries.map(([name, { work }], index) => [name, (1e6 * Math.min(...medians[index])) / work]),
  ) as Record<Name, number>;
}
