import type { Context } from '@/lib/api/context';
import { Prisma } from '@/lib/platform/generated/client';

export type NewDevice = Pick<Prisma.DeviceCreateManyInput, (typeof COLUMNS)[number] | 'is_vm'>;

const COLUMNS = [
  ...['id', 'license_id', 'binding_kind', 'binding_key', 'fingerprint', 'components'],
  ...['hostname', 'os', 'ip_address', 'container_id', 'cluster_id', 'namespace', 'pod_name'],
  ...['state', 'seat_expires_at', 'last_seen_at', 'last_validated_at'],
] as const;

const columns = Prisma.raw(COLUMNS.join(', '));

/** `createMany` would compile a statement for each call, which takes longer than running it. */
export async function insertDevices(ctx: Context, devices: NewDevice[]): Promise<void> {
  await ctx.db.$executeRaw`
    INSERT INTO devices (vendor_id, is_vm, updated_at, ${columns})
    SELECT ${ctx.vendorId}, coalesce(is_vm, false), now(), ${columns}
    FROM json_populate_recordset(NULL::devices, ${JSON.stringify(devices)}::json)`;
}
