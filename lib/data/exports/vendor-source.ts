// Tables are found in the database's own catalog, so one that is added later is exported from its
// first day, and its secrets are left out by their names.
import { authorize } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { NO_FIELDS } from '@/lib/api/operation';
import { Prisma } from '@/lib/platform/generated/client';
import { vault } from '@/lib/platform/vault';
import { BATCH_ROWS, inBatches, type Row, type Source } from './source';

const { sql, raw, join } = Prisma;

const SECRET_COLUMN = /^sealed_|(^|_)(hash|hashes|secret|token|password)$/;

/** These hold only secrets, or copies of other tables. */
const MACHINERY = [
  'device_parts',
  'policy_snapshots',
  'export_chunks',
  'idempotency_keys',
  'license_keys',
];

/** One of its rows can hold megabytes, so it comes first, and is read a row at a time. */
const CONTENT = 'protected_content';

interface TableRow {
  name: string;
  fields: Row;
}

function sizeAfter(last?: TableRow): number {
  return !last || last.name === 'vendors' || last.name === CONTENT ? 1 : BATCH_ROWS;
}

interface Table {
  name: string;
  quoted: string;
}

function vendorTables(ctx: Context): Promise<Table[]> {
  return ctx.db.$queryRaw`
    SELECT table_name::text AS name, quote_ident(table_name) AS quoted
    FROM information_schema.columns
    WHERE table_schema = current_schema() AND column_name = 'vendor_id'
      AND table_name <> ALL(${MACHINERY})
    ORDER BY table_name <> ${CONTENT}, table_name`;
}

function rowsOf({ name, quoted }: Table, vendorId: string): Prisma.Sql {
  return sql`SELECT ${name}::text, to_jsonb(t) FROM ${raw(quoted)} t WHERE vendor_id = ${vendorId}`;
}

async function* batches(ctx: Context): AsyncIterable<Row[]> {
  const { vendorId } = ctx;
  const { open } = await vault();
  // One statement, so that every table is read at the same moment.
  const everything = join(
    [
      sql`SELECT 'vendors' AS name, to_jsonb(v) AS fields FROM vendors v WHERE id = ${vendorId}`,
      ...(await vendorTables(ctx)).map((table) => rowsOf(table, vendorId)),
      sql`SELECT 'users', jsonb_build_object('id', id, 'name', name, 'email', email)
          FROM users WHERE id IN (SELECT user_id FROM memberships WHERE vendor_id = ${vendorId})`,
    ],
    ' UNION ALL ',
  );
  for await (const rows of inBatches(ctx, everything, sizeAfter))
    yield rows.map(({ name, fields }) => {
      const kept = Object.entries(fields).filter(([column]) => !SECRET_COLUMN.test(column));
      if (name === 'licenses') kept.push(['license_key', open(String(fields.sealed_key))]);
      if (name === CONTENT) kept.push(['base64', open(String(fields.sealed_bytes))]);
      return { table: name, row: Object.fromEntries(kept) };
    });
}

/** Every record of the vendor's, as `{table, row}`. */
export const vendorSource: Source = {
  filters: NO_FIELDS,
  authorize: (ctx) => authorize(ctx, { scope: 'admin', vendorWide: true }),
  open: (ctx) => ({ holdsKeys: true, batches: batches(ctx) }),
};
