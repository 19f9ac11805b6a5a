// Some rules are written twice, in code and in SQL. These tests hold the two equal.
import { versionSortKey } from '@licet/sdk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnose } from '@/components/dashboard/licenses/diagnose';
import { ids, inDays, unique } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { holdingSeat, holdingSeatSql, holdsSeat } from '@/lib/licensing/devices/seats';
import { DETAILED_STATUSES, LICENSE_STATUSES } from '@/lib/licensing/model/status';
import { database } from '@/lib/platform/database';

const { server, api } = await startInProcess();

/** Half days, so that nothing changes its status while the test runs. */
const someDay = fc.option(fc.integer({ min: -9, max: 2 }).map((days) => inDays(days + 0.5)));
const draw = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number) =>
  fc.sample(arbitrary, { seed: 2026, numRuns });

const { product } = await api.issue();
const policies: any[] = [];
for (const [grace_period_days, degraded_period_days] of [
  [0, 0],
  [3, 0],
  [0, 2],
  [2, 4],
]) {
  const fields = { grace_period_days, degraded_period_days, require_payment: policies.length < 2 };
  const policy = { name: unique('Plan'), license_type: 'subscription', ...fields };
  policies.push(await api.data(`POST /products/${product.id}/policies`, policy));
}

const drawn = fc.record({
  policy: fc.constantFrom(...policies),
  expires_at: someDay,
  isEarly: fc.constantFrom(true, false, false, false),
  hold: fc.constantFrom('suspend', 'revoke', ...Array(6).fill(undefined)),
  subscription: fc.option(
    fc.record({
      external_system: fc.constantFrom('stripe', 'paddle'),
      status: fc.constantFrom('active', 'trialing', 'past_due', 'canceled'),
      cancel_at_period_end: fc.boolean(),
    }),
    { freq: 3 },
  ),
});

const keys = new Map<string, string>();
for (const { policy, expires_at, isEarly, hold, subscription } of draw(drawn, 80)) {
  const period = { current_period_start: inDays(-40), current_period_end: expires_at ?? inDays(9) };
  const fields = { ...subscription, ...period, external_id: unique('sub') };
  const sold =
    subscription && (await api.data(`POST /products/${product.id}/subscriptions`, fields));
  const { license, key, path } = await api.issueUnder(policy, { subscription_id: sold?.id });
  const starts_at = isEarly && !expires_at ? inDays(1) : null;
  const dates = 'UPDATE licenses SET starts_at = $2, expires_at = $3 WHERE id = $1';
  await server.sql(dates, [license.id, starts_at, expires_at]);
  if (hold) await api.data(`POST ${path}/${hold}`);
  keys.set(license.id, key);
}
const licenses = await api.all('/licenses');

test.each(LICENSE_STATUSES)('the filter for %s finds the licenses that show it', async (status) => {
  const showing = licenses.filter((license) => license.status === status);
  expect(showing.length).toBeGreaterThan(0);
  expect(ids(await api.all(`/licenses?status=${status}`))).toEqual(ids(showing));
});

test.each(DETAILED_STATUSES)('the filter for %s agrees with the badge', async (status) => {
  const showing = licenses.filter((license) => license.detailed_status === status);
  expect(showing.length).toBeGreaterThan(0);
  expect(ids(await api.all(`/licenses?detailed_status=${status}`))).toEqual(ids(showing));
});

test('staff are told that every app is refused exactly when the runtime refuses', async () => {
  const others = { product, features: [], hasWaitingDevice: false, hasBlacklistedDevice: false };
  for (const license of licenses.filter(({ id }) => keys.has(id))) {
    const policy = policies.find(({ id }) => id === license.policy_id);
    const [gravest] = diagnose({ license, policy, ...others });
    const { status } = await api.app(keys.get(license.id)!)('activate', { fingerprint: 'laptop' });
    expect(gravest!.tone === 'bad', JSON.stringify(license)).toBe(status >= 300);
  }
});

test('code, Prisma, SQL and the reports count the same seats', async () => {
  const customer = await api.data('POST /customers', { name: 'Example Works' });
  const { license, app } = await api.issue({
    policy: { max_activations: 0 },
    license: { customer_id: customer.id },
  });
  const state = fc.constantFrom('active', 'active', 'active', 'pending', 'deactivated', 'floating');
  const soon = fc.constantFrom(null, inDays(-1), inDays(1));
  for (const [index, seat] of draw(fc.tuple(state, soon, soon), 40).entries()) {
    await app('activate', { fingerprint: `${index}`, hostname: `${index}` });
    await server.sql(
      `UPDATE devices SET state = $3, seat_expires_at = $4, file_until = $5
       WHERE license_id = $1 AND hostname = $2`,
      [license.id, `${index}`, ...seat],
    );
  }

  const now = new Date();
  const find = (where = {}) =>
    database().device.findMany({
      where: { license_id: license.id, ...where },
      orderBy: { id: 'asc' },
    });
  const seated = (await find()).filter((device) => holdsSeat(device, now));
  expect(seated.some(({ seat_expires_at }) => seat_expires_at && seat_expires_at < now)).toBe(true);
  expect(ids(await find(holdingSeat(now)))).toEqual(ids(seated));
  const inSql = `SELECT id FROM devices d WHERE license_id = $1 AND ${holdingSeatSql('d')} ORDER BY id`;
  expect(ids(await server.sql(inSql, [license.id]))).toEqual(ids(seated));
  for (const report of ['license-audit', 'customer-summary']) {
    const [row] = await api.data(`GET /reports/${report}?license_id=${license.id}`);
    expect(row.active_device_count, report).toBe(seated.length);
  }
});

test('code and SQL put versions in the same order', async () => {
  const piece = fc.constantFrom(
    ...'0 1 2 10 007 . . . - + v rc X _ é ٣'.split(' '),
    '9'.repeat(15),
  );
  const versions = draw(fc.string({ unit: piece, maxLength: 10, size: 'max' }), 2000);
  const rows = await server.sql(
    'SELECT version, version_sort_key(version) AS key FROM unnest($1::text[]) version',
    [versions],
  );
  for (const { version, key } of rows)
    expect(key ?? undefined, version).toBe(versionSortKey(version));
});

test.each([
  ['3.0.0-rc.1', '3.0.0', ['3.0.0-rc.1', '3.0.0-rc.2'], ['3.0.0', 'v3.0', '3.0.1', '4.0.0']],
  ['2.2.0.10', '2.2.0.20', ['2.2.0.9', '2.2.0.10', '2.2.0.19'], ['2.2.0.20', '2.2.0.100', '2.2.1']],
])('maintenance that ends between %s and %s', async (early, late, covered, refused) => {
  const { product, app } = await api.issue({
    policy: { license_type: 'perpetual' },
    license: { maintenance_expires_at: '2026-06-30' },
  });
  const versions = `POST /products/${product.id}/versions`;
  await api.data(versions, { version: early, released_at: '2026-05-01' });
  await api.data(versions, { version: late, released_at: '2026-10-01' });
  for (const app_version of [...covered, ...refused])
    expect(
      (await app('validate', { fingerprint: 'laptop', app_version })).outcome,
      app_version,
    ).toBe(covered.includes(app_version) ? '200' : '403 VERSION_NOT_ENTITLED');
});
