import type { Context } from '@/lib/api/context';
import { containing } from '@/lib/api/list-operation';
import { hashLicenseKey } from '@/lib/licenses/license-key';
import { Prisma } from '@/lib/platform/generated/client';
import { ID_PATTERN } from '@/lib/platform/ids';
import type { TextSearch } from './find-page';

const { sql } = Prisma;

const CUSTOMER_TEXT = sql`(c.name || E'\\n' || coalesce(c.email, '') || E'\\n' || c.code)`;
const LICENSE_TEXT = sql`(coalesce(l.customer_name, '') || E'\\n' || coalesce(l.customer_email, ''))`;

export function holds(text: Prisma.Sql, part: string): Prisma.Sql {
  return sql`${text} ILIKE ${`%${containing(part).contains}%`}`;
}

/** An index knows runs of three characters, and how words begin. So fewer must begin a word. */
function matches(text: Prisma.Sql, q: string): Prisma.Sql {
  if (!/^[a-z\d]{1,2}$/i.test(q)) return holds(text, q);
  return sql`${text} ILIKE ANY(${[`${q}%`, `% ${q}%`, `%\n${q}%`]}::text[])`;
}

export function customerSearch(ctx: Context, q: string): TextSearch {
  const row = ID_PATTERN.test(q) ? sql`c.id = ${q}` : matches(CUSTOMER_TEXT, q);
  return {
    row,
    ids: sql`SELECT c.id FROM customers c WHERE c.vendor_id = ${ctx.vendorId} AND ${row}`,
  };
}

export function licenseSearch(ctx: Context, q: string): TextSearch {
  const customer = customerSearch(ctx, q);
  const lastFour = sql`l.license_key_last4 = ANY(${[q, q.toUpperCase(), q.toLowerCase()]})`;
  const named = sql`(l.customer_name IS NOT NULL OR l.customer_email IS NOT NULL)
    AND ${matches(LICENSE_TEXT, q)}`;
  const own = sql`SELECT l.id FROM licenses l WHERE l.vendor_id = ${ctx.vendorId}`;
  return {
    row: sql`(${lastFour} OR ${named} OR (SELECT ${customer.row} FROM customers c WHERE c.id = l.customer_id))`,
    ids: sql`${own} AND ${lastFour} UNION ALL ${own} AND ${named}
      UNION ALL SELECT id FROM licenses WHERE customer_id = ANY(ARRAY(${customer.ids}))`,
  };
}

/** The license that has, or once had, this key. */
export async function licenseIdOfKey(ctx: Context, typed: string): Promise<string | undefined> {
  const key_hash = await hashLicenseKey(typed);
  return (await ctx.db.licenseKey.findUnique({ where: { key_hash } }))?.license_id;
}

/** The one license that `q` names: by a key, by its id, or by the id of a request about it. */
export async function licenseNamedBy(ctx: Context, q: string): Promise<string | undefined> {
  if (!ID_PATTERN.test(q)) return licenseIdOfKey(ctx, q);
  if (q.startsWith('lic_')) return q;
  if (!q.startsWith('req_')) return licenseIdOfKey(ctx, q);
  const [found] = await ctx.db.$queryRaw<{ license_id: string }[]>`
    SELECT license_id FROM refusals WHERE id = ${q} AND vendor_id = ${ctx.vendorId}
    UNION ALL SELECT license_id FROM events
    WHERE request_id = ${q} AND sequence > 0 AND vendor_id = ${ctx.vendorId} AND license_id IS NOT NULL
    LIMIT 1`;
  return found?.license_id;
}
