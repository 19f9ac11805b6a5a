import { backgroundBatch } from '@/lib/platform/background';
import { database } from '@/lib/platform/database';
import { lockName } from '@/lib/platform/named-lock';

/**
 * Numbers a vendor's committed events. A number taken inside a change could commit after a higher
 * one, behind the back of a reader who has moved on. These are given one run at a time, afterwards.
 */
export async function numberEvents(vendorId: string): Promise<void> {
  const db = database();
  await db.$transaction([
    lockName(db, `events ${vendorId}`),
    db.$executeRaw`
      UPDATE events SET sequence = last.sequence + fresh.position
      FROM (SELECT coalesce(max(sequence), 0) AS sequence FROM events WHERE vendor_id = ${vendorId}) last,
           (SELECT id, row_number() OVER (ORDER BY id) AS position
            FROM events WHERE vendor_id = ${vendorId} AND sequence IS NULL) fresh
      WHERE events.id = fresh.id`,
  ]);
}

const unnumbered = backgroundBatch<string>('event numbers', 5000, async (vendorIds) => {
  for (const vendorId of vendorIds) await numberEvents(vendorId);
});

/** Readers number events themselves. This only keeps their share of the work small. */
export function numberEventsSoon(vendorId: string): void {
  unnumbered().add(vendorId, vendorId);
}
