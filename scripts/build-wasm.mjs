// Compiles both precisions into dist/, and inlines them for the bundle, since bundlers lose a separate .wasm file.
import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { packBinary } from './pack-binary.mjs';

const ASC = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');
const { options, targets } = JSON.parse(readFileSync('asconfig.json', 'utf8'));

/** Each in a process of its own, so that they run side by side. */
async function compile(flags) {
  const words = ['--enable-source-maps', ASC, ...flags.split(' ')];
  process.stderr.write((await promisify(execFile)(process.execPath, words)).stderr);
}

function writeModule(name, source) {
  writeFileSync(`src/wasm/${name}.generated.ts`, `// Written by scripts/build-wasm.mjs.\n${source}\n`);
}

async function buildCore([target, { outFile }]) {
  await compile(`--target ${target} --transform ./scripts/rotate-loops.mjs`);
  writeModule(
    target,
    `export const INITIAL_PAGES = ${options.initialMemory};
export const PACKED: readonly string[] = ${JSON.stringify(packBinary(readFileSync(outFile)))};`,
  );
}

async function buildUnpacker() {
  await compile('--config assembly/unpacker/asconfig.json --outFile build/unpacker.wasm');
  writeModule('unpacker', `export const UNPACKER: readonly number[] = [${[...readFileSync('build/unpacker.wasm')]}];`);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([...Object.entries(targets).map(buildCore), buildUnpacker()]);
