import type { SignedEntitlement } from '@licet/sdk/core';
import { sightings } from '@/lib/licensing/devices/last-seen';
import { admit, hasLease, hasSeat, seatedDevice } from './check-request';
import { entitlementSchema } from './answer-schemas';
import { entitlementAnswer } from './answers';
import { bind, hasLapsed } from './activate-device';
import { bindNewcomer } from './activate-batch';
import { runtimeOperation } from './runtime-operation';
import { underLock } from './under-lock';
import { bindingRequest, type Visit } from './request-context';

function mustKeepSeatAlive(visit: Visit): boolean {
  return (
    hasSeat(visit) && (visit.facts.policy.require_heartbeat || !!visit.device?.seat_expires_at)
  );
}

/** A device that was deactivated, reset or rejected comes back only through activate. */
function mayBindByValidating(visit: Visit): boolean {
  const { binding } = visit.facts.policy;
  if (binding === 'explicit' || hasLease(visit)) return false;
  return (
    !visit.device ||
    hasLapsed(visit) ||
    (visit.device.state === 'pending' && binding === 'automatic')
  );
}

/** The usual path of a validation: no lock, and no write before the answer. */
function sighted(visit: Visit): SignedEntitlement {
  const device = seatedDevice(visit);
  sightings().add(device.id, {
    id: device.id,
    at: visit.now,
    fingerprint: visit.identity?.fingerprint,
    hostname: visit.body.hostname || undefined,
    os: visit.body.os || undefined,
    ip_address: visit.address,
  });
  return entitlementAnswer(visit, device);
}

async function validate(
  visit: Visit,
  mustWrite: (visit: Visit) => boolean,
): Promise<SignedEntitlement> {
  admit(visit);
  if (!mustWrite(visit)) return sighted(visit);
  return (
    (await bindNewcomer(visit)) ??
    underLock(visit, async (ctx, visit) => {
      admit(visit);
      return mustWrite(visit) ? bind(ctx, visit) : sighted(visit);
    })
  );
}

const ENTITLEMENT = { body: bindingRequest, output: entitlementSchema };

export const validateLicense = runtimeOperation({
  id: 'validateLicense',
  route: 'POST /license/validate',
  summary: 'Confirm the license for this device, and bind a new device if the policy allows',
  ...ENTITLEMENT,
  answer: (visit) =>
    validate(visit, (visit) => mustKeepSeatAlive(visit) || mayBindByValidating(visit)),
});

export const heartbeatLicense = runtimeOperation({
  id: 'heartbeatLicense',
  route: 'POST /license/heartbeat',
  summary: "Keep this device's seat alive, where the policy asks for heartbeats",
  ...ENTITLEMENT,
  answer: (visit) => validate(visit, mustKeepSeatAlive),
});

export const checkLicense = runtimeOperation({
  id: 'checkLicense',
  route: 'POST /license/check',
  summary: 'Confirm the license for this device, and change nothing',
  ...ENTITLEMENT,
  answer(visit) {
    admit(visit);
    return entitlementAnswer(visit, seatedDevice(visit));
  },
});
