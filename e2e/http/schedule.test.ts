import { afterAll, expect, test } from 'vitest';
import { inDays, startApi, unique } from '@/e2e/support/api';
import { furnishStripe, furnishWebhook } from '@/e2e/support/example-integrations';
import { jobsDone, runJob } from '@/e2e/support/jobs';
import { mailTo } from '@/e2e/support/mail';
import { startServer } from '@/e2e/support/server';
import { DUE_NOTICES } from '@/lib/app/schedule/announce-expiries';

const { server, api } = await startApi();
const twin = await startServer({ databaseUrl: server.databaseUrl });
afterAll(() => Promise.all([server.stop(), twin.stop()]));

/** Three sweeps at once, on two processes. */
const sweep = () => runJob(server, 'announce_expiries', 3);

/** A license that was issued a year ago. */
async function expiringIn(days: number, policy = {}) {
  const email = `${unique('owner')}@example.com`;
  const issued = await api.issue({ policy, license: { customer_email: email } });
  const move = (days: number) =>
    server.sql('UPDATE licenses SET expires_at = $2, created_at = $3 WHERE id = $1', [
      issued.license.id,
      inDays(days),
      inDays(-365),
    ]);
  const told = async () => {
    const events = await api.data(`GET /events?license_id=${issued.license.id}&actor_type=system`);
    const mails = await mailTo(server, email);
    return {
      events: events.map(({ event_type }: any) => event_type).reverse(),
      mails: mails.map(({ subject }) => /expire[sd]/.exec(subject)![0]),
    };
  };
  await move(days);
  return { ...issued, move, told };
}

const NOTHING = { events: [], mails: [] };

test('each expiry is announced once before, and once when the grace period is over', async () => {
  const { move, told } = await expiringIn(8, { grace_period_days: 2, degraded_period_days: 1 });
  await sweep();
  expect(await told()).toEqual(NOTHING);

  const warned = { events: ['license.expiring'], mails: ['expires'] };
  await move(6);
  await sweep();
  await sweep();
  expect(await told()).toEqual(warned);
  await move(-2.5);
  await sweep();
  expect(await told()).toEqual(warned);

  await move(-3.5);
  await sweep();
  await sweep();
  const ended = { events: ['license.expiring', 'license.expired'], mails: ['expires', 'expired'] };
  expect(await told()).toEqual(ended);

  await move(5);
  await sweep();
  expect((await told()).mails, 'a renewal starts afresh').toEqual([
    'expires',
    'expired',
    'expires',
  ]);
});

test('nothing is said of a license that is stopped, or whose end is old news', async () => {
  const [suspended, revoked, longGone] = [
    await expiringIn(30),
    await expiringIn(30),
    await expiringIn(-8),
  ];
  await api.data(`POST ${suspended.path}/suspend`);
  await api.data(`POST ${revoked.path}/revoke`);
  await Promise.all([suspended.move(1), revoked.move(-1)]);
  const { license } = await api.issue({ license: { expires_at: inDays(-1) } });
  await sweep();
  for (const { told } of [suspended, revoked, longGone]) expect(await told()).toEqual(NOTHING);
  expect(await api.data(`GET /events?license_id=${license.id}&actor_type=system`)).toEqual([]);
});

test('a policy sets how early its customers are told, or that they are not', async () => {
  const early = await expiringIn(20, { reminder_days: 30 });
  const silent = await expiringIn(-1, { reminder_days: 0 });
  await sweep();
  expect(await early.told()).toEqual({ events: ['license.expiring'], mails: ['expires'] });
  expect(await silent.told()).toEqual({ events: ['license.expired'], mails: [] });
});

test.each([
  [false, []],
  [true, ['expires']],
])(
  'with cancel_at_period_end %s, a subscriber is mailed %j',
  async (cancel_at_period_end, mails) => {
    const { product, path, move, told } = await expiringIn(30);
    const { id } = await api.data(`POST /products/${product.id}/subscriptions`, {
      ...{ external_system: 'shop', external_id: '1', status: 'active', cancel_at_period_end },
      ...{ current_period_start: inDays(-27), current_period_end: inDays(3) },
    });
    await api.data(`PATCH ${path}`, { subscription_id: id });
    await move(3);
    await sweep();
    expect(await told()).toEqual({ events: ['license.expiring'], mails });
  },
);

test('the schedules are registered once for both processes', async () => {
  const known = await server.sql('SELECT identifier FROM graphile_worker._private_known_crontabs');
  const names = known.map(({ identifier }) => identifier);
  expect(names).toEqual(
    expect.arrayContaining(['announce_expiries', 'clean_up', 'reconcile_stripe']),
  );
});

test.each([
  ['idempotency_keys', '23 hours', '25 hours'],
  ['webhook_deliveries', '29 days', '31 days'],
  ['stripe_events', '89 days', '91 days'],
])('%s are kept for %s and gone after %s', async (table, kept, gone) => {
  await furnishWebhook(api);
  await furnishStripe(api);
  await jobsDone(server);
  const leftAtAge = async (age: string) => {
    const all = await server.sql(
      `UPDATE ${table} SET created_at = now() - $1::interval RETURNING id`,
      [age],
    );
    await runJob(server, 'clean_up');
    return (await server.sql(`TABLE ${table}`)).length / all.length;
  };
  expect([await leftAtAge(kept), await leftAtAge(gone)]).toEqual([1, 0]);
});

/** The rows of `licenses` that a plan has looked at. */
function licensesRead(plan: any): number {
  const rows = plan['Actual Rows'] + (plan['Rows Removed by Filter'] ?? 0);
  const own = plan['Relation Name'] === 'licenses' ? rows * plan['Actual Loops'] : 0;
  return (plan.Plans ?? []).reduce((sum: number, inner: any) => sum + licensesRead(inner), own);
}

test('a sweep reads only the licenses that are near their end', async () => {
  const { policy } = await api.issue();
  // Their expiries lie evenly over four years, so a sweep concerns one in a hundred.
  await server.sql(
    `INSERT INTO licenses (id, vendor_id, product_id, policy_id, sealed_key, license_key_prefix,
       license_key_last4, domains, revision, expires_at, updated_at)
     SELECT 'lic_' || n, vendor_id, product_id, id, '', '', '', '{}', 1,
       now() + (n * 7919 % 1461 - 730) * interval '1 day', now()
     FROM generate_series(1, 5000) n, policies WHERE id = $1`,
    [policy.id],
  );
  await server.sql('ANALYZE');
  const { text, values } = DUE_NOTICES;
  const [explained] = await server.sql(`EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, values);
  expect(licensesRead(explained['QUERY PLAN'][0].Plan)).toBeLessThan(500);
});
