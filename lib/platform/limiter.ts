import { RateLimiterMemory } from 'rate-limiter-flexible';
import { processWide } from './process-wide';
import { sharedCounts, type Count } from './shared-counts';

export interface Allowance {
  allowed: boolean;
  limit: number;
  remaining: number;
  /** Until the window ends and the count starts again. */
  msUntilReset: number;
}

export interface Limiter {
  /** Counts one attempt, and says whether it was within the limit. */
  hit(key: string): Promise<Allowance>;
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
  const own = processWide(
    `limiter.${name}`,
    () => new RateLimiterMemory({ points, duration: seconds }),
  );

  function allowance(count: Count | null, uncounted: number): Allowance {
    const used = count?.consumedPoints ?? 0;
    return {
      allowed: used + uncounted <= points,
      limit: points,
      remaining: Math.max(0, points - used),
      msUntilReset: count?.msBeforeNext ?? 0,
    };
  }

  return {
    async hit(key) {
      const shared = sharedCounts();
      const count = shared && (await shared.count('INCR', `${name}:${key}`, seconds));
      // Unlike `consume`, `penalty` does not reject at the limit.
      return allowance(count ?? (await own().penalty(key)), 0);
    },
    async peek(key) {
      const count = await sharedCounts()?.count('GET', `${name}:${key}`, seconds);
      return allowance(count ?? (await own().get(key)), 1);
    },
    async forget(key) {
      await Promise.all([sharedCounts()?.forget(`${name}:${key}`), own().delete(key)]);
    },
  };
}
