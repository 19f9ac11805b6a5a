import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { readStoredKey, unwrapKey, WRONG_SECRET } from '@/lib/platform/data-key';
import product from '@/package.json' with { type: 'json' };
import { withConnection } from '../database/connect';
import { appliedMigrations, LEDGER } from '../database/migrate';
import { readMigrations } from '../database/migration-files';
import type { Storage } from '../storage';
import { hasCode } from '../system-error';
import { writeArchive, type Section } from './archive';
import { fileSections, listFiles } from './files';
import type { Manifest, Table } from './manifest';
import { findOwnObjects, ofKind, withColumns } from '../database/own-objects';
import { QUEUED_JOBS } from './queued-jobs';

const NOTHING_YET =
  'Licet has never been started on this database, so there is nothing to back up.';

/** However the server is set up, values are written in one way, and nothing times out. */
export const COPY_SETTINGS = `
  SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3;
  SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0;
  SET LOCAL idle_in_transaction_session_timeout = 0`;

async function describeTables(client: pg.Client, tables: string[]): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
     WHERE c.oid = ANY($1::regclass[]) AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY relname ORDER BY relname`,
    [tables],
  );
  return rows;
}

/** Those that are among `relations`, or belong to one. They are read after the snapshot, so lie ahead of it. */
async function readSequences(
  client: pg.Client,
  relations: string[],
): Promise<Manifest['sequences']> {
  const { rows } = await client.query(
    `SELECT sequencename AS name, last_value::text AS value
     FROM pg_sequences, to_regclass(quote_ident(sequencename)) id
     WHERE schemaname = current_schema() AND last_value IS NOT NULL
       AND (id = ANY($1::regclass[])
            OR EXISTS (SELECT FROM pg_depend WHERE objid = id AND refobjid = ANY($1::regclass[])))`,
    [relations],
  );
  return rows;
}

async function describe(client: pg.Client, secret: string): Promise<Manifest> {
  const migrations = await appliedMigrations(client, readMigrations());
  const objects = await findOwnObjects(client, migrations);
  const tables = ofKind(objects, 'TABLE');
  await client.query(`LOCK ${[LEDGER, ...tables].join()} IN ACCESS SHARE MODE`);
  const key = await readStoredKey(client);
  if (!key) throw new Error(NOTHING_YET);
  // Better to learn now than on the day of the restore.
  if (!unwrapKey(secret, key)) throw new Error(WRONG_SECRET);
  return {
    version: product.version,
    takenAt: new Date().toISOString(),
    migrations: migrations.map(({ name, checksum }) => ({ name, checksum })),
    key,
    tables: await describeTables(client, tables),
    sequences: await readSequences(client, [...tables, ...ofKind(objects, 'SEQUENCE')]),
    files: await listFiles(client),
  };
}

async function* sectionsOf(client: pg.Client, manifest: Manifest): AsyncIterable<Section> {
  yield [Buffer.from(JSON.stringify(manifest))];
  for (const source of [...manifest.tables.map(withColumns), QUEUED_JOBS])
    yield client.query(copyTo(`COPY ${source} TO STDOUT`));
  yield* fileSections(manifest);
}

/** Writes the database as it stands at one moment. No request waits for it. */
export function takeBackup(
  { DATABASE_URL, LICET_SECRET }: Storage,
  path: string,
): Promise<Manifest> {
  return withConnection(DATABASE_URL, async (client) => {
    await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${COPY_SETTINGS}`);
    // Before the snapshot is taken: a restore holds this table for as long as it runs.
    await client.query(`LOCK ${LEDGER} IN ACCESS SHARE MODE`).catch((error: unknown) => {
      throw hasCode(error, '42P01') ? new Error(NOTHING_YET) : error;
    });
    const manifest = await describe(client, LICET_SECRET);
    await writeArchive(path, sectionsOf(client, manifest));
    await client.query('COMMIT');
    return manifest;
  });
}
