import { chmodSync, existsSync, lstatSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createSolver, restoreSolver } from '../../src';
import { presets } from '../../src/presets';
import { IS_POSIX, until, workspace } from './command';

/** It would take days, so only a refusal or a signal ends it. */
const ENDLESS = 'run burgers-sine --cells 1e6 --end-time 1000';
const isTemporary = (name) => name.endsWith('.tmp');

async function expectUnbroken(bytes, cells) {
  const saved = await restoreSolver(bytes);
  const straight = await createSolver({ ...presets['burgers-sine'].problem, cells, endTime: 1000 });
  straight.step(saved.steps);
  expect(saved.steps).toBeGreaterThan(0);
  expect(bytes.equals(straight.save())).toBe(true);
}

it.each([
  ['--out nowhere/u.csv', /nowhere\/u.csv: its folder does not exist/],
  ['--plot nowhere/u.svg', /its folder does not exist/],
  ['--checkpoint nowhere/run.tvd', /its folder does not exist/],
  ['--out folder', /not of a folder/],
  ['--output-times every=1 --out frame{n}.csv', /frame0500.csv: .*not of a folder/],
  ['--out u.csv --checkpoint ./u.csv', /uses that name/],
  ['--initial-file u.csv --out u.csv', /uses that name/],
  ['--initial-file u.csv --checkpoint u.csv', /which the run reads/],
])('refuses %s before the run', (flags, message) => {
  const { tvd, write, list, path } = workspace();
  for (const folder of ['folder', 'frame0500.csv']) mkdirSync(path(folder));
  write('u.csv', '1\n'.repeat(1e6));
  const { status, stderr } = tvd(`${ENDLESS} ${flags}`);
  expect(stderr).toMatch(message);
  expect([status, ...list()]).toEqual([2, 'folder', 'frame0500.csv', 'u.csv']);
});

it('says at the start that a run needs very many steps', async () => {
  const { stderr } = workspace().start(ENDLESS);
  await until(() => /warning: The run needs about 1\.\de\+9 steps/.test(stderr()));
});

it('fails with status 1 when the run is unstable, and keeps the earlier result', () => {
  const { tvd, write, text } = workspace();
  write('u.csv', 'earlier');
  const { status, stderr } = tvd('run burgers --left inflow:1+100*t --dt 0.001 --out u.csv');
  expect(stderr).toMatch(/^error: At t = .*largest stable step/m);
  expect([status, text('u.csv')]).toEqual([1, 'earlier']);
});

it('takes the same steps with and without checkpoints and frames, and resumes to a later time', () => {
  const { tvd, text, list } = workspace();
  const run =
    'run shu-osher --cells 2000 --left inflow:density=3.857,velocity=2.629+t,pressure=10.33 --output-times every=0.25';
  tvd(`${run} --end-time 1 --out straight{n}.json`);
  tvd(`${run} --end-time 0.5 --checkpoint run.tvd --checkpoint-every 0 --out fort.q`);
  expect(tvd('run --resume run.tvd --end-time 1 --out resumed{n}.json').status).toBe(0);
  expect(list().filter((name) => name.startsWith('resumed'))).toEqual([2, 3, 4].map((n) => `resumed000${n}.json`));
  expect(text('resumed0004.json')).toBe(text('straight0004.json'));
  expect(tvd('run --resume run.tvd --end-time 0.25').stderr).toMatch(/before the time of the checkpoint/);
  expect(tvd('run --resume run.tvd --limiter minmod').stderr).toMatch(/limiter: "minmod" differs/);
});

