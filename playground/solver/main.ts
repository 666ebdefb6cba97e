// The worker's script.
import { writeCsv } from 'tvd-solver/io';
import type { Frame, Reply, Requests } from '../messages';
import { Comparison } from './comparison';
import { Exact } from './exact';
import { reportLimiter } from './limiters';
import { lineOf, picturesOf, variationsOf } from './reduce';
import { Race } from './speed';

/** Longer would make the picture jerky, and shorter would spend most of the time on drawing. */
const FRAME_MILLISECONDS = 15;

let comparison: Comparison;
let exact: Exact;
let race: Race | undefined;

const requests: Requests = {
  async open(scenario) {
    comparison = await Comparison.open(scenario);
    const { solvers, domain, cells, endTime } = comparison;
    const [{ fields, threads, problem }] = solvers;
    exact = new Exact({ ...scenario.problem, cells: problem.cells }, domain);
    const limiters = solvers.map((solver) => reportLimiter(solver.problem.limiter));
    return { fields: [...fields], domain, cells, endTime, threads, limiters };
  },

  async advance(goal, viewport) {
    const { solvers, domain } = comparison;
    if (goal === 'step') comparison.step();
    const isBehind = goal !== 'step' && !comparison.advance(goal, FRAME_MILLISECONDS);
    const pictures = domain.length === 2 ? picturesOf(solvers) : undefined;
    const variations = variationsOf(solvers, isBehind);
    const runs = solvers.map((solver, index): Frame['runs'][number] => ({
      lines: pictures ? [] : solver.fields.map((field) => lineOf(solver, field, viewport)),
      pictures: pictures?.[index] ?? [],
      measures: { totalVariation: variations?.[index], error: exact.errorOf(solver) },
      hasFailed: comparison.failures.has(solver),
    }));
    const { time, steps, isOver, warnings, rate } = comparison;
    return { time, steps, isOver, isBehind, runs, exact: exact.linesAt(time, viewport), warnings, rate: rate.value };
  },

  race(problem) {
    race ??= new Race(problem);
    return race.run();
  },

  async csv(run) {
    return new Blob([...writeCsv(comparison.solvers[run])], { type: 'text/csv' });
  },
};

async function answer(name: keyof Requests, parameters: unknown[]): Promise<Reply> {
  try {
    return { value: await (requests[name] as (...parameters: unknown[]) => Promise<unknown>)(...parameters) };
  } catch (error) {
    const { message, key } = error as Error & { key?: string };
    return { failure: { message, key } };
  }
}

let queue = Promise.resolve();
self.onmessage = ({ data }): void => {
  queue = queue.then(async () => self.postMessage(await answer(data.name, data.parameters)));
};
