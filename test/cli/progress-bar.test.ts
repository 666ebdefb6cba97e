import { expect, it, onTestFinished, vi } from 'vitest';
import { duration, ProgressBar } from '../../src/cli/run/progress-bar';

it('estimates the time left from the part of the run that it has seen', () => {
  vi.useFakeTimers();
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());
  const [shown, hidden] = [true, false].map((isEnabled) => new ProgressBar(4, 10, isEnabled));
  vi.advanceTimersByTime(30_000);
  for (const bar of [shown, hidden]) bar.update({ time: 5, steps: 77, fraction: 0 });
  expect(write.mock.calls).toEqual([
    [expect.stringContaining('[############------------] 50%  2 min 30 s left  t = 5  step 77')],
  ]);
});

it.each([
  [0.01234, '0.012 s'],
  [119.7, '2 min 0 s'],
  [3599, '1 h 0 min'],
  [7500, '2 h 5 min'],
  [864_000, '10 days'],
])('words %d seconds as %s', (seconds, text) => expect(duration(seconds)).toBe(text));
