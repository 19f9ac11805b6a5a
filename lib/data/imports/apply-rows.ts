// Carries out the staged steps, a statement for each kind. The database does the work.
import type { Context } from '@/lib/api/context';
import { applyHeartbeatRule } from '@/lib/licensing/devices/heartbeat-rule';
import { applyMachineLock } from '@/lib/licensing/devices/machine-lock';
import { freeSeats } from '@/lib/licensing/devices/seats';
import { findLicense } from '@/lib/licensing/model/find-license';
import { enforceCap } from '@/lib/api/caps';
import { Prisma } from '@/lib/platform/generated/client';

const { sql, raw } = Prisma;

/** From this many new rows on, plans that were made for the smaller tables are made again. */
const MANY_ROWS = 1000;

const EDITABLE = raw(`policy_id, customer_id, customer_name, customer_email, starts_at, expires_at,
  maintenance_expires_at, suspended_at, revoked_at, max_activations, fingerprint, domains,
  version_range, config, metadata`);

const FIXED = raw('product_id, revision, sealed_key, license_key_prefix, license_key_last4');

/** A customer is known by their address, or by their name if they have none. */
const identityOf = (email: string, name: string): Prisma.Sql =>
  raw(`lower(coalesce(${email}, 'named ' || ${name}))`);

const ROW_OWNER = identityOf("owner ->> 'email'", "(owner ->> 'name')");

/** The step's fields with its customer. The license keeps a name of its own only if it differs. */
const LINKED_FIELDS = sql`fields || coalesce((
  SELECT jsonb_build_object('customer_id', owners.id, 'customer_email', NULL,
    'customer_name', nullif(owner ->> 'name', owners.name))
  FROM owners WHERE identity = ${ROW_OWNER}), '{}')`;

async function addCustomers({ db, vendorId }: Context): Promise<number> {
  await db.$executeRaw`CREATE TEMPORARY TABLE owners (identity text PRIMARY KEY, id text, name text) ON COMMIT DROP`;
  await db.$executeRaw`
    INSERT INTO owners SELECT ${identityOf('email', 'name')}, id, name FROM customers
    WHERE vendor_id = ${vendorId} ORDER BY id ON CONFLICT DO NOTHING`;
  await db.$executeRaw`ANALYZE staged, owners`;
  return db.$executeRaw`
    WITH fresh AS (
      SELECT DISTINCT ON (${ROW_OWNER}) ${ROW_OWNER} AS identity, owner ->> 'id' AS id,
        owner ->> 'code' AS code, owner ->> 'email' AS email,
        coalesce(owner ->> 'name', owner ->> 'email') AS name
      FROM staged WHERE owner IS NOT NULL AND NOT EXISTS (SELECT FROM owners WHERE identity = ${ROW_OWNER})
      ORDER BY ${ROW_OWNER}, owner ->> 'name' IS NULL, "row"
    ), noted AS (INSERT INTO owners SELECT identity, id, name FROM fresh)
    INSERT INTO customers (id, vendor_id, name, email, code, updated_at)
    SELECT fresh.id, ${vendorId}, fresh.name, fresh.email,
      CASE WHEN taken.id IS NULL AND row_number() OVER (PARTITION BY fresh.code ORDER BY fresh.id) = 1
        THEN fresh.code ELSE fresh.code || '-' || right(fresh.id, 8) END, now()
    FROM fresh LEFT JOIN customers taken ON taken.vendor_id = ${vendorId} AND taken.code = fresh.code`;
}

async function addLicenses({ db, vendorId }: Context): Promise<number> {
  await db.$executeRaw`
    INSERT INTO license_keys (key_hash, vendor_id, license_id)
    SELECT key_hash, ${vendorId}, license_id FROM staged WHERE action = 'create'`;
  return db.$executeRaw`
    INSERT INTO licenses (id, vendor_id, updated_at, ${FIXED}, ${EDITABLE})
    SELECT license_id, ${vendorId}, now(), ${FIXED}, ${EDITABLE}
    FROM staged, jsonb_populate_record(NULL::licenses, ${LINKED_FIELDS}) WHERE action = 'create'`;
}

/** Each gets an event of its own, so that its timeline says why it changed. */
async function updateLicenses({ db, vendorId, actor, address, requestId }: Context): Promise<void> {
  await db.$executeRaw`
    WITH updated AS (
      UPDATE licenses l SET
        (${EDITABLE}) = (SELECT ${EDITABLE} FROM jsonb_populate_record(l, ${LINKED_FIELDS})),
        revision = l.revision + 1 + (SELECT revision FROM policies WHERE id = l.policy_id)
          - (SELECT revision FROM policies WHERE id = coalesce(fields ->> 'policy_id', l.policy_id)),
        updated_at = now()
      FROM staged WHERE action = 'update' AND l.id = license_id AND l.revoked_at IS NULL
      RETURNING l.id, l.product_id, ${LINKED_FIELDS} AS changes
    )
    INSERT INTO events (vendor_id, event_type, actor_type, actor_id, actor_name, resource_type,
      resource_id, license_id, product_id, metadata, ip_address, request_id)
    SELECT ${vendorId},
      CASE WHEN changes -> 'revoked_at' IS NOT NULL THEN 'license.revoked'
        WHEN changes -> 'suspended_at' IS NOT NULL THEN 'license.suspended' ELSE 'license.updated' END,
      ${actor.type}::"ActorType", ${actor.id}, ${actor.name ?? null}, 'license', id, id, product_id,
      jsonb_set(changes, '{fingerprint}', '"[redacted]"', false) || '{"source": "import"}',
      ${address ?? null}, ${requestId ?? null}
    FROM updated`;
}

/** What the same edits do to seats when they come through the API. */
async function adjustSeats(ctx: Context): Promise<void> {
  const affected = await ctx.db.$queryRaw<{ id: string; changed: string[] }[]>`
    SELECT license_id AS id, ARRAY(SELECT jsonb_object_keys(fields)) AS changed FROM staged
    WHERE action = 'update' AND jsonb_exists_any(fields, '{revoked_at,policy_id,fingerprint}')
      AND license_id IN (SELECT license_id FROM devices)`;
  for (const { id, changed } of affected) {
    const license = await findLicense(ctx, id);
    if (changed.includes('revoked_at')) await freeSeats(ctx, { license_id: id }, 'deactivated');
    if (changed.includes('policy_id')) await applyHeartbeatRule(ctx, license.policy, { id });
    if (changed.includes('fingerprint')) await applyMachineLock(ctx, license, license.policy);
  }
}

export async function applyStaged(ctx: Context): Promise<void> {
  if ((await addCustomers(ctx)) >= MANY_ROWS) await ctx.db.$executeRaw`ANALYZE customers`;
  const added = await addLicenses(ctx);
  if (added >= MANY_ROWS) await ctx.db.$executeRaw`ANALYZE licenses, license_keys`;
  // Last, since only this locks licenses that are in use.
  await updateLicenses(ctx);
  await adjustSeats(ctx);
  if (added > 0) await enforceCap(ctx, 'max_active_licenses');
}
