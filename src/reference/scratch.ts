// Allocating a typed array costs as much as a hundred cells' arithmetic, so short-lived planes are cut from one stack.

/** Long lines are taken this many cells at a time, which bounds the scratch space. */
const PIECE = 1024;

let stack: Float64Array = new Float64Array(0);
let used = 0;

/** Enough for a few stages of a whole line, and for the work on one piece. What does not fit is allocated. */
export function scratchSpace(variables: number, longestLine: number, cells: number): Float64Array {
  return new Float64Array(variables * (4 * longestLine + 64 * Math.min(cells + 8, PIECE)));
}

/** Within `withScratch`, it lasts only until that returns. */
function unwritten(length: number): Float64Array {
  if (used + length > stack.length) return new Float64Array(length);
  used += length;
  return stack.subarray(used - length, used);
}

/** Zeros. */
export function plane(length: number): Float64Array {
  return unwritten(length).fill(0);
}

export function planes(count: number, length: number): Float64Array[] {
  const made = [];
  while (made.length < count) made.push(plane(length));
  return made;
}

export function copyOf(values: Float64Array): Float64Array {
  const copy = unwritten(values.length);
  copy.set(values);
  return copy;
}

/** Runs `work`, and takes back the planes that it made. */
export function withScratch(work: () => void, space = stack): void {
  const [outer, before] = [stack, used];
  if (space !== stack) [stack, used] = [space, 0];
  try {
    work();
  } finally {
    [stack, used] = [outer, before];
  }
}

/** Runs `work` with scratch space on each piece of a row of `length` cells. */
export function inPieces(length: number, work: (start: number, end: number) => void): void {
  for (let start = 0; start < length; start += PIECE) withScratch(() => work(start, Math.min(start + PIECE, length)));
}

/** Planes like those of `shape`, put together from the pieces that `work` gives. */
export function joinPieces(
  shape: Float64Array[],
  work: (start: number, end: number) => Float64Array[],
): Float64Array[] {
  const whole = planes(shape.length, shape[0].length);
  inPieces(shape[0].length, (start, end) => {
    for (const [index, piece] of work(start, end).entries()) whole[index].set(piece, start);
  });
  return whole;
}
