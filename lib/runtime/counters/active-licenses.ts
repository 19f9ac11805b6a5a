// Being active follows from dates and the clock, so no change could keep a count of it. It is
// counted instead, and each day keeps its last count.
import { WORKING_SQL } from '@/lib/licensing/model/status-sql';
import { database } from '@/lib/platform/database';
import { Prisma } from '@/lib/platform/generated/client';
import type { Job } from '@/lib/platform/queue';

const { sql } = Prisma;

/** Up to this many licenses, counting them takes no time that anyone would notice. */
const FEW = 2000;

const TODAY = sql`(now() AT TIME ZONE 'UTC')::date`;

async function recount(vendorId: string): Promise<void> {
  await database().$executeRaw`
    INSERT INTO daily_counts (vendor_id, day, metric, product_id, label, count)
    SELECT ${vendorId}, ${TODAY}, 'active_licenses', product_id, '', sum(count) FROM (
      SELECT product_id, count(*) FROM licenses l WHERE vendor_id = ${vendorId} AND ${WORKING_SQL} GROUP BY 1
      UNION ALL SELECT id, 0 FROM products WHERE vendor_id = ${vendorId}
      UNION ALL SELECT product_id, 0 FROM daily_counts
        WHERE vendor_id = ${vendorId} AND day = ${TODAY} AND metric = 'active_licenses'
    ) counts GROUP BY product_id ORDER BY product_id
    ON CONFLICT (vendor_id, day, metric, product_id, label) DO UPDATE SET count = excluded.count`;
}

/**
 * Brings a small vendor's count up to this moment. A large one's is left to the job, unless it is
 * lower than what its newest licenses alone come to, as after a first import.
 */
export async function freshenActiveLicenses(vendorId: string): Promise<void> {
  const [{ due }] = await database().$queryRaw<[{ due: boolean }]>`
    SELECT count(*) <= ${FEW} OR count(*) FILTER (WHERE active) > coalesce((
      SELECT sum(count) FROM daily_counts
      WHERE vendor_id = ${vendorId} AND day >= ${TODAY} - 1 AND metric = 'active_licenses'
      GROUP BY day ORDER BY day DESC LIMIT 1), -1) AS due
    FROM (SELECT ${WORKING_SQL} AS active FROM licenses l
          WHERE vendor_id = ${vendorId} ORDER BY id DESC LIMIT ${FEW + 1}) newest`;
  if (due) await recount(vendorId);
}

export const countActiveLicenses: Job = {
  name: 'count_active_licenses',
  schedule: '*/15 * * * *',
  async run(_nothing, { signal }) {
    for (const { id } of await database().vendor.findMany({ select: { id: true } }))
      if (!signal.aborted) await recount(id);
  },
};
