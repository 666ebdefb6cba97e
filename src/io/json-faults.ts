import { quote } from '../problem/messages';
import { badLine } from './text';

const DEEPEST = 32;
const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

const HINTS: [RegExp, string][] = [
  [/^(\/[/*]|#)/, ' JSON has no comments.'],
  [/^['‘“”]/, ' JSON takes straight double quotes.'],
  [/^[\]}]/, ' JSON allows no comma after the last item.'],
];

/** Walks JSON to find what `JSON.parse` does not tell in every engine: the line of a fault, and a repeated key. */
class JsonChecker {
  private at = 0;

  constructor(private readonly text: string) {}

  document(): void {
    this.value(0);
    this.skip(SPACE);
    if (this.at < this.text.length) this.expected('the end of the file');
  }

  private value(depth: number): void {
    if (depth > DEEPEST) this.fail(`the brackets nest more than ${DEEPEST} deep.`);
    if (this.take('[')) this.items(']', () => this.value(depth + 1));
    else if (this.take('{')) {
      const keys = new Set<string>();
      this.items('}', () => this.member(keys, depth));
    } else if (this.text[this.at] === '"') this.string('a value');
    else if (!this.skip(LITERAL)) this.expected('a value');
  }

  private items(closer: string, item: () => void): void {
    if (this.take(closer)) return;
    do item();
    while (this.take(','));
    if (!this.take(closer)) this.expected(`a comma or ${closer}`);
  }

  private member(keys: Set<string>, depth: number): void {
    const key = this.string('a key in double quotes');
    if (keys.has(key)) this.fail(`the key ${quote(key)} is given twice.`);
    keys.add(key);
    if (!this.take(':')) this.expected('a colon');
    this.value(depth + 1);
  }

  private string(what: string): string {
    if (!this.take('"')) this.expected(what);
    const start = this.at - 1;
    let end = this.at;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === '\\' ? 2 : 1;
    try {
      const value = JSON.parse(this.text.slice(start, end + 1));
      this.at = end + 1;
      return value;
    } catch {
      return this.fail('a text in quotes is not closed on its line, or has a tab or a stray backslash.');
    }
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isFound = pattern.test(this.text);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  private take(mark: string): boolean {
    this.skip(SPACE);
    const isFound = this.text[this.at] === mark;
    if (isFound) this.at++;
    return isFound;
  }

  private expected(what: string): never {
    const [found] = this.text.slice(this.at, this.at + 20).split(/[\r\n]/);
    const hint = HINTS.find(([pattern]) => pattern.test(found))?.[1] ?? '';
    this.fail(`expected ${what}, not ${found === '' ? 'the end of the file' : quote(found)}.${hint}`);
  }

  private fail(message: string): never {
    let line = 1;
    for (const _ of this.text.slice(0, this.at).matchAll(/\r\n?|\n/g)) line++;
    throw badLine(line, message);
  }
}

export function checkJson(text: string): void {
  new JsonChecker(text).document();
}
