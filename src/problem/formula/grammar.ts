// Precedence climbing, straight into a tree. A general parser would be a thirtieth of all that a run loads.
import { quote, suggestion } from '../messages';
import { BINARY_OPERATORS, FUNCTIONS, UNARY_OPERATORS } from './functions';
import { apply, type Tree } from './tree';

export type Names = Record<string, Tree>;

/** A number, a name, or an operator. Every character beyond ASCII is a letter. */
const TOKENS = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[\w$\u0080-\uffff]+|"[^"]*"|[=!]==?|[<>]=|\*\*|&&|\|\||\S/g;
const NUMBER = /^\.?\d/;
const WORD = /^[\w$\u0080-\uffff]/;
/** From the loosest to the tightest. */
const LEVELS = ['||', '&&', '== !=', '< <= > >=', '+ -', '* /', '^ **'].map((level) => level.split(' '));
const ORDERING = 3;
const POWER = 6;

function refuse(message: string): never {
  throw new SyntaxError(message);
}

function lookUp<Value>(table: Record<string, Value>, name: string, kind: string, names: Names): Value {
  if (Object.hasOwn(table, name)) return table[name];
  const known = Object.keys(table);
  const factor = Object.keys(names).find((first) => name.startsWith(first) && known.includes(name.slice(first.length)));
  const hint = factor ? ` A product needs *: ${factor}*${name.slice(factor.length)}` : suggestion(name, known);
  return refuse(`Unknown ${kind} ${quote(name)}; allowed: ${known.join(' ')}.${hint}`);
}

/** Throws a SyntaxError that says what is wrong. */
export function treeOf(text: string, names: Names): Tree {
  // A separator at the end, as after a line of code, is harmless.
  const tokens = text.match(TOKENS) ?? ([] as string[]);
  while (/^[;,]$/.test(tokens.at(-1) ?? '')) tokens.pop();
  let at = 0;
  const skip = (token: string): boolean => tokens[at] === token && ++at > 0;

  function expect(wanted?: string): void {
    const token = tokens[at++];
    if (token === wanted) return;
    if (token === undefined) refuse(wanted === ')' ? 'Unclosed (.' : `Expected ${wanted}.`);
    if (NUMBER.test(token) || WORD.test(token) || token === '(' || token === '!') {
      refuse(`Write it with * for every product: ${tokens[at - 2].slice(-30)}*${token.slice(0, 30)}`);
    }
    if (/^[%=&|!~]/.test(token)) lookUp(BINARY_OPERATORS, token, 'operator', {});
    refuse(`Expected one arithmetic expression, but found ${quote(token)}.`);
  }

  function call(name: string): Tree {
    const { arity, build } = lookUp(FUNCTIONS, name, 'function', names);
    const operands: Tree[] = [];
    if (tokens[at] !== ')')
      do operands.push(conditional());
      while (skip(','));
    expect(')');
    const count = operands.length;
    if (arity === 'many' ? count > 1 : count === arity) return build(...operands);
    return refuse(`${name} takes ${arity === 'many' ? '2 or more' : arity} argument(s), not ${count}.`);
  }

  function operand(): Tree {
    const token = tokens[at++] ?? refuse('Expected one more number or name at the end.');
    if (NUMBER.test(token)) return Number(token);
    // -x^2 is -(x^2).
    if (Object.hasOwn(UNARY_OPERATORS, token)) return UNARY_OPERATORS[token](binary(POWER));
    if (token === '(') {
      const inner = conditional();
      expect(')');
      return inner;
    }
    if (!WORD.test(token)) refuse(`${quote(token)} is not a number or a name.`);
    const [isName, isFunction] = [names, FUNCTIONS].map((table) => Object.hasOwn(table, token));
    if ((isFunction || !isName) && skip('(')) return call(token);
    if (isFunction && !isName) refuse(`A function needs parentheses: ${token}(...)`);
    return lookUp(names, token, 'name', names);
  }

  /** Takes the operators of level `least` and tighter. */
  function binary(least: number): Tree {
    let tree = operand();
    for (let previous = -1; ; ) {
      const level = LEVELS.findIndex((operators) => operators.includes(tokens[at]));
      if (level < least) return tree;
      if (level === ORDERING && previous === ORDERING) refuse('Comparisons do not chain: write a < b && b < c.');
      tree = BINARY_OPERATORS[tokens[at++]](tree, binary(Math.min(level + 1, POWER)));
      previous = level;
    }
  }

  function conditional(): Tree {
    const condition = binary(0);
    if (!skip('?')) return condition;
    const yes = conditional();
    expect(':');
    return apply('choose', condition, yes, conditional());
  }

  const tree = conditional();
  expect();
  return tree;
}
