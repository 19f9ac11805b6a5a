// Whatever changes a license, and however: the snapshot that the runtime reads equals one built afresh.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inDays, unique } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { systemContext } from '@/lib/api/context';
import { loadLicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { loadSnapshot } from '@/lib/runtime/load-snapshot';
import { withConnection } from '@/server/database/connect';
import { migrate } from '@/server/database/migrate';

const { server, api } = await startInProcess();

const sold = await api.issue({ features: ['export', 'sync'], policy: { max_activations: 0 } });
const product = `/products/${sold.product.id}`;
const features = Object.values(sold.features);
const policies = [
  sold.policy,
  await api.data(`POST ${product}/policies`, { name: 'Site', license_type: 'subscription' }),
];
const sale = () => ({ external_system: 'shop', external_id: unique('sale') });
const period = { current_period_start: inDays(-9), current_period_end: inDays(9) };
const addCustomer = () => api.data('POST /customers', { name: unique('Initech') });
const customers = [await addCustomer(), await addCustomer()];
const order = await api.data(`POST ${product}/orders`, { ...sale(), status: 'paid' });
const subscription = await api.data(`POST ${product}/subscriptions`, {
  ...sale(),
  ...period,
  status: 'active',
});

async function expectFresh() {
  const keys = await server.sql(
    'SELECT key_hash, vendor_id, license_id, retired FROM license_keys',
  );
  const compare = async ({ key_hash, vendor_id, license_id, retired }) =>
    expect((await loadSnapshot({ key_hash }))!.snapshot).toEqual(
      retired ? null : await loadLicenseSnapshot(systemContext(vendor_id), license_id),
    );
  await Promise.all(keys.map(compare));
}

const licenses = [sold, await api.issueUnder(sold.policy)].map(({ license, key }) => ({
  id: license.id,
  key,
}));
const pick = <T>(items: T[], n: number) => items[n % items.length]!;
const license = (n: number) => pick(licenses, n >> 3);
const path = (n: number) => `/licenses/${license(n).id}`;
const links = (n: number) =>
  pick(
    [
      { customer_id: pick(customers, n >> 2).id },
      { order_id: order.id },
      { subscription_id: subscription.id },
    ],
    n,
  );

/** Says whether the change was made. Many are refused, such as any of a revoked license. */
const send = async (route: string, body: unknown = {}) =>
  (await api.send(route, body)).status < 300;
const sql = (text: string, ...values: unknown[]) => server.sql(text, values).then(() => true);

async function issue(n: number) {
  const { license, key } = await api.issueUnder(pick(policies, n), links(n));
  return licenses.push({ id: license.id, key }) > 0;
}

async function consume(n: number) {
  const app = api.app(license(n).key);
  await app('activate', { fingerprint: 'desk' });
  return (
    (await app('consume', { fingerprint: 'desk', feature_code: 'export', event_id: `${n}` }))
      .status === 200
  );
}

async function endLicense(n: number, route: (path: string) => string) {
  return send(route((await api.issueUnder(pick(policies, n))).path));
}

async function importRow(n: number) {
  const key = n % 2 ? license(n).key : `IMPORTED-KEY-${n}`;
  const file = `license_key,customer_name,max_activations\n${key},Imported ${n % 3},${1 + (n % 9)}`;
  const query = `policy_id=${sold.policy.id}`;
  const headers = { authorization: `Bearer ${server.adminToken}` };
  return (
    await fetch(`${server.url}/api/v1/imports?${query}`, { method: 'POST', headers, body: file })
  ).ok;
}

const CHANGES: Record<string, (n: number) => Promise<boolean>> = {
  issue,
  consume,
  importRow,
  edit: (n) => send(`PATCH ${path(n)}`, { expires_at: inDays(1 + n), metadata: { n, none: null } }),
  move: (n) => send(`PATCH ${path(n)}`, { policy_id: pick(policies, n).id }),
  link: (n) => send(`PATCH ${path(n)}`, links(n)),
  transfer: (n) => send(`POST ${path(n)}/transfer`, { customer_id: pick(customers, n).id }),
  hold: async (n) => (await send(`POST ${path(n)}/reinstate`)) || send(`POST ${path(n)}/suspend`),
  revoke: (n) => endLicense(n, (path) => `POST ${path}/revoke`),
  remove: (n) => endLicense(n, (path) => `DELETE ${path}`),
  replaceKey: (n) => endLicense(n, (path) => `POST ${path}/replace-key`),
  customer: (n) => send(`PATCH /customers/${pick(customers, n).id}`, { email: `it@${n}.example` }),
  order: (n) => sql('UPDATE orders SET status = $1', pick(['paid', 'refunded'], n)),
  subscription: (n) => sql('UPDATE subscriptions SET current_period_end = $1', inDays(n)),
  policy: (n) =>
    send(`PATCH /policies/${pick(policies, n).id}`, {
      grace_period_days: n % 30,
      feature_ids: features.slice(0, 1 + (n % 2)).map(({ id }) => id),
    }),
  product: (n) => send(`PATCH ${product}`, { name: `Atlas ${n}` }),
  addFeature: (n) => send(`POST ${product}/features`, { name: `extra ${n}` }),
  editFeatures: () => sql('UPDATE features SET advanced = NOT advanced'),
  removeFeatures: () => sql("DELETE FROM features WHERE name LIKE 'extra%'"),
  override: (n) =>
    sql(
      `INSERT INTO license_features (vendor_id, license_id, feature_id, enabled, expires_at)
       SELECT vendor_id, $1, id, true, $2 FROM features
       ON CONFLICT (license_id, feature_id) DO UPDATE SET max_consumptions = $3`,
      ...[license(n).id, inDays(1 + n), 1000 + n],
    ),
  removeOverrides: (n) => sql('DELETE FROM license_features WHERE license_id = $1', license(n).id),
  editAll: (n) => sql('UPDATE licenses SET config = $1', { channel: `${n}` }),
};

test('snapshots stay true through random changes of every kind, three at a time', async () => {
  const names = Object.keys(CHANGES);
  const made = new Set<string>();
  const seeded = { seed: 2026, numRuns: 5 };
  const steps = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), seeded).flat();
  const numbers = fc.sample(fc.noBias(fc.nat(999)), { ...seeded, numRuns: steps.length });
  async function make(name: string) {
    // Raw SQL keeps to no order of locks, and may be the one that PostgreSQL ends a deadlock with.
    const done = await CHANGES[name]!(numbers.pop()!).catch((error) => {
      if (error.code !== '40P01') throw error;
    });
    if (done) made.add(name);
  }
  while (steps.length > 0) {
    await Promise.all(steps.splice(0, 3).map(make));
    await expectFresh();
  }
  expect([...made].sort()).toEqual(names.sort());
});

