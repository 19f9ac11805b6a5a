import { hardwareParts, type SignedEntitlement } from '@licet/sdk/core';
import { emitEvent } from '@/lib/api/transaction';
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
import type { RequestContext } from './request-context';

type Changes = Partial<Pick<Device, 'state' | 'seat_expires_at' | 'last_validated_at'>>;

function selfDescription({ body, address, now }: RequestContext): Partial<NewDevice> {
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
export function newDevice(context: RequestContext, changes: Changes): NewDevice {
  const { snapshot, body } = context;
  const { kind, key, parts } = identityOf(body);
  const lock = machineLockOf(snapshot.license, snapshot.policy);
  return {
    id: newId('dev'),
    license_id: snapshot.license.id,
    binding_kind: kind,
    binding_key: key,
    // With the lock's parts, whatever passes the lock is taken for this one device.
    components: hardwareParts(lock?.fingerprint ?? '') ?? parts,
    container_id: body.container_id || undefined,
    cluster_id: body.cluster_id || undefined,
    namespace: body.namespace || undefined,
    pod_name: body.pod_name || undefined,
    state: 'floating',
    ...selfDescription(context),
    ...changes,
  };
}

/** Writes down what the device says about itself, and gives its id. */
export async function saveDevice(
  ctx: Context,
  context: RequestContext,
  changes: Changes = {},
): Promise<string> {
  if (context.device) {
    const { id } = context.device;
    await ctx.db.device.updateMany({
      where: { id },
      data: { ...selfDescription(context), ...changes },
    });
    return id;
  }
  const data = newDevice(context, changes);
  await insertDevices(ctx, [data]);
  return data.id;
}

/** The answer for a device that has been given its seat, or has had it extended. */
export function seatedAnswer(context: RequestContext, id: string): SignedEntitlement {
  const lapse = isoTime(seatExpiry(context.now, context.snapshot.policy)) ?? null;
  return entitlementAnswer(context, { id, state: 'active', seat_expires_at: lapse });
}

/** Whether the device had a seat, and lost it only by falling silent. */
export function hasLapsed(context: RequestContext): boolean {
  const state = context.device?.state;
  return state === 'expired' || (state === 'active' && !hasSeat(context));
}

async function awaitApproval(ctx: Context, context: RequestContext): Promise<ApiError> {
  const id = await saveDevice(ctx, context, { state: 'pending' });
  const { id: license_id, product_id } = context.snapshot.license;
  if (context.device?.state !== 'pending')
    await emitEvent(ctx, 'device.approval_requested', { id, license_id, product_id });
  return bindingPending();
}

/** Keeps the device's seat alive, gives it one, or queues it for approval. The license must be locked. */
export async function activateDevice(
  ctx: Context,
  context: RequestContext,
): Promise<SignedEntitlement | ApiError> {
  const { snapshot, now } = context;
  const seated = hasSeat(context);
  if (!seated && !hasLapsed(context) && snapshot.policy.binding === 'approval')
    return awaitApproval(ctx, context);

  const id = await saveDevice(ctx, context, {
    last_validated_at: now,
    ...(seated && { seat_expires_at: seatExpiry(now, snapshot.policy) }),
  });
  if (!seated)
    await takeSeat(ctx, snapshot, { id, binding_kind: identityOf(context.body).kind }, now);
  return seatedAnswer(context, id);
}
