import { afterAll, describe, expect, test } from 'vitest';
import { Api, startApi, tally, times } from '@/e2e/support/api';
import { startServer } from '@/e2e/support/server';
import { withConnection } from '@/server/database/connect';

const { server, api } = await startApi();
const twin = await startServer({ databaseUrl: server.databaseUrl });
const both = [api, await Api.of(twin)];
afterAll(() => Promise.all([server.stop(), twin.stop()]));

/** 50 requests at once, taking turns between the two processes. */
function rush(key: string, action: string, body: (index: number) => object, headers = {}) {
  return Promise.all(times(50, (index) => both[index % 2]!.app(key)(action, body(index), headers)));
}

const machine = (index: number) => ({ fingerprint: `machine-${index}` });

describe('50 simultaneous requests over two processes', () => {
  test.each(['activate', 'validate'])('%s: exactly 3 get the 3 seats', async (action) => {
    const { key, path } = await api.issue({ policy: { max_activations: 3 } });
    expect(tally(await rush(key, action, machine))).toEqual({
      200: 3,
      '409 ACTIVATION_LIMIT_EXCEEDED': 47,
    });
    expect(await api.data(`GET ${path}`)).toMatchObject({
      active_device_count: 3,
      times_activated: 3,
    });
    expect(await api.data(`GET ${path}/devices`)).toHaveLength(3);
  });

  test('checkout: exactly 3 get the 3 floating seats', async () => {
    const { key, path } = await api.issue({ policy: { max_floating_users: 3 } });
    expect(tally(await rush(key, 'floating/checkout', machine))).toEqual({
      200: 3,
      '409 FLOATING_LIMIT_EXCEEDED': 47,
    });
    expect(await api.data(`GET ${path}`)).toMatchObject({
      floating_seats_in_use: 3,
      active_device_count: 0,
    });
  });

  test('consume: exactly 3 fit a quota of 3', async () => {
    const { key, path, app, features } = await api.issue({ features: ['renders'] });
    await api.data(`POST ${path}/features`, {
      feature_id: features.renders.id,
      max_consumptions: 3,
    });
    await app('activate', machine(0));
    const answers = await rush(key, 'consume', (index) => ({
      ...machine(0),
      feature_code: 'renders',
      event_id: `e${index}`,
    }));
    expect(tally(answers)).toEqual({ 200: 3, '409 FEATURE_QUOTA_EXCEEDED': 47 });
    expect(await api.data(`GET ${path}/features`)).toMatchObject([
      { total_consumptions: 3, remaining: 0 },
    ]);
  });

  test('consume: one event counts once', async () => {
    const { key, path, app } = await api.issue({ features: ['renders'] });
    await app('activate', machine(0));
    const use = { ...machine(0), feature_code: 'renders', event_id: 'once', amount: 7 };
    expect(tally(await rush(key, 'consume', () => use))).toEqual({ 200: 50 });
    expect((await api.data(`GET ${path}`)).total_consumptions).toBe(7);
  });

  test('activate: one device takes one seat', async () => {
    const { key, path } = await api.issue({ policy: { max_activations: 3 } });
    expect(tally(await rush(key, 'activate', () => machine(0)))).toEqual({ 200: 50 });
    expect(await api.data(`GET ${path}`)).toMatchObject({
      active_device_count: 1,
      times_activated: 1,
    });
  });

  test('checkout: one idempotency key makes one lease', async () => {
    const { key } = await api.issue({ policy: { max_floating_users: 3 } });
    const answers = await rush(key, 'floating/checkout', () => machine(0), {
      'idempotency-key': 'k',
    });
    expect(tally(answers)).toEqual({ 200: 50 });
    expect(new Set(answers.map(({ data }) => data.lease_token)).size).toBe(1);
  });

  test('confirm: staff cannot approve more devices than there are seats', async () => {
    const { key, path } = await api.issue({ policy: { max_activations: 3, binding: 'approval' } });
    expect(tally(await rush(key, 'activate', machine))).toEqual({ '403 BINDING_PENDING': 50 });
    const waiting = await api.all(`${path}/devices`);
    const answers = await Promise.all(
      waiting.map(({ id }, index) => both[index % 2]!.send(`POST ${path}/devices/${id}/confirm`)),
    );
    expect(tally(answers)).toEqual({ 200: 3, '409 ACTIVATION_LIMIT_EXCEEDED': 47 });
  });

  test('renew: every renewal adds its days, and one key adds them once', async () => {
    const { path } = await api.issue({ license: { expires_at: '2100-01-01T00:00:00Z' } });
    const renew = (key: (index: number) => string) =>
      Promise.all(
        times(50, (index) =>
          both[index % 2]!.send(
            `POST ${path}/renew`,
            { extend_by_days: 1 },
            { 'idempotency-key': key(index) },
          ),
        ),
      );
    expect(
      tally([...(await renew((index) => `k${index}`)), ...(await renew(() => 'same'))]),
    ).toEqual({ 200: 100 });
    expect((await api.data(`GET ${path}`)).expires_at).toBe('2100-02-21T00:00:00.000Z');
  });

  test('create: one idempotency key issues one license', async () => {
    const { policy, product } = await api.issue();
    const body = { product_id: product.id, policy_id: policy.id };
    const answers = await Promise.all(
      times(50, (index) =>
        both[index % 2]!.send('POST /licenses', body, { 'idempotency-key': 'order-1' }),
      ),
    );
    expect(tally(answers)).toEqual({ 201: 50 });
    expect(new Set(answers.map(({ data }) => data.license_key)).size).toBe(1);
    expect(await api.all(`/licenses?policy_id=${policy.id}`)).toHaveLength(2);
  });
});

