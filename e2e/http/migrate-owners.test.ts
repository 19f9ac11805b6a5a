import pg from 'pg';
import { expect, test } from 'vitest';
import { createEmptyDatabase } from '@/e2e/support/database';
import { migrate } from '@/server/database/migrate';
import { readMigrations } from '@/server/database/migration-files';

test('transfers made by 0.1.0 lose their leftovers, and usage goes to its owner at the time', async () => {
  const url = await createEmptyDatabase();
  const migrations = readMigrations();
  await migrate(url, migrations.slice(0, 4));
  const client = new pg.Client(url);
  await client.connect();
  // The records that these rows point at play no part.
  await client.query(`
    SET session_replication_role = replica;
    INSERT INTO licenses (id, customer_id, customer_name, customer_email, times_transferred, vendor_id,
      product_id, policy_id, sealed_key, license_key_prefix, license_key_last4, revision, updated_at)
    SELECT *, 'ven', 'prod', 'pol', '', 'A', 'LAST', 1, now() FROM (VALUES
      ('by_email', 'old', 'Old', 'new@x', 1), ('by_name', 'old', 'New', 'old@x', 1),
      ('seats_only', 'old', 'Old', 'old@x', 1), ('edited_since', 'old', 'Old', 'new@x', 1),
      ('to_customer', 'new', NULL, NULL, 1), ('untouched', 'old', 'Old', 'old@x', 0)) licenses;
    INSERT INTO events (license_id, event_type, metadata, vendor_id, actor_type, actor_id, resource_type, created_at)
    SELECT id, 'license.' || type, metadata::jsonb, 'ven', 'system', '', 'license', '2026-02-01' FROM (VALUES
      ('by_email', 'transferred', '{"customer_email": "new@x"}'),
      ('by_name', 'transferred', '{"customer_name": "New"}'),
      ('seats_only', 'transferred', '{"reset_devices": true}'),
      ('edited_since', 'transferred', '{"customer_email": "new@x"}'),
      ('edited_since', 'updated', '{"customer_id": "old"}'),
      ('to_customer', 'consumed', '{}'),
      ('to_customer', 'transferred', '{"customer_id": "new", "previous_customer_id": "old"}')
    ) events (id, type, metadata);
    INSERT INTO usage_entries (id, created_at, vendor_id, license_id, feature_code, kind, amount)
    SELECT id, at::date, 'ven', 'to_customer', 'calls', 'consume', 1
    FROM (VALUES ('1', '2026-01-01'), ('2', '2026-03-01')) uses (id, at)`);

  await migrate(url, migrations);
  const rowsOf = async (text: string) => (await client.query({ text, rowMode: 'array' })).rows;
  const licenses = await rowsOf(
    'SELECT id, customer_id, customer_name, customer_email FROM licenses ORDER BY id',
  );
  const usage = await rowsOf('SELECT customer_id, product_id FROM usage_entries ORDER BY id');
  const events = await rowsOf(
    "SELECT customer_id FROM events WHERE license_id = 'to_customer' ORDER BY id",
  );
  await client.end();

  expect(licenses).toEqual([
    ['by_email', null, null, 'new@x'],
    ['by_name', null, 'New', null],
    ['edited_since', 'old', null, 'new@x'],
    ['seats_only', 'old', 'Old', 'old@x'],
    ['to_customer', 'new', null, null],
    ['untouched', 'old', 'Old', 'old@x'],
  ]);
  expect(usage).toEqual([
    ['old', 'prod'],
    ['new', 'prod'],
  ]);
  expect(events).toEqual([['old'], ['new']]);
});
