import type { SignedEntitlement } from '@licet/sdk/core';
import { lastSeen } from '@/lib/licensing/devices/last-seen';
import { checkRequest, hasLease, hasSeat, seatedDevice } from './check-request';
import { entitlementSchema } from './answer-schemas';
import { entitlementAnswer } from './answers';
import { activateDevice, hasLapsed } from './activate-device';
import { activateNewDevice } from './activate-batch';
import { noSeat } from './lost-seat';
import { runtimeOperation } from './runtime-operation';
import { underLock } from './under-lock';
import { bindingRequest, type RequestContext } from './request-context';

function mustKeepSeatAlive(context: RequestContext): boolean {
  return (
    hasSeat(context) &&
    (context.snapshot.policy.require_heartbeat || !!context.device?.seat_expires_at)
  );
}

/** A device that was deactivated, reset or rejected comes back only through activate. */
function mayBindByValidating(context: RequestContext): boolean {
  const { binding } = context.snapshot.policy;
  if (binding === 'explicit' || hasLease(context)) return false;
  return (
    !context.device ||
    hasLapsed(context) ||
    (context.device.state === 'pending' && binding === 'automatic')
  );
}

function isSeatless(context: RequestContext): boolean {
  return !hasSeat(context) && !hasLease(context) && context.device?.state !== 'pending';
}

/** The usual path of a validation: no lock, and no write before the answer. */
function sighted(context: RequestContext): SignedEntitlement {
  const device = seatedDevice(context);
  lastSeen().add(device.id, {
    id: device.id,
    at: context.now,
    fingerprint: context.identity?.fingerprint,
    hostname: context.body.hostname || undefined,
    os: context.body.os || undefined,
    ip_address: context.address,
  });
  return entitlementAnswer(context, device);
}

async function validate(
  context: RequestContext,
  mustWrite: (context: RequestContext) => boolean,
): Promise<SignedEntitlement> {
  checkRequest(context);
  if (!mustWrite(context)) {
    if (isSeatless(context)) throw await noSeat(context);
    return sighted(context);
  }
  return (
    (await activateNewDevice(context)) ??
    underLock(context, async (ctx, context) => {
      checkRequest(context);
      return mustWrite(context) ? activateDevice(ctx, context) : sighted(context);
    })
  );
}

const ENTITLEMENT = { body: bindingRequest, output: entitlementSchema };

export const validateLicense = runtimeOperation({
  id: 'validateLicense',
  route: 'POST /license/validate',
  summary: 'Confirm the license for this device, and bind a new device if the policy allows',
  ...ENTITLEMENT,
  answer: (context) =>
    validate(context, (context) => mustKeepSeatAlive(context) || mayBindByValidating(context)),
});

export const heartbeatLicense = runtimeOperation({
  id: 'heartbeatLicense',
  route: 'POST /license/heartbeat',
  summary: "Keep this device's seat alive, where the policy asks for heartbeats",
  ...ENTITLEMENT,
  answer: (context) => validate(context, mustKeepSeatAlive),
});

export const checkLicense = runtimeOperation({
  id: 'checkLicense',
  route: 'POST /license/check',
  summary: 'Confirm the license for this device, and change nothing',
  ...ENTITLEMENT,
  answer(context) {
    checkRequest(context);
    return entitlementAnswer(context, seatedDevice(context));
  },
});
