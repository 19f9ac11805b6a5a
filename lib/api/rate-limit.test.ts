import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { settings } from '@/lib/platform/settings';
import { ApiError } from './errors';
import type { Exchange } from './http';
import { rateLimit, refuseCredential } from './rate-limit';

const usual = settings().LICET_RATE_LIMIT;

beforeEach(() => {
  settings().LICET_RATE_LIMIT = 2;
  vi.useFakeTimers({ toFake: ['performance'] });
});
afterEach(() => {
  settings().LICET_RATE_LIMIT = usual;
  vi.useRealTimers();
});

const rule = { points: 1, seconds: 900, refusal: 'Too many.' };

test('a refusal carries the wait that is left, in words and for Retry-After', async () => {
  const count = rateLimit('wait', rule);
  await count('a');
  await count('b');
  vi.advanceTimersByTime(300_000);
  await expect(count('a')).rejects.toMatchObject({
    retryAfter: 600,
    message: 'Too many. Try again in 10 minutes.',
  });
  vi.advanceTimersByTime(595_000);
  const refusal = await count('a').catch((error) => error);
  expect(refusal.retryAfter).toBe(5);
  expect(refusal.body).toEqual({ code: 'RATE_LIMITED', message: 'Too many. Try again in 5 s.' });
  vi.advanceTimersByTime(5000);
  await count('a');
});

test('LICET_RATE_LIMIT=0 lifts only the limits on load', async () => {
  settings().LICET_RATE_LIMIT = 0;
  const [load, guesses] = [
    rateLimit('load', { ...rule, liftable: true }),
    rateLimit('guess', rule),
  ];
  await Promise.all([load('a'), load('a'), guesses('a')]);
  await expect(guesses('a')).rejects.toThrow('Too many.');
});

test('the failed attempts of one IPv6 subscriber count together', async () => {
  const codes = [];
  for (const address of ['2001:db8::1', '2001:db8::2', '2001:db8::3', '2001:db8:0:1::1']) {
    const exchange = { request: { address }, headers: {} } as Exchange;
    const unknown = new ApiError('UNAUTHORIZED', 'Unknown.');
    codes.push(await refuseCredential(exchange, unknown).catch(({ code }) => code));
  }
  expect(codes).toEqual(['UNAUTHORIZED', 'UNAUTHORIZED', 'RATE_LIMITED', 'UNAUTHORIZED']);
});
