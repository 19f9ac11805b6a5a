import type { Context } from '@/lib/api/context';
import { conflict } from '@/lib/api/errors';
import type { DeviceState, Prisma } from '@/lib/platform/generated/client';

/** Earlier than any clock, so that a lease that was ended is over for every process. */
const LONG_AGO = new Date(0);

type Time = Date | string | null;

/** A device's hold on a seat, from Prisma or from JSON. */
export interface Seat {
  state: DeviceState;
  seat_expires_at: Time;
  file_until?: Time;
}

/** A seat lapses by the clock alone: nothing has to run to free it. */
export function holdingSeat(now: Date): Prisma.DeviceWhereInput {
  const OR = [
    { seat_expires_at: null },
    { seat_expires_at: { gt: now } },
    { file_until: { gt: now } },
  ];
  return { state: 'active', OR };
}

/** `holdingSeat`, as a condition on the devices that `table` names. */
export function holdingSeatSql(table: string, now = 'now()'): string {
  return `${table}.state = 'active' AND (${table}.seat_expires_at IS NULL
    OR greatest(${table}.seat_expires_at, ${table}.file_until) > ${now})`;
}

/** When an active device's seat lapses, in milliseconds. */
export function seatEnd({ seat_expires_at, file_until }: Seat): number {
  if (seat_expires_at === null) return Infinity;
  return Math.max(+new Date(seat_expires_at), +new Date(file_until ?? 0));
}

/** `holdingSeat`, for one row. */
export function holdsSeat(seat: Seat, now: Date): boolean {
  return seat.state === 'active' && seatEnd(seat) > +now;
}

export function hasFileOut({ file_until }: Pick<Seat, 'file_until'>, now: Date): boolean {
  return !!file_until && new Date(file_until) > now;
}

/** The file would go on working, so whoever holds only the key cannot have its seat back. */
export function refuseWhileFileIsOut(seat: Seat, now: Date): void {
  if (hasFileOut(seat, now))
    throw conflict(
      'A license file is out for this device. Its deactivation file frees the seat. If it can make none, the vendor does.',
    );
}

/** What is left of a device's hold once its seat has been freed. */
export const NO_SEAT = {
  seat_expires_at: null,
  file_until: null,
  activation_id: null,
  activation_key: null,
  relay_seats: null,
};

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
    data: { state, ...NO_SEAT },
  });
}
