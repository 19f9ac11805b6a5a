import type { Context } from '@/lib/api/context';
import type { Policy, Prisma } from '@/lib/platform/generated/client';

type HeartbeatRule = Pick<Policy, 'require_heartbeat' | 'floating_timeout_minutes'>;

export function timeoutFrom(now: Date, policy: HeartbeatRule): Date {
  return new Date(now.getTime() + policy.floating_timeout_minutes * 60_000);
}

/** When a seat that is taken or kept alive now would lapse. */
export function seatExpiry(now: Date, policy: HeartbeatRule): Date | null {
  return policy.require_heartbeat ? timeoutFrom(now, policy) : null;
}

/**
 * Brings seats in line once heartbeats are turned on or off. A lapsed seat stays lapsed, since
 * another device may have it by now; every other seat starts afresh.
 */
export async function applyHeartbeatRule(
  ctx: Context,
  policy: HeartbeatRule,
  license: Prisma.LicenseWhereInput,
): Promise<void> {
  const now = new Date();
  await ctx.db.device.updateMany({
    where: { license, state: 'active', seat_expires_at: { lte: now } },
    data: { state: 'expired', seat_expires_at: null },
  });
  await ctx.db.device.updateMany({
    where: { license, state: 'active' },
    data: { seat_expires_at: seatExpiry(now, policy) },
  });
}
