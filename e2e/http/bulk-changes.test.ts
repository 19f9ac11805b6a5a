import { afterAll, expect, test } from 'vitest';
import { DAY, ids, inDays, startApi, times } from '@/e2e/support/api';
import { hurryJobs, jobsDone } from '@/e2e/support/jobs';

const { server, api } = await startApi({ env: { LICET_RATE_LIMIT: '0' } });
afterAll(() => server.stop());

async function issueMany(count: number, fields: object) {
  const { product, policy, ...endless } = await api.issue();
  const many = await Promise.all(times(count, () => api.issueUnder(policy, fields)));
  const listed = (query = '') => api.all(`/licenses?product_id=${product.id}&limit=200${query}`);
  return { policy, endless, many, listed, filters: { product_id: product.id } };
}

async function finished({ id }: { id: string }) {
  await jobsDone(server);
  return api.data(`GET /bulk-changes/${id}`);
}

test('all 81 that match are renewed once, listed, exported and set back', async () => {
  const expires_at = inDays(10);
  const { policy, many, listed, ...made } = await issueMany(81, { expires_at });
  await api.issueUnder(policy, { expires_at: inDays(60) });
  const filters = { ...made.filters, expires: 'next_30_days' };
  expect(await api.data(`GET /license-count?${new URLSearchParams(filters)}`)).toEqual({
    count: 81,
  });

  const renewal = { action: 'renew', extend_by_days: 365, filters, expected_count: 81 };
  expect(await api.outcome('POST /bulk-changes', { ...renewal, expected_count: 50 })).toBe(
    '409 CONFLICT',
  );
  const [change, again] = await Promise.all(
    times(2, () => api.data('POST /bulk-changes', renewal, { 'idempotency-key': 'once' })),
  );
  expect(again.id).toBe(change.id);
  expect(await finished(change)).toMatchObject({ total: 81, changed: 81, waiting: 0 });

  const result = { bulk_change_id: change.id, bulk_outcome: 'changed' };
  const renewed = new Date(Date.parse(expires_at) + 365 * DAY).toISOString();
  const expiries = async () =>
    (await listed(`&bulk_change_id=${change.id}`)).map((one) => one.expires_at);
  expect(await expiries()).toEqual(times(81, () => renewed));
  const exported = await api.data('POST /reports/exports', {
    report_kind: 'licenses',
    filters: result,
  });
  expect(exported.row_count).toBe(81);
  const events = await api.all('/events?event_type=license.renewed&limit=200');
  expect(events.map(({ actor_type }) => actor_type)).toEqual(times(81, () => 'api_key'));

  await api.data(`POST ${many[0]!.path}/renew`, { extend_by_days: 1 });
  const undoing = await api.data(`POST /bulk-changes/${change.id}/undo`);
  expect(await finished(undoing)).toMatchObject({ changed: 80, skipped: 1 });
  expect((await expiries()).filter((expiry) => expiry === expires_at)).toHaveLength(80);
});

test('a license that refuses holds up no other, and says why', async () => {
  const { endless, many, listed } = await issueMany(3, { expires_at: inDays(10) });
  await api.data(`POST ${many[0]!.path}/revoke`);
  const license_ids = [endless, ...many].map(({ license }) => license.id);
  const change = await api.data('POST /bulk-changes', {
    action: 'renew',
    extend_by_days: 1,
    license_ids,
  });
  expect(change).toMatchObject({
    changed: 2,
    finished_at: expect.any(String),
    reasons: [
      { count: 1, reason: expect.stringContaining('revoked') },
      { count: 1, reason: 'This license never expires.' },
    ],
  });
  const skipped = await listed(`&bulk_change_id=${change.id}&bulk_outcome=skipped`);
  expect(ids(skipped).sort()).toEqual(license_ids.slice(0, 2).sort());
});

test("undoing a suspension lifts neither an earlier one nor Stripe's", async () => {
  const { many, listed, filters } = await issueMany(2, {});
  const [earlier, unpaid] = many.map(({ license }) => license.id);
  await api.data(`POST /licenses/${earlier}/suspend`);
  await server.sql(
    "UPDATE licenses SET suspended_at = now(), suspended_by = '{stripe}' WHERE id = $1",
    [unpaid],
  );
  const { id } = await api.data('POST /bulk-changes', { action: 'suspend', filters });
  await api.data(`POST /bulk-changes/${id}/undo`);
  expect(ids(await listed('&status=suspended')).sort()).toEqual([earlier, unpaid].sort());
  await api.data('POST /bulk-changes', { action: 'reinstate', filters });
  expect(ids(await listed('&status=suspended'))).toEqual([unpaid]);
});

test('a stop leaves the rest as they were', async () => {
  const { listed, filters } = await issueMany(24, {});
  // Holds the job back, as a busy queue would.
  await server.sql(`
    CREATE FUNCTION later() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN NEW.run_at := now() + interval '1 hour'; RETURN NEW; END $$;
    CREATE TRIGGER later BEFORE INSERT ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION later()`);
  const change = await api.data('POST /bulk-changes', { action: 'suspend', filters });
  await server.sql('DROP FUNCTION later CASCADE');
  expect(change).toMatchObject({ changed: 20, waiting: 5 });
  expect(await api.outcome(`POST /bulk-changes/${change.id}/undo`)).toBe('409 CONFLICT');

  await api.data(`POST /bulk-changes/${change.id}/stop`);
  await hurryJobs(server);
  expect(await finished(change)).toMatchObject({ changed: 20, skipped: 5, waiting: 0 });
  expect(await listed('&status=suspended')).toHaveLength(20);
});

test('a confined token changes only its own products, whatever the filters', async () => {
  const { listed, filters } = await issueMany(1, {});
  const { token } = await api.data('POST /api-keys', {
    name: 'Confined',
    product_ids: [filters.product_id],
  });
  const change = await api.as(token).data('POST /bulk-changes', { action: 'suspend', filters: {} });
  expect([change.total, (await listed('&status=suspended')).length]).toEqual([2, 2]);
});

test.each([
  [{ action: 'renew', filters: {} }, 'extend_by_days'],
  [{ action: 'suspend', filters: {}, extend_by_days: 1 }, 'extend_by_days'],
  [{ action: 'suspend' }, 'filters'],
  [{ action: 'suspend', filters: { bulk_outcome: 'skipped' } }, 'filters'],
])('%j is refused for %s', async (body, field) => {
  expect(await api.faultyFields('POST /bulk-changes', body)).toEqual([field]);
});
