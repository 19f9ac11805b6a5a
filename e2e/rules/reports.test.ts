import { describe, expect, test } from 'vitest';
import { ids, inDays } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';

const { server, api } = await startInProcess();

const globex = await api.data('POST /customers', { name: 'Globex', email: 'it@globex.example' });
const idle = await api.data('POST /customers', { name: 'Initech' });
const atlas = await api.issue({
  features: ['render', 'print'],
  policy: { max_activations: 3 },
  license: { customer_id: globex.id, expires_at: '2099-01-01' },
});
const lapsed = await api.issueUnder(atlas.policy, {
  customer_id: globex.id,
  expires_at: '2020-01-01',
});
const other = await api.issue({ features: ['render'] });

const subscription = await api.data(`POST /products/${atlas.product.id}/subscriptions`, {
  customer_id: globex.id,
  external_system: 'shop',
  external_id: 'sub-1',
  status: 'active',
  current_period_start: inDays(-10),
  current_period_end: inDays(20),
});
await api.data(`PATCH ${atlas.path}`, { subscription_id: subscription.id });
for (const status of ['paid', 'fulfilled', 'refunded', 'pending'])
  await api.data(`POST /products/${atlas.product.id}/orders`, {
    subscription_id: subscription.id,
    external_system: 'shop',
    external_id: status,
    status,
  });

async function use({ app }: typeof atlas, feature_code: string, amount: number, at?: string) {
  const event_id = `use-${amount}`;
  await app('activate', { fingerprint: 'laptop' });
  await app('consume', { fingerprint: 'laptop', feature_code, amount, event_id });
  if (at)
    await server.sql('UPDATE usage_entries SET created_at = $1 WHERE event_id = $2', [
      at,
      event_id,
    ]);
}
await use(atlas, 'render', 1, '2024-03-01T09:10:00Z');
await use(atlas, 'render', 2, '2024-03-01T23:59:59Z');
await use(atlas, 'print', 4, '2024-03-02T00:00:00Z');
await use(atlas, 'render', 8);
await use(other, 'render', 16, '2024-03-01T09:50:00Z');
await api.data(`POST ${atlas.path}/usage/reset`, { feature_code: 'print', reset_consumed: true });

const pick = async (path: string, ...fields: string[]) =>
  (await api.all(path)).map((row) => fields.map((field) => row[field]));

describe('the usage ledger', () => {
  test.each([
    ['', [-4, 16, 8, 4, 2, 1]],
    ['from=2024-03-02&to=2024-03-02', [4]],
    ['to=2024-03-01', [16, 2, 1]],
    ['to=2024-03-01T09:30:00Z', [1]],
    [`product_id=${other.product.id}`, [16]],
    [`customer_id=${globex.id}&feature_code=render`, [8, 2, 1]],
    [`license_id=${lapsed.license.id}`, []],
  ])('filtered by "%s"', async (query, amounts) => {
    expect((await pick(`/reports/usage-ledger?limit=2&${query}`, 'amount')).flat()).toEqual(
      amounts,
    );
  });
});

describe('the usage summary', () => {
  const march = '/reports/usage-summary?to=2024-03-31&limit=1';

  test('adds up each feature by the day', async () => {
    expect(await pick(march, 'bucket_start', 'feature_code', 'consumed', 'event_count')).toEqual([
      ['2024-03-02T00:00:00.000Z', 'print', 4, 1],
      ['2024-03-01T00:00:00.000Z', 'render', 19, 3],
    ]);
  });

  test('adds up by the hour and by several groups', async () => {
    const path = `${march}&bucket=1h&group_by=customer,feature_code&feature_code=render`;
    expect((await pick(path, 'bucket_start', 'consumed', 'customer_name')).sort()).toEqual([
      ['2024-03-01T09:00:00.000Z', 1, 'Globex'],
      ['2024-03-01T09:00:00.000Z', 16, undefined],
      ['2024-03-01T23:00:00.000Z', 2, 'Globex'],
    ]);
  });

  test('keeps adjustments apart from use', async () => {
    const path = '/reports/usage-summary?from=2025-01-01&feature_code=print';
    expect(await pick(path, 'consumed', 'adjusted')).toEqual([[0, -4]]);
  });
});

test('the license audit has the state of now, and the counts of the period', async () => {
  const path = `/reports/license-audit?customer_id=${globex.id}`;
  const fields = ['id', 'status', 'active_device_count', 'seat_limit', 'activations', 'consumed'];
  expect(await pick(path, ...fields)).toEqual([
    [lapsed.license.id, 'expired', 0, 3, 0, 0],
    [atlas.license.id, 'active', 1, 3, 1, 15],
  ]);
  expect(await pick(`${path}&from=2025-01-01`, 'consumed')).toEqual([[0], [8]]);
});

test('the customer summary counts licenses, seats and usage', async () => {
  expect(await api.all('/reports/customer-summary')).toMatchObject([
    { id: idle.id, license_count: 0, consumed: 0 },
    {
      id: globex.id,
      license_count: 2,
      active_license_count: 1,
      active_device_count: 1,
      next_expiry_at: '2099-01-01T23:59:59.999Z',
      consumed: 15,
    },
  ]);
});

test('a settlement covers the current period unless another is asked for', async () => {
  const path = '/reports/subscription-settlement';
  const fields = ['license_count', 'paid_order_count', 'refunded_order_count', 'consumed'];
  expect(await pick(path, ...fields)).toEqual([[1, 2, 1, 8]]);
  expect(await pick(`${path}?from=2024-03-01&to=2024-03-31`, ...fields)).toEqual([[1, 0, 0, 7]]);
  expect(await api.all(`${path}?license_id=${lapsed.license.id}`)).toEqual([]);
});

test('activities are about the business, and page without a gap', async () => {
  await api.data('POST /api-keys', { name: 'Private matter' });
  const all = await api.all('/activities?limit=3');
  expect(all).toEqual(await api.data('GET /activities?limit=200'));
  expect(all.map(({ resource_type }) => resource_type)).not.toContain('api_key');
  const path = `/activities?customer_id=${globex.id}&feature_code=print`;
  expect(await pick(path, 'event_type', 'amount')).toEqual([
    ['license.usage_adjusted', undefined],
    ['license.consumed', 4],
  ]);
});

test('a confined token sums only its products, and sees only their customers', async () => {
  const fields = { name: 'Confined', scopes: ['report:read'], product_ids: [other.product.id] };
  const confined = api.as((await api.data('POST /api-keys', fields)).token);
  expect(await confined.all('/reports/usage-summary')).toMatchObject([{ consumed: 16 }]);
  expect(await confined.all('/reports/customer-summary')).toEqual([]);
  expect(ids(await confined.all('/reports/license-audit'))).toEqual([other.license.id]);
});
