// Fills the running server in LICET_DATA_DIR. A program of its own, since a process has one database.
import type pg from 'pg';
import { call } from '@/lib/api/call';
import { systemContext, type Context } from '@/lib/api/context';
import { numberEvents } from '@/lib/api/event-sequence';
import { hashLicenseKey, keyColumns } from '@/lib/licensing/model/license-key';
import { createFeature, createPolicy, createProduct } from '@/lib/app/operations';
import { closeDatabase, database } from '@/lib/platform/database';
import { newId } from '@/lib/platform/ids';
import { readSettings } from '@/lib/platform/settings';
import { withConnection } from '@/server/database/connect';
import { runCommand } from '@/server/run-command';
import { joinStorage } from '@/server/storage';
import { withTeardown } from '@/server/teardown';
import { fingerprintOf, keyOf, PRODUCT } from './sample';

const BATCH = 5000;

interface Catalog {
  vendor: string;
  product: string;
  policies: string[];
  metered: string;
}

async function createCatalog(ctx: Context): Promise<Catalog> {
  const { id } = await call(createProduct, ctx, { body: { name: 'Atlas', code: PRODUCT } });
  const params = { id };
  const features: string[] = [];
  for (const name of ['Export', 'Sync', 'Renders'])
    features.push((await call(createFeature, ctx, { params, body: { name } })).id);
  const policies: string[] = [];
  for (const name of ['Solo', 'Team', 'Site']) {
    const terms = { max_activations: 50, grace_period_days: 7, config: { channel: 'stable' } };
    const body = { name, license_type: 'subscription' as const, feature_ids: features, ...terms };
    policies.push((await call(createPolicy, ctx, { params, body })).id);
  }
  return { vendor: ctx.vendorId, product: id, policies, metered: features.at(-1) as string };
}

const GIVEN = `
  WITH given AS (
    SELECT *, 'lic_' || id AS license_id FROM json_to_recordset($1) AS (
      n int, id text, key_hash text, sealed_key text, license_key_last4 text, fingerprint text))`;

/** Each license has a customer, a device, a quota and the event of its creation. */
const INSERT_PARTS = `${GIVEN}, customers AS (
    INSERT INTO customers (id, vendor_id, name, code, email, updated_at)
    SELECT 'cus_' || id, $2, 'Example ' || n || ' Ltd', 'example-' || n, 'it@' || n || '.example', now()
    FROM given
  ), keys AS (
    INSERT INTO license_keys (key_hash, vendor_id, license_id) SELECT key_hash, $2, license_id FROM given
  ), devices AS (
    INSERT INTO devices (id, vendor_id, license_id, binding_kind, binding_key, fingerprint, components,
      hostname, os, ip_address, state, updated_at)
    SELECT 'dev_' || id, $2, license_id, 'hardware', fingerprint, fingerprint, '{}',
      'desk-' || n, 'linux', '127.0.0.1', 'active', now()
    FROM given
  ), quotas AS (
    INSERT INTO license_features (vendor_id, license_id, feature_id, enabled, max_consumptions, total_consumptions)
    SELECT $2, license_id, $4, true, 1000, n % 1000 FROM given
  )
  INSERT INTO events (vendor_id, sequence, event_type, actor_type, actor_id, resource_type, resource_id,
    product_id, license_id)
  SELECT $2, 1000 + n, 'license.created', 'system', 'seed', 'license', license_id, $3, license_id FROM given`;

/** Last, so that each snapshot is written once. */
const INSERT_LICENSES = `${GIVEN}
    INSERT INTO licenses (id, vendor_id, product_id, policy_id, customer_id, sealed_key, license_key_prefix,
      license_key_last4, expires_at, suspended_at, suspended_by, revoked_at, domains, revision,
      times_activated, updated_at)
    SELECT license_id, $2, $3, ($4::text[])[1 + n % 3], 'cus_' || id, sealed_key, 'ATLAS', license_key_last4,
      now() + CASE WHEN n % 60 = 0 THEN -30 - n % 301 ELSE 8 + n % 701 END * interval '1 day',
      CASE WHEN n % 60 = 20 THEN now() END,
      CASE WHEN n % 60 = 20 THEN '{staff}' ELSE '{}' END::"Suspender"[],
      CASE WHEN n % 60 = 40 THEN now() END, '{}', 1, 1, now()
    FROM given`;

async function rowOf(n: number): Promise<object> {
  const key = keyOf(n);
  const columns = { key_hash: await hashLicenseKey(key), ...(await keyColumns(key, '')) };
  return { n, id: newId('').slice(1), fingerprint: fingerprintOf(n), ...columns };
}

async function insertLicenses(client: pg.Client, catalog: Catalog, count: number): Promise<void> {
  // Checking each link would take most of the time.
  await client.query('SET session_replication_role = replica; SET synchronous_commit = off');
  const { vendor, product, policies, metered } = catalog;
  let inserting: Promise<unknown> | undefined;
  for (let from = 0; from < count; from += BATCH) {
    const numbers = Array.from({ length: Math.min(BATCH, count - from) }, (_, at) => from + at);
    const rows = JSON.stringify(await Promise.all(numbers.map(rowOf)));
    await inserting;
    inserting = client
      .query(INSERT_PARTS, [rows, vendor, product, metered])
      .then(() => client.query(INSERT_LICENSES, [rows, vendor, product, policies]));
  }
  await inserting;
  await client.query('VACUUM ANALYZE');
  await client.query('CHECKPOINT');
}

await runCommand(() =>
  withTeardown(async (teardown) => {
    const storage = await joinStorage(readSettings(process.env), teardown);
    Object.assign(process.env, storage);
    teardown.add(closeDatabase);
    if (await database().product.findFirst()) return;
    const catalog = await createCatalog(
      systemContext((await database().vendor.findFirstOrThrow()).id),
    );
    await numberEvents(catalog.vendor);
    const count = Number(process.argv[2]);
    await withConnection(storage.DATABASE_URL, (client) => insertLicenses(client, catalog, count));
  }),
);
