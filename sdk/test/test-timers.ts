// The SDK's timers, taken over so that no test waits for them or races against them.
import { beforeEach, onTestFinished, vi } from 'vitest';
import * as timers from '../src/platform/timers';

const { within, repeatInBackground } = timers;
const STEP_MS = 5;
const missed = new Set<number>();

/** In this file's tests no deadline passes, however slow the machine, until `missDeadlinesOf`. */
export function withoutDeadlines(): void {
  beforeEach(() => {
    const spy = vi
      .spyOn(timers, 'within')
      .mockImplementation(async (ms, work) => (missed.has(ms) ? within(STEP_MS, work) : work()));
    missed.clear();
    return () => spy.mockRestore();
  });
}

/** From now on, the deadlines of these lengths pass at once. */
export function missDeadlinesOf(...lengths: number[]): void {
  for (const ms of lengths) missed.add(ms);
}

interface Background {
  /** The milliseconds that each step asked to wait. */
  waits: number[];
  /** Resolves when a whole step has run from now on. */
  step(): Promise<void>;
}

/** Background work takes step after step, so that the clock that a test passes in decides alone. */
export function hurryBackground(): Background {
  const waits: number[] = [];
  const spy = vi.spyOn(timers, 'repeatInBackground').mockImplementation((step) =>
    repeatInBackground(async (ended) => {
      waits.push(await step(ended));
      return STEP_MS;
    }),
  );
  onTestFinished(() => spy.mockRestore());
  return {
    waits,
    async step() {
      const awaited = waits.length + 2;
      await vi.waitUntil(() => waits.length >= awaited, { timeout: 60_000, interval: STEP_MS });
    },
  };
}

/** Time passes only as the test moves it. */
export function stopClocks(): void {
  const [steady, now] = [Math.ceil(performance.now()), Date.now()];
  const spies = [
    vi.spyOn(performance, 'now').mockReturnValue(steady),
    vi.spyOn(Date, 'now').mockReturnValue(now),
  ];
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
}
