import type pg from 'pg';
import { reasonOf } from '../system-error';
import { withConnection } from './connect';
import { checkSchema, closeToDataApi } from './hosted';
import { migrateQueue } from './migrate-queue';
import { type Migration, readMigrations } from './migration-files';
import { keepSnapshots } from './snapshot-triggers';

const OLDEST_POSTGRESQL = 15;

/** The number that Prisma's own tools lock, so that they and Licet take turns too. */
const MIGRATION_LOCK = 72_707_369;

export const LEDGER = '_prisma_migrations';

/** The ledger has the shape that Prisma's own tools expect. */
const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS ${LEDGER} (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/**
 * Brings a database up to date and returns the names of the migrations it applied.
 * Any number of processes may call it at once. Given migrations of its own, it applies only those.
 */
export function migrate(url: string, given?: Migration[]): Promise<string[]> {
  const migrations = given ?? readMigrations();
  return withConnection(url, async (client) => {
    await checkServer(client);
    await checkSchema(client, url, LEDGER);
    const applied: string[] = [];
    for (;;) {
      await beginMigrating(client);
      const present = await appliedMigrations(client, migrations);
      const next = migrations.find((migration) => !present.includes(migration));
      await (next ? apply(client, next) : migrateQueue(url));
      if (!next && !given) await keepSnapshots(client, migrations);
      // Also when nothing is new: the tables may be older than this rule, or granted again since.
      await protectTables(client, migrations);
      await client.query('COMMIT');
      if (!next) return applied;
      applied.push(next.name);
    }
  });
}

export function protectTables(client: pg.Client, migrations: Migration[]): Promise<void> {
  return closeToDataApi(client, [...migrations, { sql: CREATE_LEDGER }]);
}

/** Opens a transaction in which nobody else changes the schema. */
export async function beginMigrating(client: pg.Client): Promise<void> {
  // The lock lasts as long as the transaction, so it also holds behind a connection pooler.
  await client.query('BEGIN ISOLATION LEVEL READ COMMITTED');
  await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
  await client.query(CREATE_LEDGER);
}

export async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ version: number; encoding: string }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS version,
            current_setting('server_encoding') AS encoding`,
  );
  for (const { version, encoding } of rows) {
    if (version < OLDEST_POSTGRESQL) {
      throw new Error(`Licet needs PostgreSQL ${OLDEST_POSTGRESQL} or later. This is ${version}.`);
    }
    if (encoding !== 'UTF8') {
      throw new Error(`The database's encoding is ${encoding}. Create it with ENCODING 'UTF8'.`);
    }
  }
}

/** Those of `migrations` that the database has. Throws if it has any other. */
export async function appliedMigrations(
  client: pg.Client,
  migrations: Migration[],
): Promise<Migration[]> {
  const { rows: applied } = await client.query<{ name: string; checksum: string }>(
    `SELECT migration_name AS name, checksum FROM ${LEDGER}
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new Error(
        `The database belongs to a newer Licet or to another program: it has the migration ${name}. Upgrade Licet, or use another database.`,
      );
    }
    if (known.checksum !== checksum) {
      throw new Error(`The migration ${name} was edited after it was applied. Restore its file.`);
    }
  }
  return migrations.filter(({ name }) => applied.some((row) => row.name === name));
}

export async function apply(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  await client.query(sql).catch((cause: unknown) => {
    throw new Error(`The migration ${name} failed and was undone: ${reasonOf(cause)}.`, { cause });
  });
  await client.query(
    `INSERT INTO ${LEDGER} (id, migration_name, checksum, finished_at, applied_steps_count)
     VALUES (gen_random_uuid(), $1, $2, clock_timestamp(), 1)`,
    [name, checksum],
  );
}
