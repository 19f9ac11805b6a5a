import { afterAll, describe, expect, test } from 'vitest';
import { type Answer, inDays, startApi, tally } from '@/e2e/support/api';

const METRICS_TOKEN = 'for-the-scraper';
const [usual, limited, unlimited] = await Promise.all([
  startApi({ env: { LICET_TRUST_PROXY: '1', LICET_METRICS_TOKEN: METRICS_TOKEN } }),
  startApi({ env: { LICET_RATE_LIMIT: '20' } }),
  startApi({ env: { LICET_RATE_LIMIT: '0' } }),
]);
afterAll(() => Promise.all([usual, limited, unlimited].map(({ server }) => server.stop())));

describe('API tokens', () => {
  const { api, server } = usual;
  const create = (fields = {}) => api.data('POST /api-keys', { name: 'CI', ...fields });

  test('one without scopes is an admin, and stops when revoked', async () => {
    const { token, api_key } = await create();
    expect(api_key).toMatchObject({
      scopes: ['admin'],
      is_active: true,
      key_prefix: token.slice(0, 10),
    });
    expect((await api.as(token).data('GET /api-keys'))[0]).toHaveProperty('last_used_at');
    await api.data(`DELETE /api-keys/${api_key.id}`);
    expect(await api.as(token).outcome('GET /products')).toBe('401 UNAUTHORIZED');
    expect((await api.data('GET /api-keys'))[0].is_active).toBe(false);
    expect(await api.outcome('POST /api-keys', { name: 'None', scopes: [] })).toBe(
      '422 VALIDATION_ERROR',
    );
  });

  test("the operator's own shows only its first four characters", async () => {
    expect((await api.all('/api-keys')).at(-1).key_prefix).toBe(api.token.slice(0, 4));
  });

  test('one stops at its expiry', async () => {
    const { token, api_key } = await create({ expires_at: inDays(1) });
    expect(await api.as(token).outcome('GET /products')).toBe('200');
    await server.sql("UPDATE api_keys SET expires_at = now() - interval '1 second' WHERE id = $1", [
      api_key.id,
    ]);
    expect((await api.as(token).send('GET /products')).error.message).toContain('expired');
  });

  test('a CIDR list is held against the address that the trusted proxy reports', async () => {
    const { token } = await create({ allowed_cidrs: ['203.0.113.0/24', '2001:db8::1'] });
    const from = (hops?: string) =>
      api.as(token).outcome('GET /products', undefined, { 'x-forwarded-for': hops });
    for (const hops of [
      '203.0.113.7',
      '198.51.100.1, 203.0.113.7:4711',
      '::ffff:203.0.113.7',
      '[2001:db8::1]:80',
    ])
      expect(await from(hops)).toBe('200');
    for (const hops of [undefined, '203.0.113.7, 198.51.100.1', '2001:db8::2', 'unknown'])
      expect(await from(hops)).toBe('401 UNAUTHORIZED');
    for (const range of ['10.0.0.0/33', '010.0.0.0/8', 'office'])
      expect(
        (await api.send('POST /api-keys', { name: 'CI', allowed_cidrs: [range] })).error.fields,
      ).toHaveProperty('allowed_cidrs');
  });

  test('metrics can sit behind a token, and hold nothing of a vendor', async () => {
    const { app, product, license, path } = await api.issue();
    await app('validate', { fingerprint: 'laptop' });
    await api.send(`GET ${path}/made-up`);
    expect(await api.outcome('GET ~/metrics')).toBe('401 UNAUTHORIZED');
    const { text } = await api.as(METRICS_TOKEN).send('GET ~/metrics');
    expect(text).toContain(
      'licet_requests_total{operation="validateLicense",status="200",code=""} 1',
    );
    expect(text).not.toMatch(RegExp(`${product.code}|${license.id}|laptop|made-up`));
  });
});

describe('rate limits', () => {
  const laptop = { fingerprint: 'laptop' };
  async function repeat(count: number, send: (index: number) => Promise<Answer>) {
    const answers = [];
    for (let index = 0; index < count; index++) answers.push(await send(index));
    return answers;
  }

  test('each credential has its own, however its key is spelt', async () => {
    const { api } = limited;
    const { key, policy } = await api.issue();
    const answers = await repeat(22, (index) =>
      api.app(index % 2 ? key : key.toLowerCase())('validate', laptop),
    );
    expect(tally(answers)).toEqual({ 200: 20, '429 RATE_LIMITED': 2 });
    expect(Object.fromEntries(answers[0]!.headers)).toMatchObject({
      'x-ratelimit-limit': '20',
      'x-ratelimit-remaining': '19',
    });
    const { headers } = answers.at(-1)!;
    const wait = Number(headers.get('retry-after'));
    expect(wait).toBeGreaterThan(0);
    expect(
      Math.abs(Number(headers.get('x-ratelimit-reset')) - wait - Date.now() / 1000),
    ).toBeLessThan(10);
    expect((await (await api.issueUnder(policy)).app('validate', laptop)).outcome).toBe('200');
  });

  test('failed attempts are limited by address, and never lock out a valid key or token', async () => {
    const { api } = limited;
    const { app } = await api.issue();
    const guesses = await repeat(22, (index) => api.app(`GUESS-${index}`)('validate', laptop));
    expect(tally(guesses)).toEqual({ '401 LICENSE_NOT_FOUND': 20, '429 RATE_LIMITED': 2 });
    expect(await api.as('guess').outcome('GET /products')).toBe('429 RATE_LIMITED');
    expect((await app('validate', laptop)).outcome).toBe('200');
    expect(await api.outcome('GET /products')).toBe('200');
  });

  test('0 turns them off', async () => {
    const guesses = await repeat(130, () => unlimited.api.as('guess').send('GET /products'));
    expect(tally(guesses)).toEqual({ '401 UNAUTHORIZED': 130 });
    expect(guesses[0]!.headers.has('x-ratelimit-limit')).toBe(false);
  });
});
