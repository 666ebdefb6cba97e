import { TvdError } from '../errors';
import type { FluxSurvey } from '../problem/flux-survey';
import type { Setup } from '../problem/resolve';
import type { SolverOptions } from '../problem/types';
import { WasmBackend } from './backend';
import { configureProblem } from './configure';
import { createCore, moduleFor } from './modules';
import { MOST_PAGES } from './shared-build';
import { Team } from './team';

/** As `initialMemory` in asconfig.json. */
const INITIAL_PAGES = 22;
/** With less of a scalar state than this for each thread, meeting at every step costs more than sharing saves. */
const BYTES_PER_THREAD = 2 ** 18;
/** A system does about this much more work for each byte. */
const SYSTEM_EFFORT = 4;

function usefulThreads({ cellCount, law, precision }: Setup, requested: number): number {
  const effort = cellCount * (precision === 'f64' ? 8 : 4) * (law.kind === 'system' ? SYSTEM_EFFORT : 1);
  return Math.max(1, Math.min(requested, Math.floor(effort / BYTES_PER_THREAD)));
}

async function openThreaded(setup: Setup, survey: FluxSurvey, threads: number): Promise<WasmBackend> {
  const module = await moduleFor(setup.precision, true);
  const memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MOST_PAGES, shared: true });
  const core = await createCore(module, setup.precision, memory);
  configureProblem(core, setup, threads);
  const team = new Team(core, module, threads);
  try {
    await team.ready();
  } catch (error) {
    team.dismiss();
    throw error;
  }
  return new WasmBackend(core, setup, survey, team);
}

export async function openWasmBackend(
  setup: Setup,
  survey: FluxSurvey,
  options: SolverOptions,
  warnings: string[],
): Promise<WasmBackend> {
  const threads = usefulThreads(setup, options.threads ?? 1);
  if ((options.threads ?? 1) > 1 && typeof SharedArrayBuffer !== 'function') {
    warnings.push(
      'Using one thread: SharedArrayBuffer is missing. A page needs cross-origin isolation (COOP and COEP) for it.',
    );
  } else if (threads > 1) {
    try {
      return await openThreaded(setup, survey, threads);
    } catch (error) {
      if (error instanceof TvdError && error.code !== 'unsupported') throw error;
      warnings.push(`Using one thread: a worker could not start (${(error as Error).message}).`);
    }
  }
  const core = await createCore(options.module ?? (await moduleFor(setup.precision, false)), setup.precision);
  configureProblem(core, setup, 1);
  return new WasmBackend(core, setup, survey);
}
