// Step 5, answer: the `data` of runtime answers. Clients rely on the order of the fields.
import {
  DAY_MS,
  evaluate,
  featureOffReason,
  usableUntil,
  type FeatureTerms,
  type FeatureUsage,
  type LicenseTerms,
  type SignedAnswer,
  type SignedEntitlement,
} from '@licet/sdk/core';
import { holdsSeat, seatEnd } from '@/lib/licensing/devices/seats';
import { isPaid } from '@/lib/licensing/model/payment';
import { isoTime, statusOf } from '@/lib/licensing/model/status';
import { configOf, termsOf, versionTermsOf } from '@/lib/licensing/model/terms';
import { isoOf } from '@/lib/platform/iso-time';
import type { DeviceSnapshot } from './load-snapshot';
import type { RequestContext } from './request-context';

type Head = 'license_id' | 'status' | 'license_type' | 'entitlement_version' | 'issued_at';

function head({ snapshot: { license, policy }, now }: RequestContext): Pick<SignedAnswer, Head> {
  return {
    license_id: license.id,
    status: statusOf(license, policy, now),
    license_type: policy.license_type,
    entitlement_version: license.revision + policy.revision,
    issued_at: isoOf(+now),
  };
}

function addressee(context: RequestContext): Omit<SignedAnswer, Head | 'device_id'> {
  const { operation, snapshot, body, identity, device } = context;
  return {
    operation,
    product_id: snapshot.product.id,
    product_code: snapshot.product.code,
    fingerprint: identity ? body.fingerprint : (device?.fingerprint ?? undefined),
    nonce: body.nonce,
    key_digest: context.keyDigest,
  };
}

/** The fields that begin an answer which is about no device. */
export function devicelessAnswer(context: RequestContext): Omit<SignedAnswer, 'device_id'> {
  return { ...head(context), ...addressee(context) };
}

function featuresOf({ snapshot, now }: RequestContext, terms: LicenseTerms): FeatureUsage[] {
  const evaluation = evaluate(terms, now);
  return snapshot.features.map(({ code, quota, consumed }, at) => {
    const enabled = !featureOffReason(terms.features[at] as FeatureTerms, evaluation, now);
    if (quota === null) return { code, enabled, consumed: consumed || undefined };
    return { code, enabled, quota, consumed, remaining: Math.max(0, quota - consumed) };
  });
}

/** A version that is not entitled has been refused by now. */
function versionEligibility({
  snapshot,
  body,
  release,
}: RequestContext): SignedEntitlement['version_eligibility'] {
  if (!body.app_version) return undefined;
  return {
    app_version: body.app_version,
    is_entitled: true,
    enforced: !!release,
    released_at: isoTime(release?.released_at),
    eligible_through: versionTermsOf(snapshot).maintenance_expires_at,
  };
}

interface Grant {
  device_id: string;
  /** When the device's own right to run ends, in milliseconds. */
  end: number;
  nextCheck?: number;
  lease_token?: string;
  lease_expires_at?: string;
}

/** Until when a right that lasts to `end` may be relied on without asking again. */
export function offlineUntil({ snapshot, now }: RequestContext, end: number): number {
  return Math.min(+now + snapshot.policy.offline_grace_days * DAY_MS, end);
}

/** For a request that passed the checks. Spreading the parts would take several times as long. */
function granted(context: RequestContext, grant: Grant): SignedEntitlement {
  const { snapshot, now } = context;
  const license = termsOf(snapshot);
  const end = Math.min(usableUntil(license), grant.end);
  const [from, to] = [head(context), addressee(context)];
  return {
    license_id: from.license_id,
    status: from.status,
    license_type: from.license_type,
    entitlement_version: from.entitlement_version,
    issued_at: from.issued_at,
    next_check_at:
      grant.nextCheck === undefined ? undefined : isoOf(Math.min(grant.nextCheck, end)),
    expires_at: license.expires_at,
    device_id: grant.device_id,
    lease_token: grant.lease_token,
    lease_expires_at: grant.lease_expires_at,
    features: featuresOf(context, license),
    version_eligibility: versionEligibility(context),
    valid: true,
    paid: isPaid(snapshot.license, now),
    operation: to.operation,
    product_id: to.product_id,
    product_code: to.product_code,
    fingerprint: to.fingerprint,
    nonce: to.nonce,
    key_digest: to.key_digest,
    config: configOf(snapshot),
    offline_until: isoOf(offlineUntil(context, end)),
    license,
  };
}

export function entitlementAnswer(
  context: RequestContext,
  device: DeviceSnapshot,
): SignedEntitlement {
  const { now, snapshot } = context;
  const seated = holdsSeat(device, now);
  const leaseEnd = seated ? null : device.lease_expires_at;
  // Halfway to a lapse, so that a client which only validates when told to keeps its seat.
  const lapse = seated ? seatEnd(device) : Infinity;
  const wait = Math.min(snapshot.policy.validation_interval_minutes * 60_000, (lapse - +now) / 2);
  const end = leaseEnd ? Date.parse(leaseEnd) : Infinity;
  return granted(context, { device_id: device.id, end, nextCheck: +now + wait });
}

export function leaseAnswer(
  context: RequestContext,
  device_id: string,
  { end, token }: { end: Date; token?: string },
): SignedEntitlement {
  return granted(context, {
    device_id,
    end: +end,
    lease_token: token,
    lease_expires_at: end.toISOString(),
  });
}

export function checkinAnswer(context: RequestContext, device_id: string): SignedAnswer {
  const expires_at = isoTime(context.snapshot.license.expires_at);
  const ended = { lease_expires_at: context.now.toISOString() };
  return { ...head(context), expires_at, device_id, ...ended, ...addressee(context) };
}

export function deactivationAnswer(context: RequestContext, device_id: string): SignedAnswer {
  const expires_at = isoTime(context.snapshot.license.expires_at);
  return { ...head(context), device_id, expires_at, ...addressee(context) };
}
