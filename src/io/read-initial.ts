import { type ByteSource, badFile, bytesAt, startsWith } from '../checkpoint/byte-source';
import type { Law } from '../problem/equations';
import { quantitiesOf } from '../problem/fields';
import type { Problem } from '../problem/types';
import type { Field } from '../solver/types';
import { arrange, type Mesh } from './arrange';
import { assignColumns } from './assign-columns';
import { lawOf } from './law';
import { checkLimit, FILE_LIMITS } from './limits';
import { NPY_SIGNATURE } from './npy-header';
import { isClawpack, readClawpack } from './read-clawpack';
import { readDelimited } from './read-delimited';
import { readNpy } from './read-npy';
import type { Expectation } from './table';
import { type FileContents, linesOf, sourceOf } from './text';

/** The keys of a problem that a data file settles. `domain` is there if the file has coordinates. */
export interface InitialData extends Pick<Problem, 'domain'> {
  initial: Float64Array | { [Name in Exclude<Field, 'u'>]?: Float64Array };
  cells: number | readonly [number, number];
}

function checkIsTable(source: ByteSource): void {
  const [first] = linesOf(source);
  if (/^\s*(\{\s*("|$)|\[\s*([-\d]|$)|<\?xml|# vtk DataFile)/.test(first?.text ?? '')) {
    throw badFile('The file is JSON, XML or VTK; initial data must be delimited text, .npy or a Clawpack frame.');
  }
}

interface Contents {
  mesh: Mesh;
  fields: Record<string, Float64Array>;
  warning?: string;
}

function readFields(source: ByteSource, law: Law, cells: unknown): Contents {
  const isNpy = startsWith(bytesAt(source, 0, NPY_SIGNATURE.length), NPY_SIGNATURE);
  if (!isNpy && isClawpack(source)) return readClawpack(source, law);
  if (!isNpy) checkIsTable(source);
  const plane = Array.isArray(cells) ? (cells as [number, number]) : undefined;
  const expectation: Expectation = { fields: [quantitiesOf(law, 1).fields, quantitiesOf(law, 2).fields], plane };
  const table = (isNpy ? readNpy : readDelimited)(source, expectation);
  const assignment = assignColumns(table, expectation);
  const mesh = arrange(assignment, table);
  const fillsPlane = plane && !mesh.domain && mesh.cells === plane[0] * plane[1];
  return { mesh: fillsPlane ? { cells: plane } : mesh, fields: assignment.fields, warning: table.warning };
}

/**
 * Reads initial data from delimited text, a NumPy .npy file or a Clawpack frame, told apart by their contents.
 * `problem.equation` says which fields to expect (by default a scalar), and a pair of `cells` shapes bare values.
 */
export function readInitial(
  contents: FileContents,
  problem: Partial<Problem> = {},
  options: { onWarning?(message: string): void } = {},
): InitialData {
  const source = sourceOf(contents);
  checkLimit(source.size, FILE_LIMITS.dataBytes, 'bytes');
  const { mesh, fields, warning } = readFields(source, lawOf(problem.equation), problem.cells);
  if (warning) options.onWarning?.(warning);
  return { ...mesh, initial: fields.u ?? fields };
}
