import { onDemand, TvdError } from '../errors';
import type { FluxSurvey } from '../problem/flux-survey';
import type { Setup } from '../problem/resolve';
import type { SolverOptions } from '../problem/types';
import { WasmBackend } from './backend';
import { configureProblem } from './configure';
import { createCore, moduleFor } from './modules';

/** With less of a scalar state than this for each thread, meeting at every step costs more than sharing saves. */
const BYTES_PER_THREAD = 2 ** 18;
/** A system does about this much more work for each byte. */
const SYSTEM_EFFORT = 4;

function usefulThreads({ cellCount, law, precision }: Setup, requested: number): number {
  const effort = cellCount * (precision === 'f64' ? 8 : 4) * (law.kind === 'system' ? SYSTEM_EFFORT : 1);
  return Math.max(1, Math.min(requested, Math.floor(effort / BYTES_PER_THREAD)));
}

export async function openWasmBackend(
  setup: Setup,
  survey: FluxSurvey,
  options: SolverOptions,
  warnings: string[],
): Promise<WasmBackend> {
  const threads = usefulThreads(setup, options.threads ?? 1);
  const emitter = setup.model.system && (await onDemand('compiler of systems', import('./emit')));
  let obstacle: string | undefined;
  if ((options.threads ?? 1) > 1 && typeof SharedArrayBuffer !== 'function') {
    obstacle = 'SharedArrayBuffer is missing. A page needs cross-origin isolation (COOP and COEP) for it.';
  } else if (threads > 1) {
    try {
      const { startTeam } = await onDemand('code for threads', import('./threads'));
      const team = await startTeam(setup, threads, warnings);
      return new WasmBackend(team.core, setup, survey, team, emitter?.emitFor(team.core, team));
    } catch (error) {
      if (!(error instanceof TvdError) || error.code !== 'unsupported') throw error;
      obstacle = error.message;
    }
  }
  const core = await createCore(options.module ?? (await moduleFor(setup.precision)), setup.precision);
  configureProblem(core, setup, 1);
  if (obstacle) warnings.push(`Using one thread: ${obstacle}`);
  return new WasmBackend(core, setup, survey, undefined, emitter?.emitFor(core));
}
