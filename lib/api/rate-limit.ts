import { networkOf } from '@/lib/platform/address';
import { createLimiter, type Allowance } from '@/lib/platform/limiter';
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

/** The API's own limits show in the headers of every reply. Gives the refusal, if it is one. */
function show({ headers }: Exchange, allowance: Allowance): ApiError | undefined {
  headers['X-RateLimit-Limit'] = String(allowance.limit);
  headers['X-RateLimit-Remaining'] = String(allowance.remaining);
  headers['X-RateLimit-Reset'] = String(Math.ceil((Date.now() + allowance.msUntilReset) / 1000));
  return allowance.allowed ? undefined : rateLimited('Too many requests.', allowance);
}

interface Spent {
  allowance: Allowance;
  until: number;
  owner: unknown;
}

const MOST_SPENT_KEPT = 2000;
const spent = processWide('spent-credentials', () => new Map<string, Spent>());

/**
 * Counts a request of a credential that has proved known, by its hash. Gives a promise only if Redis
 * has to be asked. `owner` is kept for `stillOverLimit`.
 */
export function countRequest(
  exchange: Exchange,
  hash: string,
  owner?: unknown,
): Promise<void> | void {
  if (isOff()) return;
  function enforce(allowance: Allowance): void {
    const refusal = show(exchange, allowance);
    if (!refusal) return;
    if (spent().size >= MOST_SPENT_KEPT) spent().clear();
    spent().set(hash, { allowance, owner, until: performance.now() + allowance.msUntilReset });
    throw refusal;
  }
  const hit = limiters().credentials.hit(hash);
  return 'then' in hit ? hit.then(enforce) : enforce(hit);
}

/** A credential that was refused is refused for the rest of its minute, which then costs no query. */
export function stillOverLimit<Owner>(
  exchange: Exchange,
  hash: string,
): { refusal: ApiError; owner: Owner } | undefined {
  const kept = spent().get(hash);
  if (!kept) return undefined;
  const msUntilReset = kept.until - performance.now();
  if (msUntilReset <= 0) return void spent().delete(hash);
  const refusal = show(exchange, { ...kept.allowance, msUntilReset }) as ApiError;
  return { refusal, owner: kept.owner as Owner };
}

/** Only a credential that has failed comes here, so its neighbours at one address never suffer. */
export async function refuseCredential(exchange: Exchange, error: ApiError): Promise<never> {
  if (isOff()) throw error;
  throw show(exchange, await limiters().failures.hit(networkOf(exchange.request.address))) ?? error;
}
