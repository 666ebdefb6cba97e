import { type BackendName, createSolver, type Problem, type Solver, TvdError } from 'tvd-solver';
import type { Rates } from '../messages';
import { hasCellValues, isPlane } from '../scenario';

/** Older work counts for less, and for nothing much after this long. */
const MEMORY_MILLISECONDS = 200;
const BURST_MILLISECONDS = 10;
/** Engines optimise code only after it has run for a while. */
const WARM_UP_BURSTS = 4;

/** Cell updates per second, over the recent past. */
export class Rate {
  private updates = 0;
  private milliseconds = 0;

  get value(): number | undefined {
    return this.milliseconds > 0 ? (1000 * this.updates) / this.milliseconds : undefined;
  }

  add(updates: number, milliseconds: number): void {
    if (updates === 0) return;
    const kept = Math.exp(-milliseconds / MEMORY_MILLISECONDS);
    this.updates = kept * this.updates + updates;
    this.milliseconds = kept * this.milliseconds + milliseconds;
  }
}

class Runner {
  readonly rate = new Rate();
  bursts = 0;
  private solver?: Solver;
  private cells = 0;

  constructor(
    private readonly problem: Problem,
    readonly backend: BackendName,
  ) {}

  async burst(): Promise<void> {
    const isWarm = ++this.bursts > WARM_UP_BURSTS;
    try {
      if (!this.solver) {
        this.solver = await createSolver(this.problem, { backend: this.backend });
        this.cells = this.solver.values().length;
      }
      const { steps } = this.solver;
      const start = performance.now();
      for (let count = 1; performance.now() - start < BURST_MILLISECONDS; count++) this.solver.step(count);
      if (isWarm) this.rate.add((this.solver.steps - steps) * this.cells, performance.now() - start);
      if (this.solver.time < (this.problem.endTime ?? 1)) return;
    } catch (error) {
      // The runs on screen report their own failures. This one only starts again.
      if (!(error instanceof TvdError)) throw error;
    }
    this.solver?.dispose();
    this.solver = undefined;
  }
}

/** Both backends on the same problem and one thread, on a mesh that is small enough for the reference. */
export class Race {
  private readonly runners: Runner[];

  constructor(problem: Problem) {
    const cells = isPlane(problem) ? ([64, 64] as const) : 4096;
    const small = hasCellValues(problem) ? problem : { ...problem, cells, dt: undefined };
    this.runners = [new Runner(small, 'wasm'), new Runner(small, 'reference')];
  }

  async run(): Promise<Rates> {
    for (const runner of this.runners) {
      do await runner.burst();
      while (runner.bursts <= WARM_UP_BURSTS);
    }
    return Object.fromEntries(this.runners.map(({ backend, rate }) => [backend, rate.value]));
  }
}