describe.runIf(IS_POSIX)('signals', () => {
  it.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s saves a checkpoint, from which the same command goes on', async (signal, status) => {
    const { start, bytes, path, list } = workspace();
    const line = 'run burgers-sine --cells 1e4 --end-time 1000 --checkpoint run.tvd --output-times 0 --out u.csv';
    const times = [];
    for (const words of [line, `${line} --resume run.tvd`]) {
      const { child, ended, stderr } = start(words);
      await until(() => stderr().includes('steps of') && existsSync(path('u-0000.csv')));
      await new Promise((resolve) => setTimeout(resolve, 100));
      child.kill(signal);
      expect(await ended).toMatchObject({ status, stderr: expect.stringContaining('--resume run.tvd') });
      times.push((await restoreSolver(bytes('run.tvd'))).time);
    }
    expect(times[1]).toBeGreaterThan(times[0]);
    expect(list()).toEqual(['run.tvd', 'u-0000.csv']);
    const saved = await restoreSolver(bytes('run.tvd'));
    const straight = await createSolver({ ...presets['burgers-sine'].problem, cells: 1e4 });
    straight.step(saved.steps);
    expect(saved.values()).toEqual(straight.values());
  });

  it('leaves the previous checkpoint whole when killed while writing the next', async () => {
    const { start, list, bytes, path } = workspace();
    const { child, ended } = start(`${ENDLESS} --checkpoint run.tvd --checkpoint-every 0`);
    const isHalfWritten = () => {
      const size = statSync(path(list().find(isTemporary) ?? 'none'), { throwIfNoEntry: false })?.size;
      return existsSync(path('run.tvd')) && size > 0 && size < 8e6;
    };
    // Freezing the process makes sure that the kill falls within a write.
    for (let isCaught = false; !isCaught; ) {
      await until(isHalfWritten);
      child.kill('SIGSTOP');
      await new Promise((resolve) => setTimeout(resolve, 20));
      isCaught = isHalfWritten();
      child.kill(isCaught ? 'SIGKILL' : 'SIGCONT');
    }
    expect((await ended).signal).toBe('SIGKILL');
    expect(list().some(isTemporary)).toBe(true);
    await expectUnbroken(bytes('run.tvd'), 1e6);
  });

  it('removes its temporary file when interrupted while writing a result', async () => {
    const { start, list, write, text, path } = workspace();
    write('u.csv', 'earlier');
    const { child, ended } = start('run burgers --cells 2e7 --end-time 0 --out u.csv');
    await until(() =>
      list().some((name) => isTemporary(name) && statSync(path(name), { throwIfNoEntry: false })?.size > 0),
    );
    child.kill('SIGINT');
    expect((await ended).signal).toBe('SIGINT');
    expect([...list(), text('u.csv')]).toEqual(['u.csv', 'earlier']);
  });
});

describe.runIf(IS_POSIX)('special files', () => {
  it('keeps the earlier file when a write fails, and still writes the others', () => {
    const { shell, write, text, list } = workspace();
    write('u.csv', 'earlier');
    // The limit is in blocks of 512 or 1024 bytes: enough for the 32 kB checkpoint, but not for the table.
    const { status, stderr } = shell(
      'ulimit -f 80; "$@" run burgers-sine --cells 4001 --out u.csv --checkpoint run.tvd',
    );
    expect(stderr).toMatch(/error: Cannot write u.csv: file too large/);
    expect([status, text('u.csv'), ...list()]).toEqual([1, 'earlier', 'run.tvd', 'u.csv']);
  });

  it('finishes the run when its checkpoints cannot be written', () => {
    const { shell } = workspace();
    const { status, stdout, stderr } = shell(
      'ulimit -f 1; "$@" run burgers --checkpoint run.tvd --checkpoint-every 0 --out -',
    );
    expect(stderr).toMatch(/warning: Cannot write run.tvd.*error: Cannot write run.tvd/s);
    expect([status, stdout.trim().split('\n').length]).toEqual([1, 401]);
  });

  it('ends quietly when the reader of its output has had enough', () => {
    const { shell, text } = workspace();
    const { stdout, stderr } = shell(
      '{ "$@" run burgers -q --cells 1e6 --end-time 0 --out -; echo $? > status; } | head -n 1',
    );
    expect([stdout, stderr, text('status')]).toEqual(['x,u\n', '', '0\n']);
  });

  it('writes through a link, into a pipe and to /dev/null without replacing them', () => {
    const { shell, path, text, write } = workspace();
    write('private.csv', '');
    chmodSync(path('private.csv'), 0o600);
    symlinkSync('private.csv', path('link.csv'));
    symlinkSync('new.csv', path('dangling.csv'));
    const outs = '--out pipe --out link.csv --out dangling.csv --out /dev/null';
    const { status, stdout } = shell(
      `mkfifo pipe; cat pipe & "$@" run paper ${outs} || { echo > pipe; exit 1; }; wait`,
    );
    expect([status, text('private.csv'), text('new.csv')]).toEqual([0, stdout, stdout]);
    expect(stdout).toMatch(/^x,u\n/);
    expect(lstatSync(path('link.csv')).isSymbolicLink() && lstatSync(path('pipe')).isFIFO()).toBe(true);
    expect(statSync(path('private.csv')).mode & 0o777).toBe(0o600);
  });
});
