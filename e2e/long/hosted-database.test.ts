// PostgreSQL as providers run it: with TLS, with a Data API beside it, and behind a pooler.
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { licetCommand } from '@/e2e/support/admin';
import { startApi } from '@/e2e/support/api';
import { createDatabase, createEmptyDatabase, sql } from '@/e2e/support/database';
import { temporaryFolder } from '@/e2e/support/embedded';
import { startOldestPostgres, startPgBouncer } from '@/e2e/support/services';
import { migrate } from '@/server/database/migrate';

const laptop = { fingerprint: 'laptop' };

const LIKE_SUPABASE = `CREATE ROLE anon; CREATE ROLE authenticated;
  ALTER DEFAULT PRIVILEGES FOR ROLE licet IN SCHEMA public GRANT ALL ON TABLES TO anon, authenticated`;
const OPEN_TABLES = `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND (
  has_table_privilege('anon', format('%I.%I', schemaname, tablename), 'SELECT, INSERT')
  OR has_table_privilege('authenticated', format('%I.%I', schemaname, tablename), 'SELECT, INSERT'))`;

async function serverOn(databaseUrl: string, env = {}) {
  const started = await startApi({ databaseUrl, env });
  onTestFinished(async () => void (await started.server.stop()));
  return started;
}

test("sslmode means what it means to PostgreSQL, and a Data API gets none of Licet's tables", async () => {
  const { url, certificate } = await startOldestPostgres(LIKE_SUPABASE);
  await sql(url, 'CREATE TABLE posts ()');
  const { server, api } = await serverOn(`${url}?sslmode=require`);
  expect((await (await api.issue()).app('activate', laptop)).outcome).toBe('200');
  const encrypted = `SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE usename = 'licet'`;
  expect(await server.sql(encrypted)).toEqual([{ ssl: true }]);

  await expect(migrate(`${url}?sslmode=verify-full`)).rejects.toThrow('as sslrootcert=');
  await expect(migrate(`${url}?sslrootcert=system`)).rejects.toThrow('self-signed');
  expect(await migrate(`${url}?sslmode=verify-ca&sslrootcert=${certificate}`)).toEqual([]);

  expect(await server.sql(OPEN_TABLES)).toEqual([{ tablename: 'posts' }]);
  const backup = join(temporaryFolder(), 'backup');
  expect(await licetCommand(server, 'backup', backup)).toMatchObject({ code: 0 });
  expect(await licetCommand(server, 'restore', backup, '--replace')).toMatchObject({ code: 0 });
  expect(await server.sql(OPEN_TABLES)).toEqual([{ tablename: 'posts' }]);
});

test('another schema is refused for a new database, and one that is in use still opens', async () => {
  const [empty, inUse] = [await createEmptyDatabase(), await createDatabase()];
  await expect(migrate(`${empty}&schema=licensing`)).rejects.toThrow('Remove ?schema=');
  expect(await sql(empty, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  expect(await migrate(`${inUse}&schema=licensing`)).toEqual([]);
  await sql(empty, 'CREATE SCHEMA AUTHORIZATION CURRENT_USER');
  await expect(migrate(empty)).rejects.toThrow('SET search_path = public');
});

test('a full pooler delays requests, and no connection is cut', async () => {
  const small = { 'default_pool_size = 50': 'default_pool_size = 2' };
  const pooler = await startPgBouncer(await createDatabase(), small);
  onTestFinished(async () => void (await pooler.stop()));
  const { server, api } = await serverOn(pooler.url, { LICET_DATABASE_CONNECTIONS: '12' });
  const { app } = await api.issue();

  await Promise.all([1, 2].map(() => sql(pooler.url, 'SELECT pg_sleep(8)')));
  expect(server.output()).not.toContain('does not answer');
  expect((await app('activate', laptop)).outcome).toBe('200');
});

test('a process keeps within the connections that it is given', async () => {
  const { server, api } = await serverOn(await createDatabase(), {
    LICET_DATABASE_CONNECTIONS: '12',
  });
  const sales = await Promise.all(Array.from({ length: 30 }, () => api.issue()));
  await Promise.all(sales.map(({ app }) => app('activate', laptop)));
  const [{ count }] = await server.sql(`SELECT count(*)::int FROM pg_stat_activity
    WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`);
  expect(count).toBeLessThanOrEqual(12);
});
