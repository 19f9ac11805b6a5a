// What a hosted or shared PostgreSQL needs beyond one of Licet's own.
import pg from 'pg';
import { schemaIn } from '@/lib/platform/database-url';
import type { Migration } from './migration-files';
import { findOwnObjects, ofKind } from './own-objects';

/** Supabase grants these every new table in `public`, and serves them to anyone through its Data API. */
const DATA_API_ROLES = ['anon', 'authenticated'];

/** Licet's tables are in `public`. Whoever has named another schema is told before they are made. */
export async function checkSchema(client: pg.Client, url: string, ledger: string): Promise<void> {
  const { rows } = await client.query<{ current: string | null; is_set_up: boolean }>(
    'SELECT current_schema() AS current, to_regclass($1) IS NOT NULL AS is_set_up',
    [ledger],
  );
  const named = schemaIn(url) ?? 'public';
  for (const { current, is_set_up } of rows) {
    if (named !== 'public') {
      const fault = `DATABASE_URL names the schema "${named}", but Licet's tables are kept in "public".`;
      if (!is_set_up)
        throw new Error(`${fault} Remove ?schema=, and give Licet a database of its own.`);
      console.warn(`${fault} Remove ?schema=.`);
    }
    if (current !== 'public' && !is_set_up)
      throw new Error(
        `Licet's tables are kept in the schema "public", which is not first for this role. Run: ALTER ROLE CURRENT_USER SET search_path = public`,
      );
  }
}

/** Takes Licet's own tables, and no others, away from the roles of a Data API. */
export async function closeToDataApi(
  client: pg.Client,
  migrations: Pick<Migration, 'sql'>[],
): Promise<void> {
  const { rows } = await client.query<{ name: string }>(
    'SELECT rolname AS name FROM pg_roles WHERE rolname = ANY($1) AND rolname <> current_user',
    [DATA_API_ROLES],
  );
  if (rows.length === 0) return;
  const roles = rows.map(({ name }) => pg.escapeIdentifier(name)).join();
  const objects = await findOwnObjects(client, migrations);
  const kinds = ['TABLE', 'VIEW', 'SEQUENCE'] as const;
  const tables = kinds.flatMap((kind) => ofKind(objects, kind));
  if (tables.length > 0) await client.query(`REVOKE ALL ON ${tables.join()} FROM ${roles}`);
}
