// The one mechanism that keeps snapshots true. PostgreSQL says which columns a snapshot reads, and
// every statement that changes one of them writes the snapshot anew, in its own transaction.
import { hash } from 'node:crypto';
import type pg from 'pg';
import {
  LICENSE_SOURCES,
  OWN_SNAPSHOT,
  POLICY_SNAPSHOT,
  POLICY_SOURCES,
  type SnapshotSource,
} from '@/lib/licensing/model/snapshot';
import type { Migration } from './migration-files';

/** A plan is made once, perhaps while the tables are tiny, and must then serve any number of rows. */
const PLPGSQL = `LANGUAGE plpgsql SET enable_seqscan = off SET jit = off SET TimeZone = 'UTC'
  SET plan_cache_mode = force_generic_plan`;

const FRESH_LICENSES = `
  SELECT k.key_hash, k.license_id, own.policy_id, own.snapshot FROM license_keys k
  LEFT JOIN LATERAL (
    SELECT l.policy_id, ${OWN_SNAPSHOT} AS snapshot FROM licenses l
    WHERE l.id = k.license_id AND k.retired IS NULL LIMIT 1) own ON true`;

const FRESH_POLICIES = `
  SELECT p.id, p.vendor_id, p.product_id, ${POLICY_SNAPSHOT} AS snapshot FROM policies p`;

interface Kind {
  name: string;
  sources: Record<string, SnapshotSource>;
  /** The table whose rows are locked for a snapshot to be written. */
  owner: string;
  /** Where only some columns of the sources matter: a query that reads those. */
  reader: string;
  /** A query of whole rows depends on columns that PostgreSQL does not list. */
  readsWholeRows?: true;
  /** Writes the snapshots that differ, of the owners whose ids meet the condition. */
  write(condition: string): string;
}

const KINDS: Kind[] = [
  {
    name: 'licenses',
    sources: LICENSE_SOURCES,
    owner: 'licenses',
    reader: FRESH_LICENSES,
    write: (condition) => `
      UPDATE license_keys kept SET policy_id = fresh.policy_id, snapshot = fresh.snapshot
      FROM (${FRESH_LICENSES} WHERE k.license_id ${condition}) fresh
      WHERE kept.key_hash = fresh.key_hash AND kept.snapshot::text IS DISTINCT FROM fresh.snapshot::text`,
  },
  {
    name: 'policies',
    sources: POLICY_SOURCES,
    owner: 'products',
    reader: FRESH_POLICIES,
    readsWholeRows: true,
    write: (condition) => `
      INSERT INTO policy_snapshots (policy_id, vendor_id, version, snapshot)
      SELECT id, vendor_id, digest, snapshot FROM (${FRESH_POLICIES} WHERE p.product_id ${condition} OFFSET 0) fresh,
        encode(sha256(convert_to(snapshot::text, 'UTF8')), 'base64') digest
      WHERE digest IS DISTINCT FROM (SELECT version FROM policy_snapshots WHERE policy_id = fresh.id)
      ON CONFLICT (policy_id) DO UPDATE SET version = excluded.version, snapshot = excluded.snapshot`,
  },
];

async function columnsRead(client: pg.Client, query: string): Promise<Map<string, string>> {
  await client.query(`CREATE VIEW licet_snapshot_reader AS ${query}`);
  const { rows } = await client.query<{ name: string; columns: string }>(`
    SELECT attrelid::regclass::text AS name, string_agg(quote_ident(attname), ', ' ORDER BY attnum) AS columns
    FROM pg_rewrite rule
    JOIN pg_depend ON classid = 'pg_rewrite'::regclass AND objid = rule.oid
    JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
    WHERE ev_class = 'licet_snapshot_reader'::regclass GROUP BY 1 ORDER BY 1`);
  await client.query('DROP VIEW licet_snapshot_reader');
  return new Map(rows.map(({ name, columns }) => [name, columns]));
}

/**
 * Two changes to one snapshot take turns at its owner's lock, and the second reads only after that.
 * Nobody can see a license that is being linked to the row, but its foreign key holds a lock on the
 * row, which FOR UPDATE waits for. That comes last, since whoever holds a license may still need it.
 */
