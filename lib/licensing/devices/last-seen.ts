// What a validation leaves behind, written in bulk so that validating never waits for a write.
import type { Context } from '@/lib/api/context';
import { backgroundBatch } from '@/lib/platform/background';
import { pool } from '@/lib/platform/database';
import type { Device } from '@/lib/platform/generated/client';

const DESCRIPTION = ['fingerprint', 'hostname', 'os', 'ip_address'] as const;

type Description = Partial<Pick<Device, (typeof DESCRIPTION)[number]>>;
type Seen = [device_id: string, vendor_id: string, milliseconds: number];

/** Every process takes the rows in one order, so none can deadlock. */
const WRITE_TIMES = `
  INSERT INTO device_last_seen (device_id, vendor_id, seen_at)
  SELECT device_id, vendor_id, to_timestamp(milliseconds / 1000)
  FROM ROWS FROM (unnest(string_to_array($1, ' ')), unnest(string_to_array($2, ' ')),
    unnest(string_to_array($3, ' ')::float8[])) seen(device_id, vendor_id, milliseconds)
  ORDER BY device_id COLLATE "C"
  ON CONFLICT (device_id) DO UPDATE SET seen_at = greatest(device_last_seen.seen_at, excluded.seen_at)`;

const times = backgroundBatch<Seen>('last-seen times', 1000, (seen) =>
  pool().query(
    WRITE_TIMES,
    [0, 1, 2].map((column) => seen.map((row) => row[column]).join(' ')),
  ),
);

/** A row that a change holds is left for the next validation: waiting could end in a deadlock. */
const WRITE_DESCRIPTIONS = `
  UPDATE devices d SET ${DESCRIPTION.map((name) => `${name} = coalesce(seen.${name}, d.${name})`)}
  FROM json_populate_recordset(NULL::devices, $1) seen,
    LATERAL (SELECT ctid FROM devices WHERE id = seen.id FOR NO KEY UPDATE SKIP LOCKED) free
  WHERE d.ctid = free.ctid`;

const descriptions = backgroundBatch<Description & { id: string }>('descriptions', 1000, (seen) =>
  pool().query(WRITE_DESCRIPTIONS, [JSON.stringify(seen)]),
);

/** The time goes to a narrow table. The device's own row is written only if it says something new. */
export function noteLastSeen(
  vendorId: string,
  device: Description & { id: string },
  now: Date,
  said: Description,
): void {
  const { id } = device;
  times().add(id, [id, vendorId, +now]);
  const isNews = DESCRIPTION.some((name) => said[name] && said[name] !== device[name]);
  if (isNews || descriptions().waiting.has(id)) descriptions().add(id, { ...said, id });
}

/** Writes what this process has noted, for a reader who is about to look. */
export async function flushLastSeen(): Promise<void> {
  await Promise.all([times().flush(), descriptions().flush()]);
}

/** The devices, with their times brought up to their last validation. */
export async function withLastSeen<Row extends Device>(
  ctx: Context,
  devices: Row[],
): Promise<Row[]> {
  const where = { device_id: { in: devices.map(({ id }) => id) } };
  const rows = await ctx.db.deviceLastSeen.findMany({ where });
  const seenAt = new Map(rows.map(({ device_id, seen_at }) => [device_id, seen_at]));
  return devices.map((device) => {
    const seen = seenAt.get(device.id);
    if (!seen) return device;
    const later = (time: Date | null): Date => (time && time > seen ? time : seen);
    const { last_seen_at, last_validated_at } = device;
    return {
      ...device,
      last_seen_at: later(last_seen_at),
      last_validated_at: later(last_validated_at),
    };
  });
}
