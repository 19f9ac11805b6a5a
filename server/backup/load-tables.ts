import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { ArchiveReader } from './archive';
import { restoreFiles } from './files';
import type { Manifest } from './manifest';
import { withColumns } from '../database/own-objects';
import { replaceJobs } from './queued-jobs';

/** Triggers would repeat what the backup holds already; keys and indexes are quicker to make afterwards. */
const HINDRANCES = `
  SELECT lift, put_back FROM (
    SELECT 1, format('ALTER TABLE %s DISABLE TRIGGER USER', id), format('ALTER TABLE %s ENABLE TRIGGER USER', id)
    FROM unnest($1::regclass[]) id
    UNION ALL
    SELECT 2, format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname),
           format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid))
    FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[])
    UNION ALL
    SELECT 3, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
    FROM pg_index WHERE indrelid = ANY($1::regclass[])
      AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid AND contype <> 'f')
  ) hindrance (step, lift, put_back) ORDER BY step`;

/** Fills `tables`, which this transaction has just made, with the rest of the archive. */
export async function loadTables(
  client: pg.Client,
  tables: string[],
  manifest: Manifest,
  archive: ArchiveReader,
): Promise<void> {
  const load = (table: string): Promise<void> =>
    pipeline(archive.section(), client.query(copyFrom(`COPY ${table} FROM STDIN (FREEZE)`)));

  const { rows } = await client.query<{ lift: string; put_back: string }>(HINDRANCES, [tables]);
  await client.query(rows.map(({ lift }) => lift).join(';'));
  // A migration may have put rows in.
  await client.query(`TRUNCATE ${tables.join()}`);
  for (const table of manifest.tables) await load(withColumns(table));
  await replaceJobs(client, load);
  await restoreFiles(manifest, archive);
  await archive.end();
  for (const { put_back } of rows.toReversed()) await client.query(put_back);

  for (const { name, value } of manifest.sequences)
    await client.query('SELECT setval(quote_ident($1), $2)', [name, value]);
  await client.query(`ANALYZE ${tables.join()}`);
}
