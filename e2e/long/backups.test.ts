import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyLicenseFile } from '@licet/sdk';
import { expect, onTestFinished, test, vi } from 'vitest';
import { licetCommand } from '@/e2e/support/admin';
import { Api, startApi } from '@/e2e/support/api';
import { createDatabase, createEmptyDatabase, sql } from '@/e2e/support/database';
import { refusal, startLicet, temporaryFolder } from '@/e2e/support/embedded';
import { eventually, FAULT_TEST, startLoad, UNAVAILABLE } from '@/e2e/support/load';
import { ADMIN_TOKEN, SECRET } from '@/e2e/support/server';
import { findOwnObjects } from '@/server/database/own-objects';
import { checkBackup, restoreBackup } from '@/server/backup/restore-backup';
import { takeBackup } from '@/server/backup/take-backup';
import { withConnection } from '@/server/database/connect';
import { findRunningDatabase } from '@/server/data/embedded-database';
import { readMigrations, toMigration } from '@/server/database/migration-files';

vi.setConfig({ testTimeout: FAULT_TEST.timeout });

const OTHER_SECRET = 'another secret, of 32 characters or more';
const laptop = { fingerprint: 'laptop' };
const newFile = () => join(temporaryFolder(), 'licet.backup');
const external = (DATABASE_URL: string) => ({ DATABASE_URL, LICET_SECRET: SECRET });

const { server, api } = await startApi();
const sold = await api.issue({ license: { customer_name: 'Müller "&"\\. Söhne 株式会社' } });
await sold.app('activate', laptop);
const licenseFile = (await api.send(`GET ${sold.path}/file`)).text;
await server.sql(`SELECT graphile_worker.reschedule_jobs(ARRAY[id], attempts => 3)
  FROM graphile_worker.add_job('later', '{"to":"a\\nb"}', run_at => now() + '1 day', flags => '{lane}')`);
await server.stop();
const backup = join(process.env.TEST_FILES!, 'sample.backup');
await takeBackup(external(server.databaseUrl), backup);

async function expectSampleAt(url: string) {
  const restored = await Api.of({ url, adminToken: ADMIN_TOKEN });
  expect((await restored.app(sold.key)('validate', laptop)).outcome).toBe('200');
  const [{ public_key: publicKey }] = await restored.data('GET /system/public-keys');
  const verdict = await verifyLicenseFile(licenseFile, { publicKey, product: sold.product.code });
  expect(verdict.code).toBe('VALID');
  return restored;
}

/** Every row, index, constraint, trigger, sequence and job. */
async function contentsOf(url: string) {
  const tables = await sql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  const queries = [
    ...tables
      .filter(({ tablename }) => !['deployment', '_prisma_migrations'].includes(tablename))
      .map(({ tablename }) => `SELECT '${tablename}' || t::text FROM ${tablename} t`),
    "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'",
    "SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'",
    'SELECT tgname || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal',
    "SELECT sequencename || last_value FROM pg_sequences WHERE schemaname = 'public'",
    `SELECT (task_identifier, payload, j.run_at, j.attempts, j.max_attempts, j.flags)::text
     FROM graphile_worker.jobs j JOIN graphile_worker._private_jobs USING (id)`,
  ];
  return sql(url, `${queries.join(' UNION ALL ')} ORDER BY 1`);
}

test('a restore gives back every row, job and sequence, and leaves other tables alone', async () => {
  const url = await createEmptyDatabase();
  expect(await licetCommand({ env: external(url) }, 'restore', backup)).toMatchObject({ code: 0 });
  const original = await contentsOf(server.databaseUrl);
  expect(await contentsOf(url)).toEqual(original);

  await sql(url, "CREATE TABLE name AS SELECT 'mine' AS whose; DELETE FROM devices");
  await restoreBackup(external(url), await checkBackup(backup, SECRET), true);
  expect(await sql(url, 'SELECT whose FROM name')).toEqual([{ whose: 'mine' }]);
  await sql(url, 'DROP TABLE name');
  expect(await contentsOf(url)).toEqual(original);
});

test('a backup knows every table that the migrations make', async () => {
  const own = await withConnection(server.databaseUrl, (db) =>
    findOwnObjects(db, readMigrations()),
  );
  const others = await server.sql(
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> ALL($1)",
    [own.map(({ name }) => name)],
  );
  expect(others).toEqual([{ tablename: '_prisma_migrations' }]);
});

test('a vendor moves from an external database to the embedded one, and back while both run', async () => {
  const embedded = { LICET_DATA_DIR: join(temporaryFolder(), 'data') };
  const withoutSecret = await licetCommand({ env: embedded }, 'restore', backup);
  expect(withoutSecret.output).toMatch('Set LICET_BACKUP_SECRET');
  expect(existsSync(embedded.LICET_DATA_DIR)).toBe(false);
  const env = { ...embedded, LICET_BACKUP_SECRET: SECRET };
  expect(await licetCommand({ env }, 'restore', backup)).toMatchObject({ code: 0 });
  const licet = await startLicet(embedded);
  await expectSampleAt(licet.url);

  const load = await startLoad(licet.url);
  const acknowledged = [...load.ledger];
  const folder = temporaryFolder();
  expect(await licetCommand({ env: embedded }, 'backup', folder)).toMatchObject({ code: 0 });
  const file = join(folder, readdirSync(folder).join());
  expect(file).toMatch(/licet-\d{8}T\d{6}Z\.backup$/);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await load.audit((await findRunningDatabase(embedded.LICET_DATA_DIR))!)).toEqual([]);

  // This server has made a data key of its own, which it must not go on using.
  const target = await startApi({ secret: OTHER_SECRET });
  onTestFinished(async () => void (await target.server.stop()));
  await (await target.api.issue()).app('activate', laptop);
  const settings = {
    DATABASE_URL: target.server.databaseUrl,
    LICET_SECRET: OTHER_SECRET,
    LICET_BACKUP_SECRET: readFileSync(join(embedded.LICET_DATA_DIR, 'secret'), 'utf8').trim(),
  };
  expect(await licetCommand({ env: settings }, 'restore', file)).toEqual({
    code: 1,
    output: expect.stringMatching(/holds data\. Add --replace.*Nothing was restored\.$/),
  });
  expect(await licetCommand({ env: settings }, 'restore', file, '--replace')).toMatchObject({
    code: 0,
  });
  const restored = await expectSampleAt(target.server.url);
  for (const { id, seats } of acknowledged)
    expect((await restored.data(`GET /licenses/${id}`)).active_device_count).toBe(seats.length);
  // One moment: no use is in the ledger without being in its total.
  const [{ entries, total }] = await target.server.sql(`SELECT
    (SELECT sum(amount) FROM usage_entries) AS entries, (SELECT sum(total_consumptions) FROM license_features) AS total`);
  expect(entries).toBe(total);
  expect((await (await restored.issue()).app('activate', laptop)).outcome).toBe('200');
});

