// Finds each row's customer. Until `applyCustomers` this writes only to temporary tables.
import type { Context } from '@/lib/api/context';
import { Prisma } from '@/lib/platform/generated/client';
import { insertEvents } from './events';

const { sql, raw } = Prisma;

/** A customer is known by their address, or by their name if they have none. */
const identityOf = (email: string, name: string): Prisma.Sql =>
  raw(`lower(coalesce(${email}, 'named ' || ${name}))`);

const ROW_OWNER = identityOf("owner ->> 'email'", "(owner ->> 'name')");
const IS_STRANGER = sql`owner IS NOT NULL AND NOT EXISTS (SELECT FROM owners WHERE identity = ${ROW_OWNER})`;

/** The step's fields with its customer. The license keeps a name of its own only if it differs. */
export const LINKED_FIELDS = sql`fields || coalesce((
  SELECT jsonb_build_object('customer_id', owners.id, 'customer_email', NULL,
    'customer_name', nullif(owner ->> 'name', owners.name))
  FROM owners WHERE identity = ${ROW_OWNER}), '{}')`;

/** A customer takes the new address that their rows agree on. Namesakes' rows do not, and part. */
async function planNewAddresses({ db }: Context): Promise<void> {
  await db.$executeRaw`
    WITH agreed AS (
      SELECT owner ->> 'known' AS id, min(${ROW_OWNER}) AS identity, min(owner ->> 'email') AS email,
        bool_and(${IS_STRANGER}) AS is_free
      FROM staged WHERE owner ->> 'known' IS NOT NULL GROUP BY 1 HAVING count(DISTINCT ${ROW_OWNER}) = 1)
    INSERT INTO owners (identity, id, name, email, action)
    SELECT identity, c.id, c.name, agreed.email, 'update' FROM agreed JOIN customers c USING (id)
    WHERE is_free AND NOT EXISTS (SELECT FROM staged WHERE confirms = c.id) ORDER BY c.id
    ON CONFLICT DO NOTHING`;
  // The old address is nobody's any more.
  await db.$executeRaw`
    DELETE FROM owners WHERE action IS NULL AND identity NOT LIKE 'named %'
      AND id IN (SELECT id FROM owners WHERE action = 'update')`;
}

/** Gives the number of customers that would be created. */
export async function planCustomers(ctx: Context): Promise<number> {
  const { db, vendorId } = ctx;
  await db.$executeRaw`
    CREATE TEMPORARY TABLE owners (
      identity text PRIMARY KEY, id text, name text, email text, code text, action text
    ) ON COMMIT DROP`;
  await db.$executeRaw`
    INSERT INTO owners SELECT ${identityOf('email', 'name')}, id, name FROM customers
    WHERE vendor_id = ${vendorId} ORDER BY id ON CONFLICT DO NOTHING`;
  await db.$executeRaw`ANALYZE staged (action, confirms), owners (action)`;
  await planNewAddresses(ctx);
  return db.$executeRaw`
    INSERT INTO owners
    SELECT DISTINCT ON (${ROW_OWNER}) ${ROW_OWNER}, owner ->> 'id', coalesce(owner ->> 'name', owner ->> 'email'),
      owner ->> 'email', owner ->> 'code', 'create'
    FROM staged WHERE ${IS_STRANGER} ORDER BY ${ROW_OWNER}, owner ->> 'name' IS NULL, "row"`;
}

export async function applyCustomers(ctx: Context, importId: string): Promise<number> {
  const { db, vendorId } = ctx;
  const events = sql`
    SELECT 'customer.updated', 'customer', id, NULL, NULL, jsonb_build_object('email', email, 'source', 'import')
    FROM updated`;
  await db.$executeRaw`
    WITH updated AS (
      UPDATE customers c SET email = owners.email, updated_at = now() FROM owners
      WHERE action = 'update' AND c.id = owners.id RETURNING c.id, c.email)
    ${insertEvents(ctx, events)}`;
  return db.$executeRaw`
    INSERT INTO customers (id, vendor_id, import_id, name, email, code, updated_at)
    SELECT fresh.id, ${vendorId}, ${importId}, fresh.name, fresh.email,
      CASE WHEN taken.id IS NULL AND row_number() OVER (PARTITION BY fresh.code ORDER BY fresh.id) = 1
        THEN fresh.code ELSE fresh.code || '-' || right(fresh.id, 8) END, now()
    FROM owners fresh LEFT JOIN customers taken ON taken.vendor_id = ${vendorId} AND taken.code = fresh.code
    WHERE fresh.action = 'create'`;
}
