import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
export const IS_POSIX = process.platform !== 'win32';

const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' '));

/** A folder for one test, and the built command to run in it. */
export function workspace() {
  const cwd = mkdtempSync(join(tmpdir(), 'tvd-'));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  return {
    path: (name) => join(cwd, name),
    list: (folder = '.') => readdirSync(join(cwd, folder)).sort(),
    bytes: (name) => readFileSync(join(cwd, name)),
    text: (name) => readFileSync(join(cwd, name), 'utf8'),
    write: (name, contents) => writeFileSync(join(cwd, name), contents),
    tvd: (line, input?) => spawnSync(process.execPath, [CLI, ...wordsOf(line)], { cwd, input, encoding: 'utf8' }),
    /** In the script, "$@" is the command. */
    shell: (script) => spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI], { cwd, encoding: 'utf8' }),
    start(line) {
      const child = spawn(process.execPath, [CLI, ...wordsOf(line)], { cwd });
      onTestFinished(() => void child.kill('SIGKILL'));
      let stderr = '';
      child.stderr.on('data', (piece) => {
        stderr += piece;
      });
      const ended = new Promise((resolve) =>
        child.on('close', (status, signal) => resolve({ status, signal, stderr })),
      );
      return { child, ended, stderr: () => stderr };
    },
  };
}

export async function until(isMet) {
  while (!isMet()) await setTimeout(1);
}