test('during a restore, a license that is in the backup is never refused', async () => {
  const live = await startApi();
  onTestFinished(async () => void (await live.server.stop()));
  const { app, policy } = await live.api.issue({ policy: { max_activations: 1000 } });
  await app('activate', laptop);
  const file = newFile();
  await takeBackup(external(live.server.databaseUrl), file);
  const afterwards = await live.api.issueUnder(policy);

  let restoring = true;
  const outcomes = new Set([UNAVAILABLE]);
  const visits = ['validate', 'activate', 'activate'].map(async (action) => {
    for (let n = 0; restoring && n < 450; n++) {
      const device = action === 'validate' ? laptop : { fingerprint: crypto.randomUUID() };
      outcomes.add((await app(action, device)).outcome);
    }
  });
  expect(await licetCommand(live.server, 'restore', file, '--replace')).toMatchObject({ code: 0 });
  restoring = false;
  await Promise.all(visits);
  expect([...outcomes].sort()).toEqual(['200', UNAVAILABLE]);
  await eventually(async () => (await app('validate', laptop)).outcome === '200');
  expect(await live.api.outcome(`GET ${afterwards.path}`)).toBe('404 NOT_FOUND');
});

test('a backup of an older schema is migrated, and one of a newer schema is refused', async () => {
  const next = toMigration('9999_next', 'ALTER TABLE customers RENAME code TO short_name');
  const url = await createDatabase();
  await restoreBackup(
    external(url),
    await checkBackup(backup, SECRET, [...readMigrations(), next]),
    false,
  );
  expect(await sql(url, 'SELECT short_name FROM customers')).toEqual(
    await server.sql('SELECT code AS short_name FROM customers'),
  );
  await expect(checkBackup(backup, SECRET, [])).rejects.toThrow('made by a newer Licet');

  const newer = /^The database belongs to a newer Licet.*9999_next/;
  expect(await refusal(external(url))).toMatch(newer);
  await expect(takeBackup(external(url), newFile())).rejects.toThrow(newer);
});

test('a restore that fails half-way changes nothing', async () => {
  const before = await contentsOf(server.databaseUrl);
  const migrations = [...readMigrations(), toMigration('9999_next', 'SELECT 1 / 0')];
  const checked = await checkBackup(backup, SECRET, migrations);
  await expect(restoreBackup(external(server.databaseUrl), checked, true)).rejects.toThrow(
    'division by zero. Nothing was restored.',
  );
  const stranger = { DATABASE_URL: server.databaseUrl, LICET_SECRET: OTHER_SECRET };
  await expect(restoreBackup(stranger, checked, true)).rejects.toThrow('LICET_SECRET is not the');
  expect(await contentsOf(server.databaseUrl)).toEqual(before);
});

test('a file that is cut off, damaged or something else is refused, as is a wrong secret', async () => {
  const [bytes, file] = [readFileSync(backup), newFile()];
  const faultOf = (content: Buffer | string) => {
    writeFileSync(file, content);
    return checkBackup(file, SECRET).then(() => 'accepted', String);
  };
  // From the start of the compressed data to its checksum.
  for (let at = bytes.length - 5; at > 30; at -= 97) {
    expect(await faultOf(bytes.subarray(0, at))).toMatch('is cut off');
    const flipped = Buffer.from(bytes);
    flipped[at]! ^= 0xff;
    expect(await faultOf(flipped)).toMatch(/is (damaged|cut off)/);
  }
  expect(await faultOf(`Licet backup 1\r\n${bytes.subarray(15)}`)).toMatch('as a binary file');
  expect(await faultOf('Licet backup 2\n')).toMatch('made by a newer Licet');
  expect(await faultOf(licenseFile)).toMatch('is not a file that "licet backup" wrote');
  expect(await faultOf('')).toMatch('is empty');
  await expect(checkBackup(backup, OTHER_SECRET)).rejects.toThrow('made under another secret');
});

test('a backup replaces no file, and is not taken with a wrong secret or to nowhere', async () => {
  expect((await licetCommand(server, 'backup', backup)).output).toMatch('exists already');
  const storage = external(server.databaseUrl);
  await expect(takeBackup({ ...storage, LICET_SECRET: OTHER_SECRET }, newFile())).rejects.toThrow(
    'LICET_SECRET is not the secret',
  );
  await expect(takeBackup(storage, `${newFile()}/file`)).rejects.toThrow('No backup was written');
  for (const url of [await createEmptyDatabase(), await createDatabase()])
    await expect(takeBackup(external(url), newFile())).rejects.toThrow('nothing to back up');
});
