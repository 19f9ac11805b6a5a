// Who may be granted something. No I/O: every operation asks the same questions in the same order.
import { checkDomain, checkProduct, checkVersion, type Refusal } from '@licet/sdk/core';
import { ApiError, refused } from '@/lib/api/errors';
import { checkLock, machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { holdsSeat } from '@/lib/licensing/devices/seats';
import { domainLockOf } from '@/lib/licensing/model/domain-lock';
import { standingOf } from '@/lib/licensing/model/status';
import { versionTermsOf } from '@/lib/licensing/model/terms';
import type { DeviceFacts } from './load-snapshot';
import type { Visit } from './request-context';

function checkStanding({ facts, now }: Visit): Refusal | undefined {
  const standing = standingOf(facts.license, facts.policy, now);
  return standing.valid ? undefined : standing;
}

function checkOwnProduct({ facts, body }: Visit): Refusal | undefined {
  return checkProduct(facts, body.product || undefined);
}

function checkBlacklist({ device }: Visit): Refusal | undefined {
  if (device?.state !== 'blacklisted') return undefined;
  return { code: 'DEVICE_BLACKLISTED', message: 'This device may not use this license.' };
}

function checkEnvironment({ facts: { policy }, body }: Visit): Refusal | undefined {
  const place =
    (body.is_container && !policy.allow_container && 'container') ||
    (body.is_vm && !policy.allow_vm && 'virtual machine');
  if (!place) return undefined;
  return { code: 'ENVIRONMENT_NOT_ALLOWED', message: `This license cannot be used in a ${place}.` };
}

function checkAppVersion({ facts, body, release }: Visit): Refusal | undefined {
  if (!body.app_version) return undefined;
  const releasedAt = release?.released_at ? new Date(release.released_at) : undefined;
  return checkVersion(versionTermsOf(facts), { version: body.app_version, releasedAt });
}

/** A request that names a lease has no binding: that was judged at checkout. */
function checkBinding(visit: Visit): Refusal | undefined {
  const { facts, body, identity } = visit;
  if (!identity) return undefined;
  return (
    checkLock(machineLockOf(facts.license, facts.policy), identity) ??
    checkDomain(domainLockOf(facts), body.domain || undefined) ??
    checkEnvironment(visit) ??
    checkAppVersion(visit)
  );
}

/** In this order: product, the license's standing, blacklist, machine, domain, environment, version. */
export function refusalOf(visit: Visit): Refusal | undefined {
  return (
    checkOwnProduct(visit) ?? checkStanding(visit) ?? checkBlacklist(visit) ?? checkBinding(visit)
  );
}

export function admit(visit: Visit): void {
  const refusal = refusalOf(visit);
  if (refusal) throw refused(refusal);
}

/** Giving a seat back works whatever state the license is in. */
export function admitReturn(visit: Visit): void {
  const refusal = checkOwnProduct(visit) ?? (visit.identity && checkBlacklist(visit));
  if (refusal) throw refused(refusal);
}

export function hasSeat({ device, now }: Visit): boolean {
  return device !== undefined && holdsSeat(device, now);
}

export function hasLease({ device, now }: Visit): boolean {
  return !!device?.lease_expires_at && new Date(device.lease_expires_at) > now;
}

export function bindingPending(): ApiError {
  return new ApiError('BINDING_PENDING', 'This device is waiting for the vendor to approve it.');
}

export function notActivated(): ApiError {
  return new ApiError('DEVICE_NOT_ACTIVATED', 'This device is not activated for this license.');
}

/** The device, which must hold a seat or a floating seat. */
export function seatedDevice(visit: Visit): DeviceFacts {
  if (visit.device && (hasSeat(visit) || hasLease(visit))) return visit.device;
  throw visit.device?.state === 'pending' ? bindingPending() : notActivated();
}
