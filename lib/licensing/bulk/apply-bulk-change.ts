import { createContext, systemContext, type Caller, type Context } from '@/lib/api/context';
import { isApiError } from '@/lib/api/errors';
import { takeAdvisoryLock, transaction } from '@/lib/api/transaction';
import type { BulkChange, BulkChangeItem } from '@/lib/platform/generated/client';
import { addJob, type Job } from '@/lib/platform/queue';
import { BULK_ACTIONS } from './bulk-actions';

/** A step holds its licenses' locks until it commits, and apps wait for those. */
const STEP = 20;

type Result = Pick<BulkChangeItem, 'outcome'> & Partial<BulkChangeItem>;

/** A license that refuses holds up no other. Trouble that may pass fails the step, to be tried again. */
async function applyTo(ctx: Context, item: BulkChangeItem, change: BulkChange): Promise<Result> {
  await ctx.db.$executeRaw`SAVEPOINT bulk_item`;
  try {
    return { ...(await BULK_ACTIONS[change.action](ctx, item, change)), outcome: 'changed' };
  } catch (error) {
    if (!isApiError(error) || error.status >= 500) throw error;
    await ctx.db.$executeRaw`ROLLBACK TO SAVEPOINT bulk_item`;
    return { outcome: 'skipped', reason: error.message };
  }
}

/** Steps and a stop take turns, so that none of them sees a license that another is changing. */
export function lockBulkChange(ctx: Context, id: string): Promise<void> {
  return takeAdvisoryLock(ctx, `bulk change ${id}`);
}

/** A license changes in the transaction that ticks it off, so a crash repeats none and skips none. */
export async function applyStep(outer: Context, change: BulkChange): Promise<void> {
  // The key is the bulk change's own, and not that of each license's operation.
  const ctx = { ...outer, idempotencyKey: undefined };
  const { id, vendor_id } = change;
  await lockBulkChange(ctx, id);
  const waiting = await ctx.db.bulkChangeItem.findMany({
    where: { bulk_change_id: id, outcome: 'waiting' },
    orderBy: { license_id: 'asc' },
    take: STEP + 1,
  });
  for (const item of waiting.slice(0, STEP)) {
    const where = { bulk_change_id: id, license_id: item.license_id };
    await ctx.db.bulkChangeItem.updateMany({ where, data: await applyTo(ctx, item, change) });
  }
  if (waiting.length > STEP) await addJob(ctx.db, continueBulkChange, { id, vendor_id });
  else
    await ctx.db.bulkChange.updateMany({
      where: { id, finished_at: null },
      data: { finished_at: new Date() },
    });
}

export type Origin = Pick<Caller, 'actor' | 'address' | 'requestId'>;

export const continueBulkChange: Job<Pick<BulkChange, 'vendor_id' | 'id'>> = {
  name: 'continue_bulk_change',
  lane: ({ vendor_id }) => `bulk changes of ${vendor_id}`,
  async run({ vendor_id: vendorId, id }) {
    const change = await systemContext(vendorId).db.bulkChange.findUnique({ where: { id } });
    if (!change) return;
    const origin = change.caller as unknown as Origin;
    const ctx = createContext({ ...origin, vendorId, scopes: ['license:write'] });
    await transaction(ctx, (ctx) => applyStep(ctx, change));
  },
};
