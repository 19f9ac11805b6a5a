import { backgroundBatch } from '@/lib/platform/background';
import { database } from '@/lib/platform/database';
import { Prisma } from '@/lib/platform/generated/client';
import { advisoryLock } from '@/lib/platform/advisory-lock';

/** An event is numbered exactly once, so this is where activations and usage join the daily counts. */
const COUNT_NUMBERED = Prisma.sql`
  INSERT INTO daily_counts (vendor_id, day, metric, product_id, label, count)
  SELECT vendor_id, (created_at AT TIME ZONE 'UTC')::date,
    CASE event_type WHEN 'license.activated' THEN 'activations' ELSE 'usage' END::"Metric",
    product_id, coalesce(metadata ->> 'feature_code', ''),
    least(sum(coalesce((metadata -> 'amount')::bigint, 1)), 9007199254740991)
  FROM numbered WHERE event_type IN ('license.activated', 'license.consumed')
  GROUP BY 1, 2, 3, 4, 5
  ON CONFLICT (vendor_id, day, metric, product_id, label)
  DO UPDATE SET count = least(daily_counts.count + excluded.count, 9007199254740991)`;

/**
 * Numbers a vendor's committed events. A number taken inside a change could commit after a higher
 * one, behind the back of a reader who has moved on. These are given one run at a time, afterwards.
 */
export async function numberEvents(vendorId: string): Promise<void> {
  const db = database();
  await db.$transaction([
    advisoryLock(db, `events ${vendorId}`),
    db.$executeRaw`
      WITH numbered AS (
        UPDATE events SET sequence = last.sequence + fresh.position
        FROM (SELECT coalesce(max(sequence), 0) AS sequence FROM events WHERE vendor_id = ${vendorId}) last,
             (SELECT id, row_number() OVER (ORDER BY id) AS position
              FROM events WHERE vendor_id = ${vendorId} AND sequence IS NULL) fresh
        WHERE events.id = fresh.id
        RETURNING vendor_id, product_id, event_type, metadata, created_at)
      ${COUNT_NUMBERED}`,
  ]);
}

const unnumbered = backgroundBatch<string>('event numbers', 5000, async (vendorIds) => {
  for (const vendorId of vendorIds) await numberEvents(vendorId);
});

/** Readers number events themselves. This only keeps their share of the work small. */
export function numberEventsSoon(vendorId: string): void {
  unnumbered().add(vendorId, vendorId);
}
