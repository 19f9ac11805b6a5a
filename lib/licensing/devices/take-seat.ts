import { recordAll, type Occurrence } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { ApiError } from '@/lib/api/errors';
import type { LicenseFacts } from '@/lib/licensing/model/snapshot';
import { seatLimitOf } from '@/lib/licensing/model/terms';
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

export interface Seating {
  facts: LicenseFacts;
  device: Pick<Device, 'id' | 'binding_kind'>;
  by: Occurrence['by'];
}

/** For each seating, why it cannot be. They are of different licenses, which must be locked. */
export async function seatRefusals(
  ctx: Context,
  seatings: Seating[],
  now: Date,
): Promise<(ApiError | undefined)[]> {
  // A license with no limit may have any number of devices, so they are not counted.
  const limited = seatings.filter(
    ({ facts }) => seatLimitOf(facts) > 0 || facts.policy.max_container_instances,
  );
  if (limited.length === 0) return seatings.map(() => undefined);
  const groups = await ctx.db.device.groupBy({
    by: ['license_id', 'binding_kind'],
    where: {
      license_id: { in: limited.map(({ facts }) => facts.license.id) },
      ...holdingSeat(now),
    },
    _count: true,
  });
  return seatings.map(({ facts, device }) => {
    const taken = (kind: BindingKind): number =>
      groups.find((group) => group.license_id === facts.license.id && group.binding_kind === kind)
        ?._count ?? 0;
    const seats = seatLimitOf(facts);
    if (seats > 0 && taken('hardware') + taken('container') >= seats)
      return noSeatLeft(facts, seats, 'seat');
    const containers = device.binding_kind === 'container' && facts.policy.max_container_instances;
    if (containers && taken('container') >= containers)
      return noSeatLeft(facts, containers, 'container seat');
    return undefined;
  });
}

/** Counts and records the seats that devices of different licenses have been given. */
export async function noteActivations(ctx: Context, seatings: Seating[]): Promise<void> {
  await ctx.db.license.updateMany({
    where: { id: { in: seatings.map(({ facts }) => facts.license.id) } },
    data: { times_activated: { increment: 1 } },
  });
  const activations = seatings.map(({ facts, device: { id, binding_kind }, by }) => ({
    by,
    resource: facts.license,
    details: { device_id: id, binding_kind },
  }));
  await recordAll(ctx, 'license.activated', activations);
}

/** Gives a seat to a device that has none. The license must be locked. */
export async function takeSeat(
  ctx: Context,
  facts: LicenseFacts,
  device: Seating['device'],
  now: Date,
): Promise<void> {
  const seatings = [{ facts, device, by: ctx }];
  const [refusal] = await seatRefusals(ctx, seatings, now);
  if (refusal) throw refusal;
  await ctx.db.device.updateMany({
    where: { id: device.id },
    data: { state: 'active', seat_expires_at: seatExpiry(now, facts.policy) },
  });
  await noteActivations(ctx, seatings);
}
