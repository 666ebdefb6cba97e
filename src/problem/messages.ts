import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;

function plain(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

/** " Did you mean ...?" for a near miss, or nothing. */
export function suggestion(given: unknown, names: readonly string[]): string {
  if (typeof given !== 'string' || given.length > LONGEST_QUOTE) return '';
  const word = plain(given);
  let best: string | undefined;
  let fewestEdits = Math.min(word.length, 2 + Math.floor(word.length / 4), 4);
  for (const name of names) {
    const edits = word.length > 3 && plain(name).startsWith(word) ? 1 : distance(word, plain(name));
    if (edits < fewestEdits) [best, fewestEdits] = [name, edits];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}

/** A short form of any value, safe to print. */
export function quote(value: unknown, depth = 0): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) return ArrayBuffer.isView(value) ? `a ${value.constructor.name}` : 'an object';
  if (value.length > 4 || depth > 1) return `an array of ${value.length}`;
  return `[${value.map((item) => quote(item, depth + 1)).join(', ')}]`;
}

export function rounded(value: number): string {
  return String(Number(value.toPrecision(4)));
}

/** Four digits that do not exceed `limit`, so that the printed limit is itself allowed. */
export function roundedDown(limit: number): string {
  const nearest = Number(rounded(limit));
  return rounded(nearest <= limit * (1 + 1e-12) ? nearest : nearest - 10 ** (Math.floor(Math.log10(limit)) - 3));
}
