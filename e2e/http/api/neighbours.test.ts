// What one vendor does must not cost the others. `npm run bench neighbours` has the times.
import { hash } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { Api, startApi, tally, times } from '@/e2e/support/api';
import { createDatabase } from '@/e2e/support/database';
import { addVendor } from '@/e2e/support/second-vendor';
import { startWire } from '@/e2e/support/wire';
import { withConnection } from '@/server/database/connect';

const RATE_LIMIT = 300;
const databaseUrl = await createDatabase();
const wire = await startWire(databaseUrl);
const env = { LICET_RATE_LIMIT: `${RATE_LIMIT}` };
const { server, api } = await startApi({ databaseUrl: wire.url, env });
afterAll(async () => {
  await server.stop();
  wire.close();
});

const machine = { fingerprint: 'desk' };
const patiently = { timeout: 60_000 };
const waitingForLocks = async () =>
  (
    await server.sql(
      "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
    )
  ).length;

const partsOf = (n: number | string) =>
  [`mac ${n}`, 'one CPU for all', `disk ${n}`, `board ${n}`].map((part) => hash('sha256', part));

async function fleetOf(size: number) {
  const sale = await api.issue({ policy: { max_activations: 0, fingerprint_match_threshold: 2 } });
  await server.sql(
    `INSERT INTO devices (id, vendor_id, license_id, binding_kind, binding_key, fingerprint, components, state, updated_at)
     SELECT id || n, vendor_id, id, 'hardware', key, key, string_to_array(key, '|'), 'active', now()
     FROM licenses, unnest($2::text[]) WITH ORDINALITY fleet(key, n) WHERE id = $1`,
    [sale.license.id, times(size, (n) => partsOf(n).join('|'))],
  );
  return sale;
}

/** How many rows and index entries the search for a device that was never seen reads. */
function readsForNewDevice(licenseId: string) {
  return withConnection(databaseUrl, async (client) => {
    const one = async (text: string, values?: unknown[]) =>
      (await client.query(text, values)).rows[0];
    const { name } = await one(
      "SELECT proname AS name FROM pg_proc WHERE proname LIKE 'licet_full_look_up%'",
    );
    const { key_hash } = await one('SELECT key_hash FROM license_keys WHERE license_id = $1', [
      licenseId,
    ]);
    const parts = partsOf('new');
    const query = { key_hash, kind: 'hardware', key: parts.join('|'), parts };
    await client.query('BEGIN');
    await client.query(`SELECT ${name}($1)`, [JSON.stringify([query])]);
    const { reads } = await one(
      "SELECT sum(pg_stat_get_xact_tuples_returned(oid))::int AS reads FROM pg_class WHERE relname LIKE 'device%'",
    );
    return reads as number;
  });
}

test('a new device is looked for as cheaply in a large fleet with one CPU as in a small one', async () => {
  // The planner has only seen licenses with one device each, and no parts.
  const { license } = await api.issue();
  await server.sql(`
    CREATE TEMPORARY TABLE copies ON COMMIT DROP AS SELECT l.*, n FROM licenses l, generate_series(1, 500) n WHERE id = '${license.id}';
    INSERT INTO licenses SELECT copy.* FROM copies c, jsonb_populate_record(NULL::licenses, to_jsonb(c) || jsonb_build_object('id', id || n)) copy;
    INSERT INTO devices (id, vendor_id, license_id, binding_kind, binding_key, fingerprint, state, updated_at)
    SELECT id || n, vendor_id, id || n, 'hardware', md5(id || n), md5(id || n), 'active', now() FROM copies;
    ANALYZE`);
  const [small, large] = [await fleetOf(200), await fleetOf(3000)];
  const [mac, cpu] = partsOf('other');
  const repaired = [mac, cpu, partsOf(2500)[2], ''].join('|');
  const { data } = await large.app('validate', { fingerprint: repaired });
  expect(data.device_id).toBe(`${large.license.id}2501`);

  for (const statistics of ['SELECT', 'ANALYZE']) {
    await server.sql(statistics);
    const few = await readsForNewDevice(small.license.id);
    expect(few).toBeGreaterThan(0);
    expect(few).toBeLessThan(200);
    expect(await readsForNewDevice(large.license.id)).toBeLessThan(2 * few);
  }
});

test("a search that hangs, and a vendor's changes that wait, hold up no other vendor", async () => {
  const other = await Api.of({ ...server, adminToken: await addVendor(server, 'Quiet') });
  const quiet = await other.issue({ policy: { max_activations: 0 } });
  const { policy, app } = await api.issue({ policy: { max_activations: 0 } });
  const stuck = await Promise.all(times(20, () => api.issueUnder(policy)));
  await withConnection(databaseUrl, async (client) => {
    await client.query('BEGIN');
    await client.query('SELECT FROM licenses WHERE policy_id = $1 FOR UPDATE', [policy.id]);
    const waiting = stuck.map(({ app }) => app('activate', machine));
    await expect.poll(waitingForLocks, patiently).toBeGreaterThan(5);
    expect((await quiet.app('activate', machine)).outcome).toBe('200');

    await client.query('LOCK device_parts');
    waiting.push(...times(5, (n) => app('validate', { fingerprint: partsOf(n).join('|') })));
    await expect.poll(waitingForLocks, patiently).toBeGreaterThan(6);
    expect((await quiet.app('validate', machine)).outcome).toBe('200');
    await client.query('COMMIT');
    await Promise.all(waiting);
  });
});

test('a key over its rate limit costs no query', async () => {
  const { app } = await api.issue();
  const answers = await Promise.all(times(RATE_LIMIT + 1, () => app('check', machine)));
  expect(tally(answers)['429 RATE_LIMITED']).toBe(1);
  const sent = wire.overhear();
  expect(tally(await Promise.all(times(20, () => app('validate', machine))))).toEqual({
    '429 RATE_LIMITED': 20,
  });
  expect(sent.filter((text) => text.includes('look_up'))).toEqual([]);
});

test('a look-up that has timed out is cancelled in the database', async () => {
  const { app } = await api.issue();
  await withConnection(databaseUrl, async (client) => {
    await client.query('BEGIN; LOCK license_keys');
    expect((await app('validate', machine)).outcome).toBe('503 UNAVAILABLE');
    await expect.poll(waitingForLocks, patiently).toBe(0);
  });
});
