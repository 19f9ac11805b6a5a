import { describe, expect, test } from 'vitest';
import { startInProcess } from '@/e2e/support/in-process';

const { server, api } = await startInProcess();

const laptop = { fingerprint: 'laptop' };
const keyed = (key?: string) => ({ 'idempotency-key': key });

test('the operations that need a key say so', async () => {
  const { app, path } = await api.issue();
  const use = { ...laptop, feature_code: 'f', event_id: 'e' };
  const runtime = {
    activate: laptop,
    deactivate: laptop,
    consume: use,
    'floating/checkout': laptop,
    'floating/checkin': { lease_token: 't' },
  };
  for (const [action, body] of Object.entries(runtime))
    expect((await app(action, body, keyed())).outcome).toBe('400 IDEMPOTENCY_KEY_REQUIRED');
  for (const action of ['renew', 'transfer'])
    expect(await api.outcome(`POST ${path}/${action}`, {}, keyed())).toBe(
      '400 IDEMPOTENCY_KEY_REQUIRED',
    );
  expect((await app('validate', laptop, keyed())).outcome).toBe('200');
  expect(await api.outcome(`POST ${path}/suspend`, undefined, keyed())).toBe('200');
});

describe('management', () => {
  test('the same request repeats its answer for 24 hours, and another is a conflict', async () => {
    const create = (body: object) => api.send('POST /customers', body, keyed('a'));
    const first = await create({ name: 'Globex', metadata: { a: 1, b: 2 } });
    expect(await create({ metadata: { b: 2, a: 1 }, name: 'Globex' })).toMatchObject({
      status: 201,
      data: first.data,
    });
    await server.sql("UPDATE idempotency_keys SET created_at = now() - interval '23 hours'");
    expect((await create({ name: 'Initech' })).outcome).toBe('409 IDEMPOTENCY_CONFLICT');
    await server.sql("UPDATE idempotency_keys SET created_at = now() - interval '25 hours'");
    expect((await create({ name: 'Initech' })).data.name).toBe('Initech');
  });

  test('a key belongs to its token and its operation, and a refusal is not stored', async () => {
    const other = api.as((await api.data('POST /api-keys', { name: 'Other' })).token);
    expect(await api.outcome('POST /products', { name: '' }, keyed('b'))).toBe(
      '422 VALIDATION_ERROR',
    );
    const { id } = await api.data('POST /products', { name: 'One' }, keyed('b'));
    expect(await other.outcome('POST /products', { name: 'One' }, keyed('b'))).toBe('409 CONFLICT');
    expect(await other.outcome('POST /products', { name: 'Two' }, keyed('b'))).toBe('201');
    for (let attempt = 0; attempt < 2; attempt++)
      expect(await api.outcome(`DELETE /products/${id}`, undefined, keyed('b'))).toBe('204');
  });

  test('a renewal holds per license and key, whichever token reports it', async () => {
    const other = api.as((await api.data('POST /api-keys', { name: 'Billing' })).token);
    const { path, policy } = await api.issue({ license: { expires_at: '2100-01-01T00:00:00Z' } });
    const second = await api.issueUnder(policy, { expires_at: '2100-01-01T00:00:00Z' });
    for (const [client, at] of [
      [api, path],
      [other, path],
      [api, second.path],
    ] as const)
      expect(
        (await client.data(`POST ${at}/renew`, { extend_by_days: 1 }, keyed('invoice-1')))
          .expires_at,
      ).toBe('2100-01-02T00:00:00.000Z');
    await api.data(`POST ${path}/revoke`);
    expect(
      (await api.data(`POST ${path}/renew`, { extend_by_days: 1 }, keyed('invoice-1'))).status,
    ).toBe('revoked');
  });
});

describe('runtime', () => {
  test('a replay is signed afresh, with its own nonce, and takes nothing twice', async () => {
    const { app, path } = await api.issue({ policy: { max_activations: 2 } });
    const { device_id } = (await app('activate', { ...laptop, nonce: '1' }, keyed('k'))).data;
    expect((await app('activate', { ...laptop, nonce: '2' }, keyed('k'))).data).toMatchObject({
      device_id,
      nonce: '2',
    });
    expect((await app('activate', { fingerprint: 'desktop' }, keyed('k'))).outcome).toBe(
      '409 IDEMPOTENCY_CONFLICT',
    );
    expect((await api.data(`GET ${path}`)).times_activated).toBe(1);
    for (let attempt = 0; attempt < 2; attempt++)
      expect((await app('deactivate', laptop, keyed('k'))).outcome).toBe('200');
  });

  test('a replay never calls a lost seat or a suspended license good', async () => {
    const { app, path } = await api.issue({ policy: { max_floating_users: 1 } });
    await app('activate', laptop, keyed('k'));
    const { lease_token } = (await app('floating/checkout', laptop, keyed('k'))).data;
    await app('deactivate', laptop);
    for (let attempt = 0; attempt < 2; attempt++)
      expect((await app('floating/checkin', { lease_token }, keyed('k'))).outcome).toBe('200');
    for (const action of ['activate', 'floating/checkout']) {
      await app(action, { fingerprint: 'desktop' });
      expect((await app(action, laptop, keyed('k'))).status).toBe(409);
    }
    await api.data(`POST ${path}/suspend`);
    expect((await app('activate', laptop, keyed('k'))).outcome).toBe(
      '403 LICENSE_INACTIVE suspended',
    );
  });

  test('a fixed key takes a seat again after it was given back', async () => {
    const { app, path } = await api.issue({ policy: { max_floating_users: 1 } });
    for (let day = 0; day < 2; day++) {
      await app('activate', laptop, keyed('activate-host'));
      const { lease_token } = (await app('floating/checkout', laptop, keyed('checkout-host'))).data;
      expect(await api.data(`GET ${path}`)).toMatchObject({
        active_device_count: 1,
        floating_seats_in_use: 1,
      });
      await app('deactivate', laptop, keyed('deactivate-host'));
      await app('floating/checkin', { lease_token });
      expect(await api.data(`GET ${path}`)).toMatchObject({
        active_device_count: 0,
        floating_seats_in_use: 0,
      });
    }
  });
});
