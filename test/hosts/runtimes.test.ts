import { test } from 'vitest';
import { expectProbe, run, tool } from './support';

test.each([
  ['Node, import', process.execPath, 'run.mjs'],
  // Without the flag, require could load the ES modules.
  ['Node, require', process.execPath, '--no-experimental-require-module run.cjs'],
  ['Bun, import', tool('bun'), 'run.mjs'],
  ['Bun, require', tool('bun'), 'run.cjs'],
  ['Deno', tool('deno'), 'run --allow-read run.mjs'],
])('%s', (_, command, args) => {
  expectProbe(JSON.parse(run(command, args.split(' '))));
});

test('Deno with no permissions', () => {
  expectProbe(JSON.parse(run(tool('deno'), ['run', '--no-prompt', 'run.mjs'])));
});

test('under the permission model there is one thread, until workers are allowed', () => {
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  expectProbe(JSON.parse(run(process.execPath, [flag, '--allow-fs-read=*', 'run.mjs'])), /a worker could not start/);
  expectProbe(JSON.parse(run(process.execPath, [flag, '--allow-fs-read=*', '--allow-worker', 'run.mjs'])));
});
