import { invalid, TvdError } from '../errors';
import { parseFormula } from '../problem/formula/parse';
import { quote } from '../problem/messages';

/** Turns the text of a flag into the value of its key. What fits no form is left for the validator to name. */
export type FlagParser = (text: string) => unknown;

/** Splits at the commas that are outside parentheses, so that `max(x, 0), 1` has two items. */
function itemsOf(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of text) {
    if (character === '(') depth++;
    if (character === ')') depth--;
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

/** A number, or a formula without variables such as `2*pi`. */
export function numberOrText(text: string): number | string {
  if (text.trim() !== '' && !Number.isNaN(Number(text))) return Number(text);
  try {
    const value = parseFormula(text, [], 'value');
    return typeof value === 'number' ? value : text;
  } catch (error) {
    if (error instanceof TvdError) return text;
    throw error;
  }
}

function unbracketed(text: string): string {
  return text.replace(/[[\]]/g, '');
}

export function numbers(text: string): unknown[] {
  return itemsOf(unbracketed(text)).map(numberOrText);
}

function oneOrPair(items: unknown[]): unknown {
  return items.length === 1 ? items[0] : items;
}

export function numberOrPair(text: string): unknown {
  return oneOrPair(numbers(text));
}

export function formulaOrPair(text: string): unknown {
  return oneOrPair(itemsOf(text));
}

export function cells(text: string): unknown {
  // Read as a pair, 1,000 would be a mesh of 1 by 0 cells, and 4,096 one of 4 by 96.
  if (/^\d{1,3}(,\d{3})*,0\d\d$/.test(text)) throw invalid('cells', `write ${quote(text)} without commas.`);
  return numberOrPair(text.replace(/(?<=\d)\s*x\s*(?=\d)/i, ','));
}

export function domain(text: string): unknown {
  const ends = numbers(text);
  return ends.length === 4 ? [ends.slice(0, 2), ends.slice(2)] : ends;
}

export function camelCase(name: string): string {
  return name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** `name=value,...` as an object, and anything else as one number or formula. */
export function valueOrFields(text: string): unknown {
  const matches = itemsOf(text).map((item) => /^([a-z][\w-]*)\s*=(?!=)(.*)$/is.exec(item));
  if (!matches.every((match) => match !== null)) return numberOrText(text);
  return Object.fromEntries(matches.map(([, name, value]) => [camelCase(name), numberOrText(value)]));
}

export function outputTimes(text: string): unknown {
  return text.includes('=') ? valueOrFields(text) : numbers(text);
}

export function boundary(text: string): unknown {
  const [, value] = /^inflow[:=](.*)$/s.exec(text) ?? [];
  if (text === 'inflow') throw invalid('boundary', 'an inflow needs its value, as in inflow:1 or "inflow:sin(t)".');
  return value === undefined ? text : { name: 'inflow', value: valueOrFields(value) };
}

/** Every flag also takes its value as problem.json would hold it. */
export function parseFlag(key: string, text: string, parse: FlagParser): unknown {
  if (!/^\s*[[{]/.test(text)) return parse(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!text.includes('{')) return parse(text);
    throw invalid(key, `${quote(text)} is not JSON: ${(error as Error).message}.`);
  }
}
