import { OwnCounts, type Count } from './own-counts';
import { processWide } from './process-wide';
import { sharedCounts } from './shared-counts';

export interface Allowance {
  allowed: boolean;
  limit: number;
  remaining: number;
  /** Until the window ends and the count starts again. */
  msUntilReset: number;
}

export interface Limiter {
  /** Counts one attempt, and says whether it was within the limit. Only Redis has to be waited for. */
  hit(key: string): Allowance | Promise<Allowance>;
  /** Says whether one more attempt would be, and counts nothing. */
  peek(key: string): Promise<Allowance>;
  forget(key: string): Promise<void>;
}

/**
 * Allows `points` attempts per key in each window. Limiters of one name share their counts: in Redis
 * while it answers, and otherwise within this process.
 */
export function createLimiter(
  name: string,
  { points, seconds }: { points: number; seconds: number },
): Limiter {
  const own = processWide(`limiter.${name}`, () => new OwnCounts(seconds * 1000));

  function allowance({ used, msUntilReset }: Count, uncounted: number): Allowance {
    const remaining = Math.max(0, points - used);
    return { allowed: used + uncounted <= points, limit: points, remaining, msUntilReset };
  }

  return {
    hit(key) {
      const judge = (count?: Count): Allowance => allowance(count ?? own().add(key), 0);
      return sharedCounts()?.count('INCR', `${name}:${key}`, seconds).then(judge) ?? judge();
    },
    async peek(key) {
      const count = await sharedCounts()?.count('GET', `${name}:${key}`, seconds);
      return allowance(count ?? own().get(key), 1);
    },
    async forget(key) {
      own().delete(key);
      await sharedCounts()?.forget(`${name}:${key}`);
    },
  };
}
