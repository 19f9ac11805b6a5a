import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import * as output from '@/lib/api/output';
import { BulkAction, type BulkOutcome } from '@/lib/platform/generated/enums';

export const bulkChangeSchema = z
  .object({
    id: z.string(),
    action: z.enum(BulkAction),
    extend_by_days: output.maybeInteger,
    total: z.int(),
    waiting: z.int(),
    changed: z.int(),
    skipped: z.int(),
    reasons: z
      .array(z.object({ reason: z.string(), count: z.int() }))
      .describe('Why licenses were skipped.'),
    finished_at: output.maybeTime,
    created_at: output.time,
  })
  .meta({ id: 'BulkChange' });

export async function readBulkChange(
  ctx: Context,
  { id }: { id: string },
): Promise<z.input<typeof bulkChangeSchema>> {
  const change = found(await ctx.db.bulkChange.findUnique({ where: { id } }), 'bulk change');
  const groups = await ctx.db.bulkChangeItem.groupBy({
    by: ['outcome', 'reason'],
    where: { bulk_change_id: id },
    orderBy: { reason: 'asc' },
    _count: true,
  });
  const count = (outcome: BulkOutcome): number =>
    groups.reduce((sum, group) => sum + (group.outcome === outcome ? group._count : 0), 0);
  const [waiting, changed, skipped] = [count('waiting'), count('changed'), count('skipped')];
  const reasons = groups.flatMap(({ reason, _count }) => (reason ? { reason, count: _count } : []));
  return { ...change, total: waiting + changed + skipped, waiting, changed, skipped, reasons };
}
