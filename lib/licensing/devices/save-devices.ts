import type { SqlContext } from '@/lib/api/context';
import { Prisma } from '@/lib/platform/generated/client';

/** What a device says of itself. Whatever it leaves out stays as it was. */
const DESCRIPTION = [
  ...['fingerprint', 'hostname', 'os', 'ip_address', 'last_seen_at', 'last_validated_at'],
] as const;

/** Written once, when the device is first seen. */
const IDENTITY = [
  ...['license_id', 'binding_kind', 'binding_key', 'components'],
  ...['container_id', 'cluster_id', 'namespace', 'pod_name'],
] as const;

type Row = Prisma.DeviceCreateManyInput;

/** A device is new if it comes with its identity. A `state` comes with its seat's end. */
export type DeviceChange = Pick<Row, 'id'> &
  Partial<
    Pick<
      Row,
      (typeof DESCRIPTION | typeof IDENTITY)[number] | 'is_vm' | 'state' | 'seat_expires_at'
    >
  >;

const inserted = Prisma.raw(['id', 'seat_expires_at', ...IDENTITY, ...DESCRIPTION].join(', '));
const updated = Prisma.raw(
  [...DESCRIPTION, 'is_vm', 'state']
    .map((name) => `${name} = coalesce(given.${name}, d.${name})`)
    .join(),
);

/** One statement for the new and one for the known. Prisma would compile one for each device. */
export async function saveDevices(ctx: SqlContext, devices: DeviceChange[]): Promise<void> {
  const unknown = devices.filter(({ binding_key }) => binding_key !== undefined);
  const known = devices.filter(({ binding_key }) => binding_key === undefined);
  if (unknown.length > 0)
    await ctx.db.$executeRaw`
      INSERT INTO devices (vendor_id, is_vm, state, updated_at, ${inserted})
      SELECT ${ctx.vendorId}, coalesce(is_vm, false), coalesce(state, 'floating'), now(), ${inserted}
      FROM json_populate_recordset(NULL::devices, ${JSON.stringify(unknown)}::json)`;
  if (known.length > 0)
    await ctx.db.$executeRaw`
      UPDATE devices d SET ${updated}, updated_at = now(),
        seat_expires_at = CASE WHEN given.state IS NULL THEN d.seat_expires_at ELSE given.seat_expires_at END
      FROM json_populate_recordset(NULL::devices, ${JSON.stringify(known)}::json) given
      WHERE d.id = given.id AND d.id = ANY (${known.map(({ id }) => id)}) AND d.vendor_id = ${ctx.vendorId}`;
}
