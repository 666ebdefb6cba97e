import type { Problem } from '../problem/types';
import { type Frame, frameOf, type Result } from './frame';
import { exactDigits } from './numbers';
import { encoded, type Pieces, textRows } from './pieces';

function* jsonTexts({ time, steps, backend, warnings, shape, cellCount, centers, fields }: Frame): Generator<string> {
  yield JSON.stringify({ time, steps, backend, warnings }).slice(0, -1);
  for (const [index, column] of [...centers, ...fields].entries()) {
    const count = shape[index] ?? cellCount;
    yield `,"${column.name}":[`;
    yield* textRows([column], count, exactDigits, (cell) => (cell < count - 1 ? ',' : ']'));
  }
  yield '}\n';
}

/** The object that `solve` returns, on one line. */
export function writeJson<P extends Problem>(result: Result<P>): Pieces {
  return encoded(jsonTexts(frameOf(result)));
}
