import { createLimiter, type Limiter } from '@/lib/platform/limiter';
import { processWide } from '@/lib/platform/process-wide';
import { settings } from '@/lib/platform/settings';
import { ApiError } from './errors';
import type { Exchange } from './http';
import { LIMITS } from './limits';

const limiters = processWide('api-limiters', () => {
  const points = settings().LICET_RATE_LIMIT;
  const failures = Math.min(points, LIMITS.failedAttemptsPerMinute);
  return {
    credentials: createLimiter('credentials', { points, seconds: 60 }),
    failures: createLimiter('failed-attempts', { points: failures, seconds: 60 }),
  };
});

async function count({ headers }: Exchange, limiter: Limiter, key: string): Promise<void> {
  if (settings().LICET_RATE_LIMIT === 0) return;
  const { allowed, limit, remaining, msUntilReset } = await limiter.hit(key);
  headers['X-RateLimit-Limit'] = String(limit);
  headers['X-RateLimit-Remaining'] = String(remaining);
  headers['X-RateLimit-Reset'] = String(Math.ceil((Date.now() + msUntilReset) / 1000));
  if (allowed) return;
  const seconds = Math.max(1, Math.ceil(msUntilReset / 1000));
  headers['Retry-After'] = String(seconds);
  throw new ApiError('RATE_LIMITED', `Too many requests. Try again in ${seconds} s.`);
}

export function countRequest(exchange: Exchange, credentialId: string): Promise<void> {
  return count(exchange, limiters().credentials, credentialId);
}

/** Only a credential that has failed comes here, so its neighbours at one address never suffer. */
export async function refuseCredential(exchange: Exchange, error: ApiError): Promise<never> {
  await count(exchange, limiters().failures, exchange.request.address ?? 'unknown');
  throw error;
}
