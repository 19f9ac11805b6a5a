import { DAY_MS } from '@licet/sdk/core';
import { backgroundBatch } from '@/lib/platform/background';
import { database } from '@/lib/platform/database';

/** Whose count it is. The product is unknown for a key that has been replaced or deleted. */
export interface Owner {
  vendor_id: string;
  product_id: string;
}

interface Tally extends Owner {
  /** Days since 1970. */
  day: number;
  metric: 'validations' | 'refusals';
  label: string;
  count: number;
}

/** Each process adds its share, and all lock the rows in one order, so none can deadlock. */
export const tallies = backgroundBatch<Tally>(
  'daily counts',
  2000,
  (counted) => database().$executeRaw`
    INSERT INTO daily_counts (vendor_id, day, metric, product_id, label, count)
    SELECT vendor_id, date '1970-01-01' + day, metric, product_id, label, count
    FROM json_to_recordset(${JSON.stringify(counted)}::json)
      AS tally(vendor_id text, day int, metric "Metric", product_id text, label text, count bigint)
    ORDER BY 1, 2, 3, 4, 5
    ON CONFLICT (vendor_id, day, metric, product_id, label)
    DO UPDATE SET count = daily_counts.count + excluded.count`,
);

/** Adds one to today's count, in memory. */
export function countOne(
  { vendor_id, product_id }: Owner,
  metric: Tally['metric'],
  label: string,
): void {
  const day = Math.floor(Date.now() / DAY_MS);
  // Only refusals have a label, so the label tells the metrics apart.
  const key = `${product_id || vendor_id} ${day} ${label}`;
  const batch = tallies();
  const tally = batch.waiting.get(key);
  if (tally) tally.count++;
  else batch.add(key, { vendor_id, product_id, day, metric, label, count: 1 });
}
