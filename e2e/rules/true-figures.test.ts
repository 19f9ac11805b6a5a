// Reports, exports and the overview say what the license's page says, and what really happened.
import { expect, test } from 'vitest';
import { inDays, unique } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';

const { server, api } = await startInProcess();
const newCustomer = (name: string) => api.data('POST /customers', { name: unique(name) });
const report = (kind: string, query: string) => api.data(`GET /reports/${kind}?${query}`);
const today = async (product: { id: string }) =>
  (await api.data(`GET /overview?days=2&product_id=${product.id}`)).days;

test('the audit, the CSV, the customers and the overview agree with the badges', async () => {
  const { id: customer_id } = await newCustomer('Globex');
  const { product, policy } = await api.issue({
    policy: { grace_period_days: 2, degraded_period_days: 2, require_payment: true },
    license: { customer_id },
  });
  const sale = { external_system: 'shop', external_id: '1', status: 'pending' };
  const order = await api.data(`POST /products/${product.id}/orders`, sale);
  const terms = {
    unpaid: { order_id: order.id },
    not_started: { starts_at: inDays(1) },
    grace_period: { expires_at: inDays(-1) },
    degraded: { expires_at: inDays(-3) },
    expired: { expires_at: inDays(-5) },
  };
  for (const [status, fields] of Object.entries(terms)) {
    const { license } = await api.issueUnder(policy, { customer_id, ...fields });
    expect(license.detailed_status).toBe(status);
  }
  const newestFirst = ['active', ...Object.keys(terms)].reverse();

  const audit = await report('license-audit', `product_id=${product.id}`);
  expect(audit.map((row: any) => row.detailed_status)).toEqual(newestFirst);
  const asked = { report_kind: 'licenses', format: 'csv', filters: { product_id: product.id } };
  const { id } = await api.data('POST /reports/exports', asked);
  const lines = (await api.send(`GET /reports/exports/${id}/download`)).text.trim().split(/\r?\n/);
  expect(lines.map((line) => line.split(',').at(-1))).toEqual(['detailed_status', ...newestFirst]);

  expect(await report('customer-summary', `customer_id=${customer_id}`)).toMatchObject([
    { license_count: 6, active_license_count: 3 },
  ]);
  expect((await today(product)).at(-1).active_licenses).toBe(3);
});

test('usage stays with whoever used it, by feature, and outlives its license', async () => {
  const [first, second] = [await newCustomer('First'), await newCustomer('Second')];
  const { product, path, app, license } = await api.issue({
    features: ['calls', 'megabytes'],
    license: { customer_id: first.id },
  });
  const subscription = await api.data(`POST /products/${product.id}/subscriptions`, {
    ...{ external_system: 'shop', external_id: '1', status: 'active' },
    ...{ current_period_start: inDays(-1), current_period_end: inDays(1) },
  });
  await api.data(`PATCH ${path}`, { subscription_id: subscription.id });
  const use = (feature_code: string, amount: number) =>
    app('consume', { fingerprint: 'a', feature_code, amount, event_id: unique('use') });
  await app('activate', { fingerprint: 'a' });
  await use('calls', 10);
  await use('megabytes', 500);
  await api.data(`POST ${path}/transfer`, { customer_id: second.id });
  await use('calls', 3);
  const ofProduct = `product_id=${product.id}`;
  expect((await report('license-audit', ofProduct))[0].consumed_by_feature).toEqual({ calls: 3 });

  for (const license_deleted of [false, true]) {
    if (license_deleted) await api.data(`DELETE ${path}`);
    const customers = await report('customer-summary', ofProduct);
    expect(customers.map((row: any) => [row.id, row.consumed_by_feature])).toEqual([
      [second.id, { calls: 3 }],
      [first.id, { calls: 10, megabytes: 500 }],
    ]);
    const entry = { customer_name: first.name, license_key_last4: license.license_key_last4 };
    expect(await report('usage-ledger', `customer_id=${first.id}`)).toMatchObject([
      { ...entry, amount: 500, license_deleted },
      { ...entry, amount: 10 },
    ]);
    expect(
      await report('usage-summary', `customer_id=${second.id}&group_by=license`),
    ).toMatchObject([
      { consumed: 3, license_key_last4: license.license_key_last4, license_deleted },
    ]);
    const total = { calls: 13, megabytes: 500 };
    const [settlement] = await report('subscription-settlement', ofProduct);
    expect(settlement.consumed_by_feature).toEqual(total);
    const days = await today(product);
    expect(days.reduce((sum: number, day: any) => sum + (day.usage.calls ?? 0), 0)).toBe(13);
    const uses = await api.data(`GET /activities?customer_id=${first.id}&feature_code=calls`);
    expect(uses).toMatchObject([{ amount: 10, customer_name: first.name }]);
  }
  expect(await server.sql('SELECT FROM licenses WHERE id = $1', [license.id])).toEqual([]);
});

test('a download is no change by staff', async () => {
  const { path, license } = await api.issue({ policy: { allow_unbound_files: true } });
  const changes = async () =>
    (await report('license-audit', `license_id=${license.id}`))[0].staff_changes;
  const before = await changes();
  await api.data(`GET ${path}/file`);
  expect(await changes()).toBe(before);
  await api.data(`POST ${path}/suspend`);
  expect(await changes()).toBe(before + 1);
});
