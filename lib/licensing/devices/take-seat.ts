import { emitEvents, type Occurrence } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { ApiError } from '@/lib/api/errors';
import type { LicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { seatLimitOf } from '@/lib/licensing/model/terms';
import type { BindingKind, Device } from '@/lib/platform/generated/client';
import { settings } from '@/lib/platform/settings';
import { seatExpiry } from './heartbeat-rule';
import { holdingSeat } from './seats';

function noSeatLeft({ policy }: LicenseSnapshot, limit: number, noun: string): ApiError {
  const taken =
    limit === 1
      ? `The one ${noun} of this license is`
      : `All ${limit} ${noun}s of this license are`;
  const detail = policy.customer_can_free_seats
    ? `Sign in with the license key at ${settings().LICET_URL}/portal to free one.`
    : 'Deactivate the app on a device that has one, or ask the vendor to free one.';
  return new ApiError('ACTIVATION_LIMIT_EXCEEDED', `${taken} in use. ${detail}`, { detail });
}

export interface NewActivation {
  snapshot: LicenseSnapshot;
  device: Pick<Device, 'id' | 'binding_kind'>;
  by: Occurrence['by'];
}

/** For each activation, why it cannot be. They are of different licenses, which must be locked. */
export async function seatRefusals(
  ctx: Context,
  activations: NewActivation[],
  now: Date,
): Promise<(ApiError | undefined)[]> {
  // A license with no limit may have any number of devices, so they are not counted.
  const limited = activations.filter(
    ({ snapshot }) => seatLimitOf(snapshot) > 0 || snapshot.policy.max_container_instances,
  );
  if (limited.length === 0) return activations.map(() => undefined);
  const groups = await ctx.db.device.groupBy({
    by: ['license_id', 'binding_kind'],
    where: {
      license_id: { in: limited.map(({ snapshot }) => snapshot.license.id) },
      ...holdingSeat(now),
    },
    _count: true,
  });
  return activations.map(({ snapshot, device }) => {
    const taken = (kind: BindingKind): number =>
      groups.find(
        (group) => group.license_id === snapshot.license.id && group.binding_kind === kind,
      )?._count ?? 0;
    const seats = seatLimitOf(snapshot);
    if (seats > 0 && taken('hardware') + taken('container') >= seats)
      return noSeatLeft(snapshot, seats, 'seat');
    const containers =
      device.binding_kind === 'container' && snapshot.policy.max_container_instances;
    if (containers && taken('container') >= containers)
      return noSeatLeft(snapshot, containers, 'container seat');
    return undefined;
  });
}

/** Counts and records the seats that devices of different licenses have been given. */
export async function noteActivations(ctx: Context, activations: NewActivation[]): Promise<void> {
  await ctx.db.license.updateMany({
    where: { id: { in: activations.map(({ snapshot }) => snapshot.license.id) } },
    data: { times_activated: { increment: 1 } },
  });
  const occurrences = activations.map(({ snapshot, device: { id, binding_kind }, by }) => ({
    by,
    resource: snapshot.license,
    details: { device_id: id, binding_kind },
  }));
  await emitEvents(ctx, 'license.activated', occurrences);
}

/** Gives a seat to a device that has none. The license must be locked. */
export async function takeSeat(
  ctx: Context,
  snapshot: LicenseSnapshot,
  device: NewActivation['device'],
  now: Date,
): Promise<void> {
  const activations = [{ snapshot, device, by: ctx }];
  const [refusal] = await seatRefusals(ctx, activations, now);
  if (refusal) throw refusal;
  await ctx.db.device.updateMany({
    where: { id: device.id },
    data: { state: 'active', seat_expires_at: seatExpiry(now, snapshot.policy) },
  });
  await noteActivations(ctx, activations);
}
