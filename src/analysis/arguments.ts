import { invalid } from '../errors';
import { quote } from '../problem/messages';

export function checkNumber(key: string, value: number): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw invalid(key, `expected a number, not ${quote(value)}.`);
}

/** Names the items of a list that is in the order of `fields`. */
export function byField<Item>(fields: readonly string[], items: readonly Item[]): Record<string, Item> {
  return Object.fromEntries(fields.map((field, index) => [field, items[index]]));
}
