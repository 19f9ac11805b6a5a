// Carries out the staged steps, a statement for each kind. The database does the work.
import type { Context } from '@/lib/api/context';
import { applyHeartbeatRule } from '@/lib/licensing/devices/heartbeat-rule';
import { applyMachineLock } from '@/lib/licensing/devices/machine-lock';
import { freeSeats } from '@/lib/licensing/devices/seats';
import { changeOwner } from '@/lib/licensing/licenses/change-owner';
import { findLicense } from '@/lib/licensing/model/find-license';
import { enforceCap } from '@/lib/api/caps';
import { Prisma } from '@/lib/platform/generated/client';
import { applyCustomers, LINKED_FIELDS } from './customers';
import { addDevices } from './devices';
import { insertEvents } from './events';

const { sql, raw } = Prisma;

/** From this many new rows on, plans that were made for the smaller tables are made again. */
const MANY_ROWS = 1000;

const EDITABLE = raw(`policy_id, customer_id, customer_name, customer_email, starts_at, expires_at,
  maintenance_expires_at, suspended_at, revoked_at, max_activations, fingerprint, domains,
  version_range, config, metadata`);

const FIXED = raw('product_id, revision, sealed_key, license_key_prefix, license_key_last4');

async function addLicenses({ db, vendorId }: Context, importId: string): Promise<number> {
  await db.$executeRaw`
    INSERT INTO license_keys (key_hash, vendor_id, license_id)
    SELECT key_hash, ${vendorId}, license_id FROM staged WHERE action = 'create'`;
  return db.$executeRaw`
    INSERT INTO licenses (id, vendor_id, import_id, updated_at, ${FIXED}, ${EDITABLE})
    SELECT license_id, ${vendorId}, ${importId}, now(), ${FIXED}, ${EDITABLE}
    FROM staged, jsonb_populate_record(NULL::licenses, ${LINKED_FIELDS}) WHERE action = 'create'`;
}

/** Each gets an event of its own, so that its timeline says why it changed. */
async function updateLicenses(ctx: Context): Promise<void> {
  const events = sql`
    SELECT CASE WHEN changes -> 'revoked_at' IS NOT NULL THEN 'license.revoked'
        WHEN changes -> 'suspended_at' IS NOT NULL THEN 'license.suspended' ELSE 'license.updated' END,
      'license', id, id AS license_id, product_id,
      jsonb_set(changes, '{fingerprint}', '"[redacted]"', false) || '{"source": "import"}'
    FROM updated`;
  await ctx.db.$executeRaw`
    WITH updated AS (
      UPDATE licenses l SET
        (${EDITABLE}) = (SELECT ${EDITABLE} FROM jsonb_populate_record(l, ${LINKED_FIELDS})),
        revision = l.revision + 1 + (SELECT revision FROM policies WHERE id = l.policy_id)
          - (SELECT revision FROM policies WHERE id = coalesce(fields ->> 'policy_id', l.policy_id)),
        updated_at = now()
      FROM staged WHERE action = 'update' AND l.id = license_id AND l.revoked_at IS NULL
      RETURNING l.id, l.product_id, ${LINKED_FIELDS} AS changes
    )
    ${insertEvents(ctx, events)}`;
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

/** A license that goes to another customer keeps nothing of the last one, as in a transfer. */
async function endFormerOwners(ctx: Context): Promise<void> {
  const moved = await ctx.db.$queryRaw<{ id: string; customer_id: string }[]>`
    SELECT l.id, linked ->> 'customer_id' AS customer_id
    FROM staged JOIN licenses l ON l.id = license_id, LATERAL (SELECT ${LINKED_FIELDS} AS linked) step
    WHERE action = 'update' AND owner IS NOT NULL AND l.revoked_at IS NULL
      AND linked ->> 'customer_id' <> coalesce(l.customer_id, l.customer_email)
      AND (l.wallet_address IS NOT NULL OR l.id IN (SELECT license_id FROM devices UNION SELECT license_id FROM refusals))`;
  for (const { id, customer_id } of moved)
    await changeOwner(ctx, await findLicense(ctx, id), { customer_id });
}

export async function applyStaged(ctx: Context, importId: string): Promise<void> {
  if ((await applyCustomers(ctx, importId)) >= MANY_ROWS)
    await ctx.db.$executeRaw`ANALYZE customers`;
  const added = await addLicenses(ctx, importId);
  if (added >= MANY_ROWS) await ctx.db.$executeRaw`ANALYZE licenses, license_keys`;
  // Last, since only these lock licenses that are in use.
  await endFormerOwners(ctx);
  await updateLicenses(ctx);
  await adjustSeats(ctx);
  await addDevices(ctx);
  if (added > 0) await enforceCap(ctx, 'max_active_licenses');
}
