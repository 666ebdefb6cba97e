// A step of the AssemblyScript compiler. V8 moves work out of a loop only if every way out of the loop passes through
// that work, so each loop over vectors is rewritten to test at its end.
import { Node, NodeKind } from 'assemblyscript';

function isVectorLoop({ kind, incrementor }) {
  return kind === NodeKind.For && /VECTOR|OVERRUN/.test(incrementor?.range.toString());
}

/** From `for (a; b; c) d` to `{ a; if (b) do d while (c, b) }`. */
function rotated({ initializer, condition, incrementor, body, range }) {
  const loop = Node.createDoStatement(body, Node.createCommaExpression([incrementor, condition], range), range);
  const entry = Node.createIfStatement(condition, loop, null, range);
  return Node.createBlockStatement(initializer ? [initializer, entry] : [entry], range);
}

function visit(parent) {
  for (const [key, child] of Object.entries(parent)) {
    if (!(child instanceof Node || Array.isArray(child))) continue;
    visit(child);
    if (isVectorLoop(child)) parent[key] = rotated(child);
  }
}

export default class {
  afterParse({ sources }) {
    for (const source of sources) if (!source.isLibrary) visit(source.statements);
  }
}
