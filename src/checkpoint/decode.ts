import * as v from 'valibot';
import type { Clock } from '../backend';
import { PRECISIONS } from '../problem/names';
import type { Interval, Precision, RealArray } from '../problem/types';
import { type ByteSource, badFile, bytesAt, startsWith } from './byte-source';
import { crc32 } from './crc32';
import { CHECKSUM_BYTES, HEADER_AT, HEADER_LENGTH_AT, piecesOf, SIGNATURE, VERSION, VERSION_AT } from './layout';

/** A million output times take 25 MB. */
const LONGEST_HEADER = 1 << 26;
const TRUNCATED = 'The checkpoint is truncated or damaged: it ends within its header.';

interface Header {
  /** Not yet validated. Null stands where there was a function. */
  problem: Record<string, unknown>;
  precision: Precision;
  clock: Clock;
  surveyed?: Interval;
}

export interface Checkpoint extends Header {
  /** What the file has room for between its header and its last checksum. */
  stateBytes: number;
  fill(variables: RealArray[]): void;
}

function uint32At(source: ByteSource, position: number): number {
  if (position + 4 > source.size) throw badFile(TRUNCATED);
  return new DataView(bytesAt(source, position, 4).buffer).getUint32(0, true);
}

function verify(source: ByteSource, position: number, checksum: number, part: string): void {
  if (uint32At(source, position) !== checksum)
    throw badFile(`The checkpoint is damaged: its ${part} fails its checksum.`);
}

function parseHeader(bytes: Uint8Array): Header {
  const time = v.pipe(v.number(), v.minValue(0), v.maxValue(Number.MAX_VALUE));
  const steps = v.pipe(time, v.safeInteger());
  const interval = v.pipe(
    v.array(v.number()),
    v.check((ends) => ends.length === 2 && ends[0] <= ends[1]),
  );
  const schema = v.strictObject({
    problem: v.looseObject({}),
    precision: v.picklist(PRECISIONS),
    clock: v.strictObject({ time, steps, anchorTime: time, anchorSteps: steps, bounds: interval }),
    surveyed: v.optional(interval),
  });
  try {
    const header = JSON.parse(new TextDecoder().decode(bytes));
    const { clock } = header;
    const isAnchored = clock.anchorTime <= clock.time && clock.anchorSteps <= clock.steps;
    if (isAnchored && v.safeParse(schema, header).success) return header;
  } catch {
    // Text that is not JSON, or has no clock, is reported like any other wrong shape.
  }
  throw badFile(`The header of the checkpoint is not that of version ${VERSION}.`);
}

/** Reads and checks the header. The variables are read by `fill`, straight into the solver. */
export function decodeCheckpoint(source: ByteSource): Checkpoint {
  if (!startsWith(bytesAt(source, 0, SIGNATURE.length), SIGNATURE))
    throw badFile('This is not a tvd-solver checkpoint.');
  const version = uint32At(source, VERSION_AT);
  if (version !== VERSION) {
    throw badFile(`The checkpoint has version ${version}, not ${VERSION}: it is from a newer release, or damaged.`);
  }
  const headerEnd = HEADER_AT + uint32At(source, HEADER_LENGTH_AT);
  if (headerEnd > Math.min(source.size, LONGEST_HEADER)) throw badFile(TRUNCATED);
  const opening = bytesAt(source, 0, headerEnd);
  const headerChecksum = crc32(opening);
  verify(source, headerEnd, headerChecksum, 'header');

  const fill = (variables: RealArray[]): void => {
    let position = headerEnd + CHECKSUM_BYTES;
    let checksum = headerChecksum;
    for (const piece of piecesOf(variables)) {
      source.read(piece, position);
      checksum = crc32(piece, checksum);
      position += piece.length;
    }
    verify(source, position, checksum, 'state');
  };
  const stateBytes = source.size - headerEnd - 2 * CHECKSUM_BYTES;
  return { ...parseHeader(opening.subarray(HEADER_AT)), stateBytes, fill };
}
