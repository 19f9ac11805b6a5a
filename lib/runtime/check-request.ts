// Step 3, decide: who may be granted something. No I/O: every operation runs the same checks in the same order.
import {
  checkDomain,
  checkProduct,
  checkVersion,
  type Refusal,
  type SeatLoss,
} from '@licet/sdk/core';
import { ApiError, refused } from '@/lib/api/errors';
import { checkLock, machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { holdsSeat } from '@/lib/licensing/devices/seats';
import { domainLockOf } from '@/lib/licensing/model/domain-lock';
import { evaluateLicense, isoTime } from '@/lib/licensing/model/status';
import { versionTermsOf } from '@/lib/licensing/model/terms';
import type { DeviceSnapshot } from './load-snapshot';
import type { RequestContext } from './request-context';

function checkStatus({ snapshot, now }: RequestContext): Refusal | undefined {
  const evaluation = evaluateLicense(snapshot.license, snapshot.policy, now);
  return evaluation.valid ? undefined : evaluation;
}

function checkOwnProduct({ snapshot, body }: RequestContext): Refusal | undefined {
  return checkProduct(snapshot, body.product || undefined);
}

function checkBlacklist({ device }: RequestContext): Refusal | undefined {
  if (device?.state !== 'blacklisted') return undefined;
  return { code: 'DEVICE_BLACKLISTED', message: 'This device may not use this license.' };
}

function checkEnvironment({ snapshot: { policy }, body }: RequestContext): Refusal | undefined {
  const place =
    (body.is_container && !policy.allow_container && 'container') ||
    (body.is_vm && !policy.allow_vm && 'virtual machine');
  if (!place) return undefined;
  return { code: 'ENVIRONMENT_NOT_ALLOWED', message: `This license cannot be used in a ${place}.` };
}

function checkAppVersion({ snapshot, body, release }: RequestContext): Refusal | undefined {
  if (!body.app_version) return undefined;
  const releasedAt = release?.released_at ? new Date(release.released_at) : undefined;
  return checkVersion(versionTermsOf(snapshot), { version: body.app_version, releasedAt });
}

/** A request that names a lease has no binding: that was judged at checkout. */
function checkBinding(context: RequestContext): Refusal | undefined {
  const { snapshot, body, identity } = context;
  if (!identity) return undefined;
  return (
    checkLock(machineLockOf(snapshot.license, snapshot.policy), identity) ??
    checkDomain(domainLockOf(snapshot), body.domain || undefined) ??
    checkEnvironment(context) ??
    checkAppVersion(context)
  );
}

/** In this order: product, the license's status, blacklist, machine, domain, environment, version. */
export function refusalOf(context: RequestContext): Refusal | undefined {
  return (
    checkOwnProduct(context) ??
    checkStatus(context) ??
    checkBlacklist(context) ??
    checkBinding(context)
  );
}

export function checkRequest(context: RequestContext): void {
  const refusal = refusalOf(context);
  if (refusal) throw refused(refusal);
}

/** Giving a seat back works whatever state the license is in. */
export function checkReturn(context: RequestContext): void {
  const refusal = checkOwnProduct(context) ?? (context.identity && checkBlacklist(context));
  if (refusal) throw refused(refusal);
}

export function hasSeat({ device, now }: RequestContext): boolean {
  return device !== undefined && holdsSeat(device, now);
}

/** Whether the device had a seat, and lost it only by falling silent. */
export function hasLapsed(context: RequestContext): boolean {
  const state = context.device?.state;
  return state === 'expired' || (state === 'active' && !hasSeat(context));
}

export function hasLease({ device, now }: RequestContext): boolean {
  return !!device?.lease_expires_at && new Date(device.lease_expires_at) > now;
}

export function bindingPending(): ApiError {
  return new ApiError('BINDING_PENDING', 'This device is waiting for the vendor to approve it.');
}

export function notActivated(loss?: SeatLoss): ApiError {
  return new ApiError(
    'DEVICE_NOT_ACTIVATED',
    'This device is not activated for this license.',
    loss,
  );
}

/** Tells an unattended app whether its seat ran out, and may be taken again, or was freed on purpose. */
export function seatLossOf(context: RequestContext): SeatLoss {
  return hasLapsed(context)
    ? { seat_lapsed: true }
    : { seat_freed_at: isoTime(context.device?.freed_at) };
}

/** The device, which must hold a seat or a floating seat. */
export function seatedDevice(context: RequestContext, lossOf?: typeof seatLossOf): DeviceSnapshot {
  if (context.device && (hasSeat(context) || hasLease(context))) return context.device;
  throw context.device?.state === 'pending' ? bindingPending() : notActivated(lossOf?.(context));
}
