import type { SignedEntitlement } from '@licet/sdk/core';
import { noteLastSeen } from '@/lib/licensing/devices/last-seen';
import {
  checkRequest,
  hasLapsed,
  hasLease,
  hasSeat,
  seatedDevice,
  seatLossOf,
} from './check-request';
import { entitlementSchema } from './answer-schemas';
import { entitlementAnswer } from './answers';
import { activate, type Decide } from './activate-device';
import { runtimeOperation } from './runtime-operation';
import { bindingRequest, type RequestContext } from './request-context';

/** An imported site has no fingerprint. The first app that comes for it gives it one, under the lock. */
function takesOverSite({ identity, device }: RequestContext): boolean {
  return identity?.kind === 'hardware' && !device?.fingerprint;
}

function mustKeepSeatAlive(context: RequestContext): boolean {
  const lapses = context.snapshot.policy.require_heartbeat || !!context.device?.seat_expires_at;
  return hasSeat(context) && (lapses || takesOverSite(context));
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

/** The usual path of a validation: no lock, and no write before the answer. */
function confirm(context: RequestContext): SignedEntitlement {
  const { snapshot, identity, body, address, now } = context;
  const device = seatedDevice(context, seatLossOf);
  noteLastSeen(snapshot.license.vendor_id, device, now, {
    fingerprint: identity?.fingerprint,
    hostname: body.hostname || undefined,
    os: body.os || undefined,
    ip_address: address,
  });
  return entitlementAnswer(context, device);
}

function validation(
  mustWrite: (context: RequestContext) => boolean,
): (context: RequestContext) => SignedEntitlement | Promise<SignedEntitlement> {
  const decide: Decide = (context) => {
    checkRequest(context);
    return mustWrite(context) ? undefined : confirm(context);
  };
  return (context) => decide(context) ?? activate(context, decide);
}

const ENTITLEMENT = { body: bindingRequest, output: entitlementSchema };

export const validateLicense = runtimeOperation({
  id: 'validateLicense',
  route: 'POST /license/validate',
  summary: 'Confirm the license for this device, and bind a new device if the policy allows',
  ...ENTITLEMENT,
  answer: validation((context) => mustKeepSeatAlive(context) || mayBindByValidating(context)),
});

export const heartbeatLicense = runtimeOperation({
  id: 'heartbeatLicense',
  route: 'POST /license/heartbeat',
  summary: "Keep this device's seat alive, where the policy asks for heartbeats",
  ...ENTITLEMENT,
  answer: validation(mustKeepSeatAlive),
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
