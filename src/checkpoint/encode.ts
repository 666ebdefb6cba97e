import { TvdError } from '../errors';
import type { Snapshot } from '../solver/snapshot';

export function encodeCheckpoint(_snapshot: Snapshot): Uint8Array {
  throw new TvdError('unsupported', 'This build has no checkpoint format.');
}
