import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packBinary } from '../../scripts/pack-binary.mjs';
import { PACKED as F32 } from '../../src/wasm/f32.generated';
import { PACKED as F64 } from '../../src/wasm/f64.generated';
import { unpack } from '../../src/wasm/unpack';

/** The files of the package that a fresh process compiles for a run. */
function loadedFor(options) {
  const script = `import { Session } from 'node:inspector';
    const { solve } = await import('./dist/index.js');
    await solve({ equation: 'burgers', cells: 1000, initial: 'sin(2*pi*x)', endTime: 0.01 }, ${JSON.stringify(options)});
    await solve({ equation: 'euler', cells: 99, initial: { density: 1, pressure: '1 + x' }, endTime: 0.01 }, ${JSON.stringify(options)});
    const [session, urls] = [new Session(), []];
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    session.disconnect();
    console.log(urls.join('\\n'));`;
  const urls = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }).split('\n');
  return urls.filter((url) => /^file:.*\.js$/.test(url)).map((url) => new URL(url));
}

test('a default run loads at most 90 kB gzipped', () => {
  const size = loadedFor({}).reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  expect(size).toBeGreaterThan(gzipSync(readFileSync('dist/tvd.wasm')).length);
  expect(size).toBeLessThanOrEqual(90_000);
});

test('the f32 module is loaded when it is asked for', () => {
  const names = (options) => loadedFor(options).map(({ pathname }) => basename(pathname));
  expect(names({}).sort()).toEqual(['core.js', 'index.js']);
  expect(names({ precision: 'f32' })).toContain('f32.generated.js');
});

test('the packed modules are the standalone ones', () => {
  expect(readFileSync('dist/tvd.wasm').equals(unpack(F64))).toBe(true);
  expect(readFileSync('dist/tvd-f32.wasm').equals(unpack(F32))).toBe(true);
  const everyPair = Buffer.from(Uint16Array.from({ length: 65536 }, (_, k) => k).buffer);
  for (const bytes of [everyPair, Buffer.of(1, 0x20)]) expect(bytes.equals(unpack(packBinary(bytes)))).toBe(true);
});

test('an uncaught error does not fill the terminal with the bundle', () => {
  const script = `import { solve } from './dist/index.js'; await solve({ equation: 'burger' });`;
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  expect(stderr).toContain('Did you mean "burgers"?');
  expect(stderr.length).toBeLessThan(4000);
});
