import { emitEvents, type Occurrence } from '@/lib/api/transaction';
import type { SqlContext } from '@/lib/api/context';
import { ApiError } from '@/lib/api/errors';
import type { LicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { seatLimitOf } from '@/lib/licensing/model/terms';
import type { BindingKind, Device } from '@/lib/platform/generated/client';
import { settings } from '@/lib/platform/settings';
import { seatExpiry } from './heartbeat-rule';
import { saveDevices, type DeviceChange } from './save-devices';
import { holdingSeatSql } from './seats';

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
  /** With the state and the end of the seat that it is to have. */
  device: DeviceChange;
  kind: BindingKind;
  now: Date;
  by: Occurrence['by'];
}

type Taken = { license_id: string; seats: number; containers: number };

async function seatsTaken(ctx: SqlContext, activations: NewActivation[]): Promise<Taken[]> {
  // A license with no limit may have any number of devices, so they are not counted.
  const limited = activations.filter(
    ({ snapshot, kind }) =>
      seatLimitOf(snapshot) > 0 ||
      (kind === 'container' && snapshot.policy.max_container_instances),
  );
  if (!limited[0]) return [];
  return ctx.db.$queryRawUnsafe<Taken[]>(
    `SELECT license_id, count(*)::int AS seats, count(*) FILTER (WHERE binding_kind = 'container')::int AS containers
     FROM devices d WHERE license_id = ANY ($1) AND ${holdingSeatSql('d', '$2')} GROUP BY license_id`,
    limited.map(({ snapshot }) => snapshot.license.id),
    limited[0].now,
  );
}

function seatRefusal({ snapshot, kind }: NewActivation, taken?: Taken): ApiError | undefined {
  if (!taken) return undefined;
  const seats = seatLimitOf(snapshot);
  if (seats > 0 && taken.seats >= seats) return noSeatLeft(snapshot, seats, 'seat');
  const containers = kind === 'container' && snapshot.policy.max_container_instances;
  if (containers && taken.containers >= containers)
    return noSeatLeft(snapshot, containers, 'container seat');
  return undefined;
}

/**
 * Gives seats to devices that have none, or says for each why not. They are of different licenses,
 * which must be locked.
 */
export async function takeSeats(
  ctx: SqlContext,
  activations: NewActivation[],
): Promise<(ApiError | undefined)[]> {
  const taken = await seatsTaken(ctx, activations);
  const refusals = activations.map((activation) =>
    seatRefusal(
      activation,
      taken.find(({ license_id }) => license_id === activation.snapshot.license.id),
    ),
  );
  const granted = activations.filter((_activation, at) => !refusals[at]);
  if (granted.length === 0) return refusals;

  await saveDevices(
    ctx,
    granted.map(({ device }) => device),
  );
  await ctx.db.$executeRaw`
    UPDATE licenses SET times_activated = times_activated + 1, updated_at = now()
    WHERE id = ANY (${granted.map(({ snapshot }) => snapshot.license.id)})`;
  const occurrences = granted.map(({ snapshot, device, kind, by }) => ({
    by,
    resource: snapshot.license,
    details: { device_id: device.id, binding_kind: kind },
  }));
  await emitEvents(ctx, 'license.activated', occurrences);
  return refusals;
}

/** `takeSeats` for one known device, which throws its refusal. */
export async function takeSeat(
  ctx: SqlContext,
  snapshot: LicenseSnapshot,
  { id, binding_kind: kind }: Pick<Device, 'id' | 'binding_kind'>,
  now: Date,
): Promise<void> {
  const device = {
    id,
    state: 'active',
    seat_expires_at: seatExpiry(now, snapshot.policy),
  } as const;
  const [refusal] = await takeSeats(ctx, [{ snapshot, device, kind, now, by: ctx }]);
  if (refusal) throw refusal;
}