test('a suspension is seen by the very next request, on every process', async () => {
  const { key, path } = await api.issue();
  for (let round = 0; round < 10; round++) {
    const everywhere = async () =>
      tally(await Promise.all(both.map((one) => one.app(key)('validate', machine(0)))));
    expect(await everywhere()).toEqual({ 200: 2 });
    await both[round % 2]!.data(`POST ${path}/suspend`);
    expect(await everywhere()).toEqual({ '403 LICENSE_INACTIVE suspended': 2 });
    await both[round % 2]!.data(`POST ${path}/reinstate`);
  }
});

test('a revocation amid activations leaves no seat taken', async () => {
  const { key, path } = await api.issue({ policy: { max_activations: 0 } });
  await Promise.all([rush(key, 'activate', machine), api.data(`POST ${path}/revoke`)]);
  expect((await api.data(`GET ${path}`)).active_device_count).toBe(0);
});

test('a locked license makes its requests wait, and holds up no other', async () => {
  const busy = await api.issue({ policy: { max_activations: 0 } });
  const other = await api.issue();
  await withConnection(server.databaseUrl, async (client) => {
    await client.query('BEGIN');
    await client.query('SELECT FROM licenses WHERE id = $1 FOR UPDATE', [busy.license.id]);
    const waiting = rush(busy.key, 'activate', machine);
    const blocked =
      "SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()";
    await expect.poll(async () => (await server.sql(blocked)).length, { timeout: 30_000 }).toBe(2);
    expect((await other.app('activate', machine(0))).outcome).toBe('200');
    await client.query('COMMIT');
    expect(tally(await waiting)).toEqual({ 200: 50 });
  });
});

test('a reader of the event feed misses nothing when changes commit out of order', async () => {
  const [latest] = await api.data('GET /events?limit=1');
  await withConnection(server.databaseUrl, async (slow) => {
    await slow.query('BEGIN');
    await slow.query(`INSERT INTO events (vendor_id, event_type, actor_type, actor_id, resource_type)
                      SELECT id, 'product.updated', 'system', 'slow', 'product' FROM vendors`);
    await api.data('POST /products', { name: 'Quick' });
    const [quick, ...more] = await both[1]!.data(`GET /events?after=${latest.sequence}`);
    expect([quick.event_type, more]).toEqual(['product.created', []]);
    await slow.query('COMMIT');
    expect(await api.data(`GET /events?after=${quick.sequence}`)).toMatchObject([
      { actor_id: 'slow' },
    ]);
  });
});

test('a reader that follows the feed during a rush sees every event once', async () => {
  let after = (await api.data('GET /events?limit=1'))[0].sequence;
  const seen: string[] = [];
  let writing = true;
  const writes = Promise.all(
    times(60, (index) => both[index % 2]!.data('POST /customers', { name: `C${index}` })),
  ).finally(() => (writing = false));
  for (let last = false, turn = 0; !last; turn++) {
    last = !writing;
    for (const event of await both[turn % 2]!.data(`GET /events?after=${after}&limit=200`)) {
      expect(event.sequence).toBe(++after);
      seen.push(event.resource_id);
    }
  }
  expect(seen.sort()).toEqual((await writes).map(({ id }) => id).sort());
});
