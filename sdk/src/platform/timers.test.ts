import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { repeatInBackground, within } from './timers';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('a deadline passes on time, and one of Infinity does not', async () => {
  const missed = vi.fn();
  for (const ms of [2000, Infinity]) within(ms, () => new Promise(() => {})).catch(missed);
  await vi.advanceTimersByTimeAsync(1999);
  expect(missed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(86_400_000);
  expect(missed.mock.calls).toEqual([[new Error('no answer within 2000 ms')]]);
});

test('background work waits as it asks, but 30 s at most, until it is ended', async () => {
  const [start, waits, times] = [Date.now(), [1000, Infinity, 1000], []];
  const end = repeatInBackground(async () => {
    times.push(Date.now() - start);
    return waits.shift();
  });
  await vi.advanceTimersByTimeAsync(31_500);
  end();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(times).toEqual([0, 1000, 31_000]);
});
