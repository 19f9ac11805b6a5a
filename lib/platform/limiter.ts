import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { processWide } from './process-wide';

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

/** Allows `points` attempts per key in each window. Limiters of one name share their counts. */
export function createLimiter(
  name: string,
  { points, seconds }: { points: number; seconds: number },
): Limiter {
  const counts = processWide(
    `limiter.${name}`,
    () => new RateLimiterMemory({ points, duration: seconds }),
  );

  function allowance(state: RateLimiterRes | null, uncounted: number): Allowance {
    const used = state?.consumedPoints ?? 0;
    return {
      allowed: used + uncounted <= points,
      limit: points,
      remaining: Math.max(0, points - used),
      msUntilReset: state?.msBeforeNext ?? 0,
    };
  }

  return {
    // Unlike `consume`, `penalty` does not reject at the limit.
    hit: async (key) => allowance(await counts().penalty(key), 0),
    peek: async (key) => allowance(await counts().get(key), 1),
    forget: async (key) => void (await counts().delete(key)),
  };
}
