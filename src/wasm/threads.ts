import { MAX_ARRAYS, MAX_VARIABLES } from '../../assembly/abi';
import { TvdError } from '../errors';
import type { Setup } from '../problem/resolve';
import { addressRoom } from './address-space';
import { configureProblem } from './configure';
import { MOST_PAGES } from './encoding';
import { INITIAL_PAGES } from './f64.generated';
import { createCore, moduleFor, noRoom } from './modules';
import { withSharedMemory } from './shared-build';
import { Team } from './team';
import { PAGE } from './unpack';

const MOST_COPIES = 5;
/** More than the scratch space of a thread, and than the padding of a plane. */
const THREAD_PAGES = 256;
const PADDING_PAGES = 1;
/** Over twice the address space that a worker takes for its stack, its heap and the allocator's arena. */
const WORKER_BYTES = 2 ** 28;
const TIGHT =
  'the limit on address space (ulimit -v) leaves no room for more. Raise it, or start Node with --disable-wasm-trap-handler.';

/** A shared memory reserves its maximum at once, and phones refuse 4 GiB. This holds whatever `update` may add. */
function sharedMemory({ axes, cellCount, variables, precision }: Setup, threads: number): WebAssembly.Memory {
  const planes = MOST_COPIES * variables.length + MAX_ARRAYS + MAX_VARIABLES;
  const planePages = Math.ceil((cellCount * (precision === 'f64' ? 8 : 4)) / PAGE) + PADDING_PAGES;
  // Both ends of each line hold the state outside, in f64, at three times.
  const lines = axes.reduce((sum, { cells }) => sum + cellCount / cells, 0);
  const sidePages = Math.ceil((lines * 2 * variables.length * 8 * 3) / PAGE);
  const maximum = Math.min(MOST_PAGES, INITIAL_PAGES + threads * THREAD_PAGES + planes * planePages + sidePages);
  try {
    return new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum, shared: true });
  } catch (cause) {
    if (Number.isFinite(addressRoom())) throw noRoom();
    const message = `the host refused a shared memory of up to ${Math.ceil(maximum / 16)} MiB (${(cause as Error).message}).`;
    throw new TvdError('unsupported', message, { cause });
  }
}

/** A configured core and its workers. An `unsupported` error says why there can be only one thread. */
export async function startTeam(setup: Setup, wanted: number, warnings: string[]): Promise<Team> {
  const module = await moduleFor(setup.precision, withSharedMemory).catch((error) => {
    throw new TvdError('unsupported', `threads need a module of their own. ${error.message}`, { cause: error });
  });
  const core = await createCore(module, setup.precision, sharedMemory(setup, wanted));
  configureProblem(core, setup, wanted);
  // Node aborts if a worker finds no room. Workers that are absent delay nobody.
  const threads = Math.min(wanted, Math.max(1, Math.floor(addressRoom() / WORKER_BYTES)));
  if (threads < wanted) warnings.push(`Using ${threads === 1 ? 'one thread' : `${threads} threads`}: ${TIGHT}`);
  const team = new Team(core, module, threads);
  try {
    await team.ready();
  } catch (cause) {
    team.dismiss();
    throw new TvdError('unsupported', `a worker could not start (${(cause as Error).message}).`, { cause });
  }
  return team;
}
