// How a restore gets a database to itself while Licet runs on it.
import type pg from 'pg';
import { APPLICATION_NAME } from '@/lib/platform/connection-pool';
import { hasCode } from '../system-error';

/** Shorter than PostgreSQL's wait before it looks for a deadlock, so the other side is what it ends. */
const ATTEMPT_MS = 200;
const PATIENCE_MS = 30_000;

async function tryLock(client: pg.Client, table: string): Promise<boolean> {
  try {
    await client.query(`SAVEPOINT attempt; LOCK ${table}; RELEASE attempt`);
    return true;
  } catch (error) {
    if (!hasCode(error, '55P03', '40P01')) throw error;
    await client.query('ROLLBACK TO attempt; RELEASE attempt');
    return false;
  }
}

/** Keeps everybody else out of these tables until the transaction ends. */
export async function lockTables(client: pg.Client, tables: string[]): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  await client.query(`SET LOCAL lock_timeout = ${ATTEMPT_MS}`);
  for (const table of tables) {
    while (!(await tryLock(client, table))) {
      if (Date.now() > deadline)
        throw new Error(`The table ${table} stays in use, perhaps by an import or an export`);
    }
  }
  await client.query('SET LOCAL lock_timeout = 0');
}

/**
 * Ends Licet's connections. Requests that wait on them were admitted on the old data, and are
 * answered 503 instead; statements that they have prepared name types that are gone.
 */
export async function endConnections(client: pg.Client): Promise<void> {
  await client.query(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
     WHERE datname = current_database() AND usename = current_user AND pid <> pg_backend_pid()
       AND (application_name = $1
            OR wait_event = 'relation' AND pg_backend_pid() = ANY(pg_blocking_pids(pid)))`,
    [APPLICATION_NAME],
  );
}
