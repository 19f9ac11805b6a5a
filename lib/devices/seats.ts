import type { Context } from '@/lib/api/context';
import type { DeviceState, Prisma } from '@/lib/platform/generated/client';

/** Earlier than any clock, so that a lease that was ended is over for every process. */
const LONG_AGO = new Date(0);

/** A seat lapses by the clock alone: nothing has to run to free it. */
export function holdingSeat(now: Date): Prisma.DeviceWhereInput {
  return { state: 'active', OR: [{ seat_expires_at: null }, { seat_expires_at: { gt: now } }] };
}

/** `holdingSeat`, for one row. */
export function holdsSeat(
  { state, seat_expires_at }: { state: DeviceState; seat_expires_at: Date | string | null },
  now: Date,
): boolean {
  return state === 'active' && (seat_expires_at === null || new Date(seat_expires_at) > now);
}

/**
 * Takes the devices' seats and floating seats away. They come back only through activate, and a
 * blacklisting stays. The license must be locked.
 */
export async function freeSeats(
  ctx: Context,
  devices: Prisma.DeviceWhereInput & { license_id: string },
  state: 'deactivated' | 'reset' | 'blacklisted',
): Promise<void> {
  // Ended rather than deleted, so that their holders can still check them in and be told why.
  await ctx.db.lease.updateMany({
    where: { license_id: devices.license_id, device: devices },
    data: { expires_at: LONG_AGO },
  });
  const affected: DeviceState[] = ['active', 'pending', 'expired', 'floating'];
  await ctx.db.device.updateMany({
    where: { AND: [devices, state === 'blacklisted' ? {} : { state: { in: affected } }] },
    data: { state, seat_expires_at: null },
  });
}
