// Compiles both precisions into dist/, and inlines them for the bundle, since bundlers lose a separate .wasm file.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const { targets } = JSON.parse(readFileSync('asconfig.json', 'utf8'));
rmSync('dist', { recursive: true, force: true });

const binaries = {};
for (const [target, { outFile }] of Object.entries(targets)) {
  const { error } = await asc.main(['--target', target], { stdout: process.stdout, stderr: process.stderr });
  if (error) process.exit(1);
  // Hexadecimal keeps repeated bytes aligned, so it compresses a sixth smaller than base64.
  binaries[target] = readFileSync(outFile).toString('hex');
}
writeFileSync(
  'src/wasm/binaries.generated.ts',
  `// Written by scripts/build-wasm.mjs.\nexport const BINARIES: Record<'f64' | 'f32', string> = ${JSON.stringify(binaries)};\n`,
);
