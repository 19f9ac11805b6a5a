import { backgroundBatch } from '@/lib/platform/background';
import { database } from '@/lib/platform/database';
import type { Prisma } from '@/lib/platform/generated/client';

/** For each reason, so that one noisy device cannot hide why another is refused. */
export const KEPT_PER_REASON = 10;
/** Pairs of a license and a reason in one batch. What a flood adds beyond them is only counted. */
const MOST_PER_BATCH = 500;

type Refusal = Prisma.RefusalCreateManyInput;

async function write(groups: Refusal[][]): Promise<void> {
  const refusals = groups.flat();
  const licenseIds = [...new Set(refusals.map(({ license_id }) => license_id))];
  // The lock passes over a license that is being deleted, which would fail the whole batch.
  await database().$executeRaw`
    INSERT INTO refusals
    SELECT * FROM json_populate_recordset(NULL::refusals, ${JSON.stringify(refusals)}::json)
    WHERE license_id IN (SELECT id FROM licenses WHERE id = ANY(${licenseIds}) FOR KEY SHARE SKIP LOCKED)
    ON CONFLICT DO NOTHING`;
  await database().$executeRaw`
    DELETE FROM refusals WHERE id = ANY(ARRAY(
      SELECT id FROM refusals WHERE id = ANY(ARRAY(
        SELECT id FROM (
          SELECT id, row_number() OVER (PARTITION BY license_id, reason ORDER BY id DESC) AS place
          FROM refusals WHERE license_id = ANY(${licenseIds})
        ) ranked WHERE place > ${KEPT_PER_REASON}))
      FOR UPDATE SKIP LOCKED))`;
}

export const recentRefusals = backgroundBatch<Refusal[]>('refusals', 2000, write);

export function keepRefusal(refusal: Refusal): void {
  const batch = recentRefusals();
  const key = `${refusal.license_id} ${refusal.reason}`;
  const alike = batch.waiting.get(key);
  if (!alike) {
    if (batch.waiting.size < MOST_PER_BATCH) batch.add(key, [refusal]);
  } else if (alike.push(refusal) > KEPT_PER_REASON) alike.shift();
}
