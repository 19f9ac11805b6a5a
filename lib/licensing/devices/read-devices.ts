import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { containing, listOperation, searchText } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { findLicense } from '@/lib/licensing/model/find-license';
import type { Device, Prisma } from '@/lib/platform/generated/client';
import { BindingKind, DeviceState } from '@/lib/platform/generated/enums';
import { hasFileOut, holdsSeat } from './seats';
import { flushLastSeen, withLastSeen } from './last-seen';

export const deviceSchema = z
  .object({
    id: z.string(),
    license_id: z.string(),
    binding_kind: z.enum(BindingKind),
    binding_key: z.string(),
    fingerprint: output.maybeText,
    hostname: output.maybeText,
    os: output.maybeText,
    ip_address: output.maybeText,
    is_vm: z.boolean(),
    is_container: z.boolean(),
    container_id: output.maybeText,
    cluster_id: output.maybeText,
    namespace: output.maybeText,
    pod_name: output.maybeText,
    status: z
      .enum(DeviceState)
      .exclude(['floating'])
      .describe('active while it holds a seat or a floating seat.'),
    lease_expires_at: output.maybeTime.describe('Present while it holds a floating seat.'),
    file_out: z.boolean().describe('Whether a bound file or a relay file holds its seats.'),
    file_returnable: z
      .boolean()
      .describe('Whether it can give its files back, with a deactivation file.'),
    relay_seats: output.maybeInteger.describe("The floating seats that a relay's file hands out."),
    first_seen_at: output.time,
    last_seen_at: output.time,
    last_validated_at: output.maybeTime,
    metadata: output.metadata,
    ...output.timestamps,
  })
  .meta({ id: 'Device' });

export type PresentedDevice = Device & z.input<typeof deviceSchema>;

async function readDevices(
  ctx: Context,
  args: Omit<Prisma.DeviceFindManyArgs, 'select'>,
): Promise<PresentedDevice[]> {
  await flushLastSeen();
  const now = new Date();
  const leases = { where: { expires_at: { gt: now } }, orderBy: { expires_at: 'desc' } } as const;
  const devices = await ctx.db.device.findMany({ ...args, include: { leases } });
  return (await withLastSeen(ctx, devices)).map(({ leases: [lease], ...device }) => {
    const { state } = device;
    const file_out = hasFileOut(device, now);
    const seatless = state === 'active' || state === 'floating' ? 'expired' : state;
    return {
      ...device,
      status: lease || file_out || holdsSeat(device, now) ? 'active' : seatless,
      file_out,
      file_returnable: device.activation_key !== null,
      relay_seats: file_out ? device.relay_seats : null,
      lease_expires_at: lease?.expires_at,
      is_container: device.binding_kind === 'container',
      first_seen_at: device.created_at,
    };
  });
}

export async function readDevice(
  ctx: Context,
  { id, license_id }: Pick<Device, 'id' | 'license_id'>,
): Promise<PresentedDevice> {
  return found((await readDevices(ctx, { where: { id, license_id } }))[0], 'device');
}

export const listLicenseDevices = listOperation({
  id: 'listLicenseDevices',
  route: 'GET /licenses/{id}/devices',
  summary: "List a license's devices",
  scope: 'license:read',
  filters: {
    q: searchText.describe('An id, or part of a hostname, fingerprint or container identifier.'),
    floating: z.enum(['true']).optional().describe('Only devices that hold a floating seat.'),
    status: z.enum(['pending', 'rejected', 'blacklisted']).optional(),
  },
  item: deviceSchema,
  async handle(ctx, { params, query: { q, floating, status }, page }) {
    const { id: license_id } = await findLicense(ctx, params.id);
    const names = ['hostname', 'fingerprint', 'binding_key'];
    const OR = q ? [{ id: q }, ...names.map((field) => ({ [field]: containing(q) }))] : undefined;
    const leases = floating && { some: { expires_at: { gt: new Date() } } };
    return readDevices(ctx, page({ license_id, OR, leases, state: status }));
  },
});

export const getLicenseDevice = operation({
  id: 'getLicenseDevice',
  route: 'GET /licenses/{id}/devices/{device_id}',
  summary: 'Get a device',
  scope: 'license:read',
  output: deviceSchema,
  handle: (ctx, { params }) => readDevice(ctx, { id: params.device_id, license_id: params.id }),
});

export const listPendingBindings = listOperation({
  id: 'listPendingBindings',
  route: 'GET /pending-bindings',
  summary: 'List the devices that wait for staff to confirm them',
  scope: 'license:read',
  filters: { product_id: input.id.optional() },
  item: deviceSchema,
  handle: (ctx, { query: { product_id }, page }) =>
    readDevices(
      ctx,
      page({
        state: DeviceState.pending,
        AND: product_id ? { license: { product_id } } : undefined,
      }),
    ),
});
