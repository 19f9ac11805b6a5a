// The protocol has one kind of activation. Under a policy with floating seats it is a lease, and
// otherwise a seat.
import { isApiError } from '@/lib/api/errors';
import { hashToken } from '@/lib/platform/tokens';
import { vault } from '@/lib/platform/vault';
import { activateLicense } from '@/lib/runtime/activate';
import { checkRequest, hasLapsed, hasLease, hasSeat } from '@/lib/runtime/check-request';
import { deactivateLicense } from '@/lib/runtime/deactivate';
import {
  checkinFloatingLicense,
  checkoutFloatingLicense,
  heartbeatFloatingLicense,
} from '@/lib/runtime/floating';
import { checkLicense, heartbeatLicense, validateLicense } from '@/lib/runtime/validate';
import type { RequestContext } from '@/lib/runtime/request-context';

type Done = Promise<{ device_id: string }>;

export const isFloating = ({ snapshot }: RequestContext): boolean =>
  !!snapshot.policy.max_floating_users;

const leases = (context: RequestContext): boolean => isFloating(context) && !hasSeat(context);

/** Clients keep no lease token, so a device's is derived afresh for every request. */
async function leaseTokenOf({ snapshot, identity }: RequestContext): Promise<string> {
  return (await vault()).lookupHash(`licenseseat lease ${snapshot.license.id} ${identity?.key}`);
}

async function checkOut(context: RequestContext): Done {
  return checkoutFloatingLicense.answer({ ...context, leaseToken: await leaseTokenOf(context) });
}

/** Runs an operation on the device's lease, or `otherwise` if it has none through this compatibility API. */
async function onLease(
  context: RequestContext,
  operation: typeof checkinFloatingLicense,
  otherwise: () => Done,
): Done {
  const lease_token = await leaseTokenOf(context);
  const query = { key_hash: context.query.key_hash, lease_hash: hashToken(lease_token) };
  try {
    return await operation.answer({ ...context, query, body: { lease_token } });
  } catch (error) {
    if (isApiError(error) && error.code === 'LEASE_NOT_FOUND') return otherwise();
    throw error;
  }
}

export async function take(context: RequestContext): Done {
  return leases(context) ? checkOut(context) : activateLicense.answer(context);
}

/** Takes nothing for a new device. One that only fell silent gets its seat back, if that is free. */
export async function keep(context: RequestContext): Done {
  if (!leases(context))
    return (hasLapsed(context) ? validateLicense : heartbeatLicense).answer(context);
  const { state, lease_expires_at } = context.device ?? {};
  const fellSilent = state === 'floating' && lease_expires_at && !hasLease(context);
  if (fellSilent) return checkOut(context);
  const checked = await checkLicense.answer(context);
  return onLease(context, heartbeatFloatingLicense, async () => checked);
}

export async function giveBack(context: RequestContext): Done {
  const deactivate = async (): Done => deactivateLicense.answer(context);
  return leases(context) ? onLease(context, checkinFloatingLicense, deactivate) : deactivate();
}

/** A validation may name no device, and is then of the license alone. */
export async function confirm(context: RequestContext): Promise<{ device_id?: string }> {
  if (context.body.fingerprint) return keep(context);
  checkRequest(context);
  return {};
}
