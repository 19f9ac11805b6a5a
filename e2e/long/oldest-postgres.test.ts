import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { licetCommand } from '@/e2e/support/admin';
import { startApi } from '@/e2e/support/api';
import { createEmptyDatabase, sql } from '@/e2e/support/database';
import { temporaryFolder } from '@/e2e/support/embedded';
import { eventually, FAULT_TEST, startLoad } from '@/e2e/support/load';
import { startOldestPostgres } from '@/e2e/support/services';

const laptop = { fingerprint: 'laptop' };

async function serverOn(databaseUrl: string) {
  const started = await startApi({ databaseUrl });
  onTestFinished(async () => void (await started.server.stop()));
  return started;
}

test('PostgreSQL 15 is migrated, serves, and trades backups with 18', FAULT_TEST, async () => {
  const { url: databaseUrl } = await startOldestPostgres();
  expect((await sql(databaseUrl, 'SHOW server_version'))[0].server_version).toMatch(/^15\./);
  const old = await serverOn(databaseUrl);
  expect(old.server.output()).toContain('Applied migration 0001_init');
  expect(await (await startLoad(old.server.url)).audit(databaseUrl)).toEqual([]);
  const { key, path, app } = await old.api.issue({ license: { customer_name: 'Müller' } });
  expect((await app('activate', laptop)).outcome).toBe('200');
  // Jobs and batches fail only in the log.
  expect(old.server.output()).not.toMatch(/syntax error|does not exist/);

  const [from15, from18] = ['15', '18'].map((name) => join(temporaryFolder(), name));
  expect(await licetCommand(old.server, 'backup', from15)).toMatchObject({ code: 0 });
  const env = { DATABASE_URL: await createEmptyDatabase(), LICET_SECRET: old.server.secret };
  expect(await licetCommand({ env }, 'restore', from15)).toMatchObject({ code: 0 });
  const { api } = await serverOn(env.DATABASE_URL);
  expect((await api.app(key)('validate', laptop)).outcome).toBe('200');

  await api.data(`POST ${path}/suspend`);
  expect(await licetCommand({ env }, 'backup', from18)).toMatchObject({ code: 0 });
  expect(await licetCommand(old.server, 'restore', from18, '--replace')).toMatchObject({ code: 0 });
  await eventually(async () => (await app('validate', laptop)).status !== 503);
  expect((await app('validate', laptop)).outcome).toBe('403 LICENSE_INACTIVE suspended');
  expect((await old.api.data(`GET ${path}`)).customer_name).toBe('Müller');
});