function triggersOn(table: string, kind: Kind, source: SnapshotSource, columns: string): string {
  const name = `licet_snapshot_${kind.name}_of_${table}`;
  const lockOwners = `
    ids := ${source.owners ? `ARRAY(${source.owners})` : 'changed'};
    PERFORM FROM ${kind.owner} WHERE id = ANY (ids) ORDER BY id FOR NO KEY UPDATE;`;
  const awaitLinks = `
    PERFORM FROM ${table} WHERE id = ANY (changed) ORDER BY id FOR UPDATE; ${lockOwners}`;
  const differing = (one: string, other: string): string =>
    `(SELECT ${columns} FROM ${one} EXCEPT SELECT ${columns} FROM ${other})`;
  const trigger = (event: string, rows: string): string => `
    CREATE OR REPLACE TRIGGER snapshot_${kind.name}_on_${event} AFTER ${event} ON ${table} REFERENCING ${rows}
      FOR EACH STATEMENT EXECUTE FUNCTION ${name}();
    ALTER TABLE ${table} ENABLE ALWAYS TRIGGER snapshot_${kind.name}_on_${event};`;
  return `
    CREATE OR REPLACE FUNCTION ${name}() RETURNS trigger ${PLPGSQL} AS $body$
    DECLARE changed text[]; ids text[];
    BEGIN
      IF TG_OP = 'INSERT' THEN changed := ARRAY(SELECT DISTINCT ${source.key} FROM new_rows);
      ELSIF TG_OP = 'DELETE' THEN changed := ARRAY(SELECT DISTINCT ${source.key} FROM old_rows);
      ELSE changed := ARRAY(SELECT DISTINCT ${source.key}
        FROM (${differing('new_rows', 'old_rows')} UNION ALL ${differing('old_rows', 'new_rows')}) differing);
      END IF;
      IF changed = '{}' THEN RETURN NULL; END IF;
      ${lockOwners} ${source.isLinked ? awaitLinks : ''}
      ${kind.write('= ANY (ids)')};
      RETURN NULL;
    END $body$;
    ${trigger('update', 'OLD TABLE old_rows NEW TABLE new_rows')}
    ${source.isLinked ? '' : trigger('insert', 'NEW TABLE new_rows') + trigger('delete', 'OLD TABLE old_rows')}`;
}

async function triggersOf(client: pg.Client, kind: Kind): Promise<string[]> {
  return [...(await columnsRead(client, kind.reader))].map(([table, columns]) => {
    const source = kind.sources[table];
    if (!source) throw new Error(`Snapshots of ${kind.name} read ${table}, which is no source.`);
    return triggersOn(table, kind, source, kind.readsWholeRows ? '*' : columns);
  });
}

/** Only these are dropped, since dropping a trigger also locks its table's readers out. */
async function dropOthers(client: pg.Client, wanted: string): Promise<void> {
  const { rows } = await client.query<{ name: string }>(`
    SELECT proname AS name FROM pg_proc
    WHERE starts_with(proname, 'licet_snapshot_') AND pronamespace = current_schema()::regnamespace`);
  for (const { name } of rows)
    if (!wanted.includes(` ${name}()`))
      await client.query(`DROP FUNCTION ${client.escapeIdentifier(name)} CASCADE`);
}

/**
 * For after the last migration, in a transaction. If the schema or the snapshots' definition is new,
 * makes the triggers anew and corrects every snapshot.
 */
export async function keepSnapshots(client: pg.Client, migrations: Migration[]): Promise<void> {
  const triggers: string[] = [];
  for (const kind of KINDS) triggers.push(...(await triggersOf(client, kind)));
  const digest = hash(
    'sha256',
    [...triggers, ...migrations.map(({ checksum }) => checksum)].join(),
  );
  // Kept as a comment, so that it goes when a restore drops the table.
  const { rows } = await client.query(
    "SELECT obj_description('policy_snapshots'::regclass) AS digest",
  );
  if (rows[0].digest === digest) return;

  await dropOthers(client, triggers.join(''));
  await client.query(triggers.join(''));
  await client.query("SET LOCAL TimeZone = 'UTC'; SET LOCAL jit = off");
  for (const { write } of KINDS) await client.query(write('IS NOT NULL'));
  await client.query(`COMMENT ON TABLE policy_snapshots IS '${digest}'`);
}