const LINK = 'UPDATE licenses SET customer_id = $1 WHERE id = $2';
const RENAME = 'UPDATE customers SET name = $2 WHERE id = $1';

test.each(['link', 'rename'])(
  'a customer is renamed as a license is linked to it: %s first',
  async (first) => {
    const [{ id }, { license }] = await Promise.all([addCustomer(), api.issueUnder(sold.policy)]);
    const changes: [string, string[]][] = [
      [LINK, [id, license.id]],
      [RENAME, [id, 'Initrode']],
    ];
    if (first === 'rename') changes.reverse();
    await withConnection(server.databaseUrl, async (client) => {
      await client.query('BEGIN');
      await client.query(...changes[0]!);
      const second = server.sql(...changes[1]!);
      const blocked =
        'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))';
      await expect
        .poll(async () => (await client.query(blocked)).rowCount, { timeout: 30_000 })
        .toBe(1);
      await client.query('COMMIT');
      await second;
    });
    await expectFresh();
  },
);

test('editing a policy writes no license, and an activation no snapshot', async () => {
  const { app } = await api.issueUnder(sold.policy);
  const rowVersions = () => server.sql('SELECT xmin::text FROM license_keys ORDER BY key_hash');
  const before = await rowVersions();
  await api.data(`PATCH /policies/${sold.policy.id}`, { name: 'Renamed' });
  expect((await app('activate', { fingerprint: 'new' })).data.license.plan.name).toBe('Renamed');
  expect(await rowVersions()).toEqual(before);
});

test('after an upgrade, snapshots and triggers are made anew', async () => {
  await server.sql(`
    COMMENT ON TABLE policy_snapshots IS 'of an older version';
    DROP FUNCTION licet_snapshot_licenses_of_customers CASCADE;
    UPDATE license_keys SET snapshot = NULL, policy_id = NULL; DELETE FROM policy_snapshots`);
  await migrate(server.databaseUrl);
  await server.sql("UPDATE customers SET name = name || ' Inc'");
  await expectFresh();
});
