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

/** Whether seats lapse otherwise under one policy than under the other. */
export function lapsesDifferently(after: HeartbeatRule, before: HeartbeatRule): boolean {
  const minutes = (rule: HeartbeatRule): number | false =>
    rule.require_heartbeat && rule.floating_timeout_minutes;
  return minutes(after) !== minutes(before);
}

/**
 * Starts every seat's clock anew, or stops it, once the rule has changed. A lapsed seat stays lapsed, since
 * another device may have it by now, and one that only a file holds still ends with that file.
 */
export async function applyHeartbeatRule(
  ctx: Context,
  policy: HeartbeatRule,
  license: Prisma.LicenseWhereInput,
): Promise<void> {
  const now = new Date();
  await ctx.db.device.updateMany({
    where: {
      license,
      state: 'active',
      seat_expires_at: { lte: now },
      OR: [{ file_until: null }, { file_until: { lte: now } }],
    },
    data: { state: 'expired', seat_expires_at: null },
  });
  await ctx.db.device.updateMany({
    where: {
      license,
      state: 'active',
      OR: [{ seat_expires_at: null }, { seat_expires_at: { gt: now } }],
    },
    data: { seat_expires_at: seatExpiry(now, policy) },
  });
}
