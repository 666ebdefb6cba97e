import ts from 'typescript';
import { expect, test } from 'vitest';

test('the declarations follow the equation and the mesh', () => {
  const options = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  };
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram(['test/core/typed-usage.ts'], options));
  expect(
    diagnostics.map(({ messageText, start }) => [start, ts.flattenDiagnosticMessageText(messageText, ' ')]),
  ).toEqual([]);
});
