import pg from 'pg';
import type { Migration } from './migration-files';

const CREATED =
  /\b(?:CREATE (?:OR REPLACE |UNLOGGED )?(?:TABLE|TYPE|VIEW|SEQUENCE|FUNCTION)(?: IF NOT EXISTS)?|RENAME TO)\s+"?(\w+)/gi;

/** In an order in which they can be dropped. */
const KINDS = ['VIEW', 'FUNCTION', 'TABLE', 'SEQUENCE', 'TYPE'] as const;

export interface OwnObject {
  kind: (typeof KINDS)[number];
  name: string;
  /** As SQL writes it. */
  reference: string;
}

/** What these migrations have made in the database. Whatever else is there is not Licet's to touch. */
export async function findOwnObjects(
  client: pg.Client,
  migrations: Pick<Migration, 'sql'>[],
): Promise<OwnObject[]> {
  const names = migrations.flatMap(({ sql }) => [...sql.matchAll(CREATED)].map(([, name]) => name));
  const { rows } = await client.query<OwnObject>(
    `SELECT kind, name::text, reference FROM (
       SELECT CASE relkind WHEN 'r' THEN 'TABLE' WHEN 'v' THEN 'VIEW' ELSE 'SEQUENCE' END,
              relname, oid::regclass::text, relnamespace
       FROM pg_class WHERE relkind IN ('r', 'v', 'S')
       UNION ALL SELECT 'FUNCTION', proname, oid::regprocedure::text, pronamespace FROM pg_proc
       UNION ALL SELECT 'TYPE', typname, t.oid::regtype::text, typnamespace
       FROM pg_type t LEFT JOIN pg_class c ON c.oid = typrelid WHERE coalesce(relkind, 'c') = 'c'
     ) found (kind, name, reference, schema)
     WHERE name = ANY($1) AND schema = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
     ORDER BY name`,
    [names],
  );
  return rows;
}

export function ofKind(objects: OwnObject[], kind: OwnObject['kind']): string[] {
  return objects.filter((object) => object.kind === kind).map(({ reference }) => reference);
}

export async function dropObjects(client: pg.Client, objects: OwnObject[]): Promise<void> {
  for (const kind of KINDS) {
    const references = ofKind(objects, kind);
    // A function takes its triggers along. Nothing else cascades, so somebody's view stops the drop.
    const cascade = kind === 'FUNCTION' ? 'CASCADE' : '';
    if (references.length > 0)
      await client.query(`DROP ${kind} IF EXISTS ${references.join()} ${cascade}`);
  }
}

export function withColumns({ name, columns }: { name: string; columns: string[] }): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join()})`;
}
