import { randomBytes } from 'node:crypto';
import { withConnection } from '@/server/database/connect';

export function sql<Row = any>(url: string, text: string, values?: unknown[]): Promise<Row[]> {
  return withConnection(url, async (client) => (await client.query(text, values)).rows);
}

/** The address of a new database on the run's PostgreSQL: migrated, unless `options` say otherwise. */
export async function createDatabase(options = 'TEMPLATE licet') {
  const url = new URL(process.env.TEST_TEMPLATE_URL!);
  const name = `test_${randomBytes(6).toString('hex')}`;
  url.pathname = 'postgres';
  await sql(url.href, `CREATE DATABASE ${name} ${options}`);
  url.pathname = name;
  return url.href;
}

export const createEmptyDatabase = () => createDatabase('TEMPLATE template0');

/** Ends a database's connections and refuses new ones. Gives the function that lets them in again. */
export async function cutOff(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const name = url.pathname.slice(1);
  url.pathname = 'postgres';
  await sql(url.href, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await sql(
    url.href,
    'SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1',
    [name],
  );
  return () => sql(url.href, `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
}
