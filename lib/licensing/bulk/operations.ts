import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { conflict, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { LIMITS } from '@/lib/api/limits';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import { emitEvent } from '@/lib/api/transaction';
import { licenseFilters, matchingLicenses } from '@/lib/licensing/licenses/license-filters';
import { Prisma, type BulkChange } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { applyStep, lockBulkChange, type Origin } from './apply-bulk-change';
import { bulkChangeSchema, readBulkChange } from './present-bulk-change';

const { sql } = Prisma;

const MOST_LICENSES = 100_000;

const bulkFields = z.strictObject({
  action: z.enum(['renew', 'suspend', 'reinstate']),
  extend_by_days: input.integer(1, LIMITS.days).optional().describe('For renew.'),
  license_ids: input.setOf(input.id).optional(),
  filters: licenseFilters
    .optional()
    .describe('Instead of license_ids: all that the list gives for these.'),
  expected_count: input
    .integer(1)
    .optional()
    .describe('Refuses the change if another number of licenses matches.'),
});

/** Makes a bulk change of `items`, which selects `id`, `old_expiry` and `new_expiry`. */
async function create(
  ctx: Context,
  fields: Pick<BulkChange, 'action'> & { extend_by_days?: number },
  items: Prisma.Sql,
): Promise<{ change: BulkChange; total: number }> {
  const { vendorId: vendor_id, actor, address, requestId, productIds = [] } = ctx;
  const caller = { actor: { ...actor }, address, requestId } satisfies Origin;
  const change = await ctx.db.bulkChange.create({
    data: { ...fields, id: newId('bulk'), vendor_id, caller, product_ids: productIds.toSorted() },
  });
  const total = await ctx.db.$executeRaw`
    INSERT INTO bulk_change_items (vendor_id, bulk_change_id, license_id, old_expiry, new_expiry)
    SELECT ${vendor_id}, ${change.id}, id, old_expiry, new_expiry FROM (${items}) items
    LIMIT ${MOST_LICENSES + 1}`;
  if (total > MOST_LICENSES)
    throw invalidField('filters', `Change at most ${MOST_LICENSES} licenses at a time.`);
  await emitEvent(ctx, 'bulk_change.created', change, { ...fields, total });
  return { change, total };
}

export const createBulkChange = operation({
  id: 'createBulkChange',
  route: 'POST /bulk-changes',
  summary:
    'Renew, suspend or reinstate many licenses. All but the first 20 change in the background',
  scope: 'license:write',
  idempotency: 'required',
  body: bulkFields,
  output: bulkChangeSchema,
  statuses: [201],
  async handle(ctx, { body: { license_ids, filters, expected_count, ...fields } }) {
    if ((fields.action === 'renew') !== !!fields.extend_by_days)
      throw invalidField(
        'extend_by_days',
        fields.extend_by_days ? 'Only a renewal takes this.' : 'This is required.',
      );
    if (!license_ids === !filters)
      throw invalidField('filters', 'Give either this or license_ids.');
    // Passed over, as the list does, it would let the change reach every license.
    if (filters?.bulk_outcome && !filters.bulk_change_id)
      throw invalidField('filters', 'bulk_outcome needs a bulk_change_id.');

    const items = sql`
      SELECT id, NULL::timestamptz AS old_expiry, NULL::timestamptz AS new_expiry
      FROM (${await matchingLicenses(ctx, filters ?? {})}) matching
      ${license_ids ? sql`WHERE id = ANY(${license_ids})` : Prisma.empty}`;
    const { change, total } = await create(ctx, fields, items);
    if (license_ids && total < license_ids.length)
      throw invalidField('license_ids', 'One of these licenses does not exist, or no longer.');
    if (expected_count && total !== expected_count)
      throw conflict(
        `The licenses that match are now ${total}, not ${expected_count}. Look at the list again.`,
      );
    await applyStep(ctx, change);
    return readBulkChange(ctx, change);
  },
  replay: readBulkChange,
});

export const listBulkChanges = listOperation({
  id: 'listBulkChanges',
  route: 'GET /bulk-changes',
  summary: 'List the bulk changes of the last 30 days',
  scope: 'license:read',
  item: bulkChangeSchema,
  async handle(ctx, { page }) {
    const changes = await ctx.db.bulkChange.findMany(page({}));
    return Promise.all(changes.map((change) => readBulkChange(ctx, change)));
  },
});

export const getBulkChange = operation({
  id: 'getBulkChange',
  route: 'GET /bulk-changes/{id}',
  summary: "Get a bulk change's progress. The license list's bulk_change_id gives its licenses",
  scope: 'license:read',
  output: bulkChangeSchema,
  handle: (ctx, { params }) => readBulkChange(ctx, params),
});

export const stopBulkChange = operation({
  id: 'stopBulkChange',
  route: 'POST /bulk-changes/{id}/stop',
  summary: 'Skip the licenses that a bulk change has not reached yet',
  scope: 'license:write',
  output: bulkChangeSchema,
  async handle(ctx, { params: { id } }) {
    await lockBulkChange(ctx, id);
    if ((await readBulkChange(ctx, { id })).finished_at)
      throw conflict('This change has finished.');
    const { count } = await ctx.db.bulkChangeItem.updateMany({
      where: { bulk_change_id: id, outcome: 'waiting' },
      data: { outcome: 'skipped', reason: 'The change was stopped.' },
    });
    await ctx.db.bulkChange.update({ where: { id }, data: { finished_at: new Date() } });
    await emitEvent(ctx, 'bulk_change.stopped', { id }, { skipped: count });
    return readBulkChange(ctx, { id });
  },
});

const OPPOSITES = { renew: 'undo_renewal', suspend: 'reinstate', reinstate: 'suspend' } as const;

export const undoBulkChange = operation({
  id: 'undoBulkChange',
  route: 'POST /bulk-changes/{id}/undo',
  summary: 'Take a finished bulk change back, by a new one. An expiry that has moved since stays',
  scope: 'license:write',
  output: bulkChangeSchema,
  statuses: [201],
  async handle(ctx, { params }) {
    const { id, action, finished_at } = await readBulkChange(ctx, params);
    if (!finished_at) throw conflict('This change is still running. Stop it first.');
    if (action === 'undo_renewal') throw conflict('To take this back, renew the licenses again.');
    const items = sql`
      SELECT license_id AS id, old_expiry, new_expiry FROM bulk_change_items
      WHERE bulk_change_id = ${id} AND outcome = 'changed'`;
    const { change } = await create(ctx, { action: OPPOSITES[action] }, items);
    await applyStep(ctx, change);
    return readBulkChange(ctx, change);
  },
  replay: readBulkChange,
});
