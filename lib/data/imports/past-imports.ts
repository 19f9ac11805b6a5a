import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { emitEvent, takeAdvisoryLock } from '@/lib/api/transaction';
import { flushBackgroundWork } from '@/lib/platform/background';

export const importSchema = z
  .object({
    id: z.string(),
    digest: z.string().describe("The file's SHA-256, in hex."),
    preset: output.maybeText,
    created: z.int(),
    updated: z.int(),
    skipped: z.int(),
    removed: z.int().describe('How many of the created licenses an undo has removed.'),
    undone_at: output.maybeTime,
    created_at: output.time,
  })
  .meta({ id: 'Import' });

export const listImports = listOperation({
  id: 'listImports',
  route: 'GET /imports',
  summary: 'List the imports that were stored',
  scope: 'admin',
  vendorWide: true,
  item: importSchema,
  handle: (ctx, { page }) => ctx.db.import.findMany(page({})),
});

/** The keys go too, and are not retired, so that a corrected file can bring them again. */
async function removeUntouchedLicenses(
  { db, vendorId }: Context,
  importId: string,
): Promise<number> {
  // Locked first and judged after, so that an activation either counts or finds no license.
  await db.$executeRaw`
    SELECT FROM licenses WHERE vendor_id = ${vendorId} AND import_id = ${importId} ORDER BY id FOR UPDATE`;
  await db.$executeRaw`CREATE TEMPORARY TABLE untouched (id text) ON COMMIT DROP`;
  await db.$executeRaw`
    INSERT INTO untouched SELECT id FROM licenses l
    WHERE vendor_id = ${vendorId} AND import_id = ${importId} AND updated_at = created_at
      AND NOT EXISTS (
        SELECT FROM events WHERE license_id = l.id AND event_type NOT IN ('license.expiring', 'license.expired'))
      AND NOT EXISTS (
        SELECT FROM devices d WHERE license_id = l.id
          AND (d.updated_at <> l.created_at OR d.last_validated_at IS NOT NULL
            OR EXISTS (SELECT FROM device_last_seen WHERE device_id = d.id)))`;
  await db.$executeRaw`ANALYZE untouched`;
  await db.$executeRaw`DELETE FROM license_keys WHERE license_id IN (SELECT id FROM untouched)`;
  return db.$executeRaw`DELETE FROM licenses WHERE id IN (SELECT id FROM untouched)`;
}

function removeUnusedCustomers({ db }: Context, import_id: string): Promise<unknown> {
  const none = { none: {} };
  const unused = { licenses: none, orders: none, subscriptions: none, field_values: none };
  const unchanged = { updated_at: { equals: db.customer.fields.created_at } };
  return db.customer.deleteMany({ where: { import_id, ...unused, ...unchanged } });
}

export const undoImport = operation({
  id: 'undoImport',
  route: 'POST /imports/{id}/undo',
  summary: 'Remove the licenses that an import created, and that nothing has used or changed since',
  scope: 'admin',
  vendorWide: true,
  slow: true,
  output: importSchema,
  async handle(ctx, { params: { id } }) {
    await takeAdvisoryLock(ctx, 'imports');
    const before = found(await ctx.db.import.findUnique({ where: { id } }), 'import');
    if (before.undone_at) return before;
    // A device's last validation may still be waiting to be written.
    await flushBackgroundWork();
    const removed = await removeUntouchedLicenses(ctx, id);
    await removeUnusedCustomers(ctx, id);
    await emitEvent(ctx, 'import.undone', { id }, { removed, kept: before.created - removed });
    return ctx.db.import.update({ where: { id }, data: { removed, undone_at: new Date() } });
  },
});
