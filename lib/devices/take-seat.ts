import { record } from '@/lib/api/change';
import type { Context } from '@/lib/api/context';
import { ApiError } from '@/lib/api/errors';
import type { LicenseFacts } from '@/lib/licenses/facts';
import { seatLimitOf } from '@/lib/licenses/terms';
import type { BindingKind, Device } from '@/lib/platform/generated/client';
import { settings } from '@/lib/platform/settings';
import { seatExpiry } from './heartbeat-rule';
import { holdingSeat } from './seats';

function noSeatLeft({ policy }: LicenseFacts, limit: number, noun: string): ApiError {
  const taken =
    limit === 1
      ? `The one ${noun} of this license is`
      : `All ${limit} ${noun}s of this license are`;
  const detail = policy.customer_can_free_seats
    ? `Sign in with the license key at ${settings().LICET_URL}/portal to free one.`
    : 'Deactivate the app on a device that has one, or ask the vendor to free one.';
  return new ApiError('ACTIVATION_LIMIT_EXCEEDED', `${taken} in use. ${detail}`, { detail });
}

async function requireFreeSeat(
  ctx: Context,
  facts: LicenseFacts,
  kind: BindingKind,
  now: Date,
): Promise<void> {
  const isFull = async (limit: number, binding_kind?: BindingKind): Promise<boolean> => {
    const where = { license_id: facts.license.id, binding_kind, ...holdingSeat(now) };
    return limit > 0 && (await ctx.db.device.count({ where })) >= limit;
  };
  const seats = seatLimitOf(facts);
  if (await isFull(seats)) throw noSeatLeft(facts, seats, 'seat');
  const containers = kind === 'container' ? (facts.policy.max_container_instances ?? 0) : 0;
  if (await isFull(containers, kind)) throw noSeatLeft(facts, containers, 'container seat');
}

/** Gives a seat to a device that has none. The license must be locked. */
export async function takeSeat(
  ctx: Context,
  facts: LicenseFacts,
  { id, binding_kind }: Pick<Device, 'id' | 'binding_kind'>,
  now: Date,
): Promise<void> {
  const { license, policy } = facts;
  await requireFreeSeat(ctx, facts, binding_kind, now);
  await ctx.db.device.updateMany({
    where: { id },
    data: { state: 'active', seat_expires_at: seatExpiry(now, policy) },
  });
  await ctx.db.license.updateMany({
    where: { id: license.id },
    data: { times_activated: { increment: 1 } },
  });
  await record(ctx, 'license.activated', license, { device_id: id, binding_kind });
}
