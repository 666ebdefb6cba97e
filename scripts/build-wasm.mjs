// Compiles both precisions into dist/, and inlines them for the bundle, since bundlers lose a separate .wasm file.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { packBinary } from './pack-binary.mjs';

const { options, targets } = JSON.parse(readFileSync('asconfig.json', 'utf8'));
rmSync('dist', { recursive: true, force: true });

for (const [target, { outFile }] of Object.entries(targets)) {
  const { error } = await asc.main(['--target', target, '--transform', './scripts/rotate-loops.mjs'], {
    stdout: process.stdout,
    stderr: process.stderr,
  });
  if (error) process.exit(1);
  writeFileSync(
    `src/wasm/${target}.generated.ts`,
    `// Written by scripts/build-wasm.mjs.
export const INITIAL_PAGES = ${options.initialMemory};
export const PACKED: readonly string[] = ${JSON.stringify(packBinary(readFileSync(outFile)))};
`,
  );
}
