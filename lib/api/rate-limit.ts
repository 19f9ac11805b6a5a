import { networkOf } from '@/lib/platform/address';
import { createLimiter, type Allowance, type Limiter } from '@/lib/platform/limiter';
import { processWide } from '@/lib/platform/process-wide';
import { settings } from '@/lib/platform/settings';
import { ApiError } from './errors';
import type { Exchange } from './http';
import { LIMITS } from './limits';

function rateLimited(refusal: string, { msUntilReset }: Allowance): ApiError {
  const retryAfter = Math.max(1, Math.ceil(msUntilReset / 1000));
  const wait = retryAfter > 60 ? `${Math.ceil(retryAfter / 60)} minutes` : `${retryAfter} s`;
  return new ApiError('RATE_LIMITED', `${refusal} Try again in ${wait}.`, { retryAfter });
}

const isOff = (): boolean => settings().LICET_RATE_LIMIT === 0;

interface Rule {
  points: number;
  seconds: number;
  /** What the one who goes too far is told. The wait is added to it. */
  refusal: string;
  /** Set where the limit only guards against load, so that `LICET_RATE_LIMIT=0` lifts it. */
  liftable?: true;
}

/** Gives a function that counts one attempt for a key, and throws RATE_LIMITED beyond the rule. */
export function rateLimit(name: string, rule: Rule): (key: string) => Promise<void> {
  const limiter = createLimiter(name, rule);
  return async (key) => {
    if (rule.liftable && isOff()) return;
    const allowance = await limiter.hit(key);
    if (!allowance.allowed) throw rateLimited(rule.refusal, allowance);
  };
}

const limiters = processWide('api-limiters', () => {
  const points = settings().LICET_RATE_LIMIT;
  const failures = Math.min(points, LIMITS.failedAttemptsPerMinute);
  return {
    credentials: createLimiter('credentials', { points, seconds: 60 }),
    failures: createLimiter('failed-attempts', { points: failures, seconds: 60 }),
  };
});

/** The API's own limits show in the headers of every reply. */
function enforce({ headers }: Exchange, allowance: Allowance): void {
  headers['X-RateLimit-Limit'] = String(allowance.limit);
  headers['X-RateLimit-Remaining'] = String(allowance.remaining);
  headers['X-RateLimit-Reset'] = String(Math.ceil((Date.now() + allowance.msUntilReset) / 1000));
  if (!allowance.allowed) throw rateLimited('Too many requests.', allowance);
}

function count(exchange: Exchange, limiter: Limiter, key: string): Promise<void> | void {
  if (isOff()) return;
  const hit = limiter.hit(key);
  return 'then' in hit ? hit.then((allowance) => enforce(exchange, allowance)) : enforce(exchange, hit);
}

/** Gives a promise only if Redis has to be asked. */
export function countRequest(exchange: Exchange, credentialId: string): Promise<void> | void {
  return count(exchange, limiters().credentials, credentialId);
}

/** Only a credential that has failed comes here, so its neighbours at one address never suffer. */
export async function refuseCredential(exchange: Exchange, error: ApiError): Promise<never> {
  await count(exchange, limiters().failures, networkOf(exchange.request.address));
  throw error;
}
