import { existsSync, mkdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { badFile } from '../../checkpoint/byte-source';
import { invalid } from '../../errors';
import { writeClawpack, writeCsv, writeJson, writeNpy, writeVtk } from '../../io';
import { computedColumn, frameOf, tableOf } from '../../io/frame';
import { csvPieces } from '../../io/write-csv';
import type { Solver } from '../../solver/types';
import { type Contents, replacedFile } from '../atomic-file';
import { reasonOf } from '../system-errors';
import { CLAWPACK_ENDING, type Format } from './formats';
import type { Stop } from './schedule';

/** One file, or a series of files, that a run writes. */
export interface Output {
  /** Standard output, a device or a pipe. */
  isStream: boolean;
  /** The file to write at a stop, if there is one. */
  pathAt(stop: Stop): string | undefined;
  contents(solver: Solver): Contents;
}

const WRITERS = { csv: writeCsv, npy: writeNpy, json: writeJson, vtk: writeVtk };

function numbered(pattern: string, { number }: Stop): string {
  return pattern.replaceAll('{n}', String(number).padStart(4, '0'));
}

/** With `{n}` a name stands for every stop, and without it for the end of the run. */
export function fileOutput(path: string, contents: Output['contents']): Output {
  const pathAt = (stop: Stop): string | undefined =>
    stop.isEnd || path.includes('{n}') ? numbered(path, stop) : undefined;
  return { isStream: false, pathAt, contents };
}

/** Output times are never dropped for want of `{n}`: u.csv gets u-0001.csv and so on beside it. */
function framesBeside(path: string, contents: Output['contents']): Output {
  const extension = extname(path);
  const pattern = `${path.slice(0, path.length - extension.length)}-{n}${extension}`;
  return { isStream: false, pathAt: (stop) => (stop.isOutputTime ? numbered(pattern, stop) : undefined), contents };
}

/** One table for all the frames, with the time in its first column. */
function longCsv(): Output['contents'] {
  let frames = 0;
  return (solver) => {
    const frame = frameOf(solver);
    return csvPieces([computedColumn('t', () => frame.time), ...tableOf(frame)], frame.cellCount, frames++ === 0);
  };
}

function clawpackFolder(path: string): string {
  try {
    if (!existsSync(path)) mkdirSync(path, { recursive: true });
  } catch (error) {
    throw badFile(`Cannot make the folder ${path}: ${reasonOf(error as NodeJS.ErrnoException)}.`, error);
  }
  return join(path, 'fort.q');
}

function clawpackOutputs(path: string, hasFrames: boolean): Output[] {
  const name = CLAWPACK_ENDING.test(path) ? path : clawpackFolder(path);
  const ownNumber = hasFrames ? undefined : /\d+$/.exec(name)?.[0];
  return (['q', 't'] as const).map((part) =>
    fileOutput(name.replace(CLAWPACK_ENDING, `.${part}${ownNumber ?? '{n}'}`), (solver) => writeClawpack(solver)[part]),
  );
}

/** What one `--out` stands for. */
export async function outputsFor(path: string, format: Format, hasFrames: boolean): Promise<Output[]> {
  const isStream = (await replacedFile(path)) === undefined;
  if (format === 'clawpack') {
    if (isStream) throw invalid('out', 'a Clawpack frame is two files; give a folder, or a name such as fort.q.');
    return clawpackOutputs(path, hasFrames);
  }
  const write = (solver: Solver): Contents => WRITERS[format](solver);
  if (isStream) return [{ isStream, pathAt: () => path, contents: format === 'csv' && hasFrames ? longCsv() : write }];
  return path.includes('{n}') ? [fileOutput(path, write)] : [framesBeside(path, write), fileOutput(path, write)];
}
