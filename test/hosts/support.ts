import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { serve } from '../../scripts/static-server.mjs';

export const project = inject('project');
export const tool = (name) => resolve('test/hosts/node_modules/.bin', name);

/** The output of a program, which must succeed and end by itself. */
export function run(command, args, cwd = project) {
  const env = { ...process.env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 600_000 });
  expect(status, `${command}: ${error ?? ''}${stdout}${stderr}`).toBe(0);
  return stdout;
}

let numbersOfNode: number[];

/** A host must give the bits that Node gives on one thread. `warning` is why it has only one itself. */
export function expectProbe(result, warning) {
  numbersOfNode ??= JSON.parse(run(process.execPath, ['run.mjs', '1'])).numbers;
  expect(result).toEqual({
    numbers: numbersOfNode,
    backends: ['wasm'],
    threads: [warning ? 1 : 2],
    warnings: warning ? [expect.stringMatching(warning)] : [],
  });
}

export async function served(folder, headers) {
  const { url, close } = await serve(folder, headers);
  onTestFinished(close);
  return url;
}

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error('Install Chromium, or set CHROMIUM to its path.');
  return found;
}

/** Starts Chromium for a file of tests. The function that it returns opens a page, on which any error fails the test. */
export function useChromium() {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args });
  });
  afterAll(() => browser?.close());
  return async (url, { tolerated = /^$/, ...options } = {}) => {
    const page = await browser.newPage(options);
    const errors = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    page.on('console', (message) => {
      const isIcon = message.location().url.endsWith('/favicon.ico');
      if (['error', 'warning'].includes(message.type()) && !isIcon) errors.push(message.text());
    });
    onTestFinished(async () => {
      await page.close();
      expect(errors.filter((error) => !tolerated.test(error))).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

export async function outputOf(page) {
  return JSON.parse(await page.locator('output:not(:empty)').textContent());
}
