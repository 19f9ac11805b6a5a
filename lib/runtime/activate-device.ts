import { hardwareParts, type SignedEntitlement } from '@licet/sdk/core';
import { record } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import type { ApiError } from '@/lib/api/errors';
import { identityOf } from '@/lib/licensing/devices/binding';
import { seatExpiry } from '@/lib/licensing/devices/heartbeat-rule';
import { insertDevices, type NewDevice } from '@/lib/licensing/devices/insert-devices';
import { machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { takeSeat } from '@/lib/licensing/devices/take-seat';
import { isoTime } from '@/lib/licensing/model/status';
import type { Device } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { bindingPending, hasSeat } from './check-request';
import { entitlementAnswer } from './answers';
import type { Visit } from './request-context';

type Changes = Partial<Pick<Device, 'state' | 'seat_expires_at' | 'last_validated_at'>>;

function selfDescription({ body, address, now }: Visit): Partial<NewDevice> {
  return {
    fingerprint: identityOf(body).fingerprint,
    hostname: body.hostname || undefined,
    os: body.os || undefined,
    is_vm: body.is_vm,
    ip_address: address,
    last_seen_at: now,
  };
}

/** The row of a device that was never seen. Without `changes` it has no seat. */
export function newDevice(visit: Visit, changes: Changes): NewDevice {
  const { facts, body } = visit;
  const { kind, key, parts } = identityOf(body);
  const lock = machineLockOf(facts.license, facts.policy);
  return {
    id: newId('dev'),
    license_id: facts.license.id,
    binding_kind: kind,
    binding_key: key,
    // With the lock's parts, whatever passes the lock is taken for this one device.
    components: hardwareParts(lock?.fingerprint ?? '') ?? parts,
    container_id: body.container_id || undefined,
    cluster_id: body.cluster_id || undefined,
    namespace: body.namespace || undefined,
    pod_name: body.pod_name || undefined,
    state: 'floating',
    ...selfDescription(visit),
    ...changes,
  };
}

/** Writes down what the device says about itself, and gives its id. */
export async function saveDevice(
  ctx: Context,
  visit: Visit,
  changes: Changes = {},
): Promise<string> {
  if (visit.device) {
    const { id } = visit.device;
    await ctx.db.device.updateMany({
      where: { id },
      data: { ...selfDescription(visit), ...changes },
    });
    return id;
  }
  const data = newDevice(visit, changes);
  await insertDevices(ctx, [data]);
  return data.id;
}

/** The answer for a device that has been given its seat, or has had it extended. */
export function seatedAnswer(visit: Visit, id: string): SignedEntitlement {
  const lapse = isoTime(seatExpiry(visit.now, visit.facts.policy)) ?? null;
  return entitlementAnswer(visit, { id, state: 'active', seat_expires_at: lapse });
}

/** Whether the device had a seat, and lost it only by falling silent. */
export function hasLapsed(visit: Visit): boolean {
  const state = visit.device?.state;
  return state === 'expired' || (state === 'active' && !hasSeat(visit));
}

async function awaitApproval(ctx: Context, visit: Visit): Promise<ApiError> {
  const id = await saveDevice(ctx, visit, { state: 'pending' });
  const { id: license_id, product_id } = visit.facts.license;
  if (visit.device?.state !== 'pending')
    await record(ctx, 'device.approval_requested', { id, license_id, product_id });
  return bindingPending();
}

/** Keeps the device's seat alive, gives it one, or queues it for approval. The license must be locked. */
export async function bind(ctx: Context, visit: Visit): Promise<SignedEntitlement | ApiError> {
  const { facts, now } = visit;
  const seated = hasSeat(visit);
  if (!seated && !hasLapsed(visit) && facts.policy.binding === 'approval')
    return awaitApproval(ctx, visit);

  const id = await saveDevice(ctx, visit, {
    last_validated_at: now,
    ...(seated && { seat_expires_at: seatExpiry(now, facts.policy) }),
  });
  if (!seated) await takeSeat(ctx, facts, { id, binding_kind: identityOf(visit.body).kind }, now);
  return seatedAnswer(visit, id);
}
