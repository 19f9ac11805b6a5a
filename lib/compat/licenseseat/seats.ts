// The protocol has one kind of activation. Under a policy with floating seats it is a lease, and
// otherwise a seat.
import { isApiError } from '@/lib/api/errors';
import { hashToken } from '@/lib/platform/tokens';
import { vault } from '@/lib/platform/vault';
import { activateLicense } from '@/lib/runtime/activate';
import { hasLease, hasSeat } from '@/lib/runtime/check-request';
import { hasLapsed } from '@/lib/runtime/activate-device';
import { deactivateLicense } from '@/lib/runtime/deactivate';
import {
  checkinFloatingLicense,
  checkoutFloatingLicense,
  heartbeatFloatingLicense,
} from '@/lib/runtime/floating';
import { checkLicense, heartbeatLicense, validateLicense } from '@/lib/runtime/validate';
import type { Visit } from '@/lib/runtime/request-context';

type Done = Promise<{ device_id: string }>;

export const isFloating = ({ facts }: Visit): boolean => !!facts.policy.max_floating_users;

const leases = (visit: Visit): boolean => isFloating(visit) && !hasSeat(visit);

/** Clients keep no lease token, so a device's is derived afresh for every request. */
async function leaseTokenOf({ facts, identity }: Visit): Promise<string> {
  return (await vault()).lookupHash(`licenseseat lease ${facts.license.id} ${identity?.key}`);
}

async function checkOut(visit: Visit): Done {
  return checkoutFloatingLicense.answer({ ...visit, leaseToken: await leaseTokenOf(visit) });
}

/** Runs an operation on the device's lease, or `otherwise` if it has none through this dialect. */
async function onLease(
  visit: Visit,
  operation: typeof checkinFloatingLicense,
  otherwise: () => Done,
): Done {
  const lease_token = await leaseTokenOf(visit);
  const question = { key_hash: visit.question.key_hash, lease_hash: hashToken(lease_token) };
  try {
    return await operation.answer({ ...visit, question, body: { lease_token } });
  } catch (error) {
    if (isApiError(error) && error.code === 'LEASE_NOT_FOUND') return otherwise();
    throw error;
  }
}

export async function take(visit: Visit): Done {
  return leases(visit) ? checkOut(visit) : activateLicense.answer(visit);
}

/** Takes nothing for a new device. One that only fell silent gets its seat back, if that is free. */
export async function keep(visit: Visit): Done {
  if (!leases(visit)) return (hasLapsed(visit) ? validateLicense : heartbeatLicense).answer(visit);
  const { state, lease_expires_at } = visit.device ?? {};
  const fellSilent = state === 'floating' && lease_expires_at && !hasLease(visit);
  if (fellSilent) return checkOut(visit);
  const checked = await checkLicense.answer(visit);
  return onLease(visit, heartbeatFloatingLicense, async () => checked);
}

export async function giveBack(visit: Visit): Done {
  const deactivate = async (): Done => deactivateLicense.answer(visit);
  return leases(visit) ? onLease(visit, checkinFloatingLicense, deactivate) : deactivate();
}
