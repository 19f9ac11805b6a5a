// The `data` of runtime answers. Clients rely on the order of the fields.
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
import type { DeviceFacts } from './load-snapshot';
import type { Visit } from './request-context';

type Head = 'license_id' | 'status' | 'license_type' | 'entitlement_version' | 'issued_at';

function head({ facts: { license, policy }, now }: Visit): Pick<SignedAnswer, Head> {
  return {
    license_id: license.id,
    status: statusOf(license, policy, now),
    license_type: policy.license_type,
    entitlement_version: license.revision + policy.revision,
    issued_at: isoOf(+now),
  };
}

function addressee(visit: Visit): Omit<SignedAnswer, Head | 'device_id'> {
  const { operation, facts, body, identity, device } = visit;
  return {
    operation,
    product_id: facts.product.id,
    product_code: facts.product.code,
    fingerprint: identity ? body.fingerprint : (device?.fingerprint ?? undefined),
    nonce: body.nonce,
    key_digest: visit.keyDigest,
  };
}

function featuresOf({ facts, now }: Visit, terms: LicenseTerms): FeatureUsage[] {
  const standing = evaluate(terms, now);
  return facts.features.map(({ code, quota, consumed }, at) => {
    const enabled = !featureOffReason(terms.features[at] as FeatureTerms, standing, now);
    if (quota === null) return { code, enabled, consumed: consumed || undefined };
    return { code, enabled, quota, consumed, remaining: Math.max(0, quota - consumed) };
  });
}

/** A version that is not entitled has been refused by now. */
function versionEligibility({
  facts,
  body,
  release,
}: Visit): SignedEntitlement['version_eligibility'] {
  if (!body.app_version) return undefined;
  return {
    app_version: body.app_version,
    is_entitled: true,
    enforced: !!release,
    released_at: isoTime(release?.released_at),
    eligible_through: versionTermsOf(facts).maintenance_expires_at,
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
export function offlineUntil({ facts, now }: Visit, end: number): number {
  return Math.min(+now + facts.policy.offline_grace_days * DAY_MS, end);
}

/** For a visit that was admitted. Spreading the parts would take several times as long. */
function granted(visit: Visit, grant: Grant): SignedEntitlement {
  const { facts, now } = visit;
  const license = termsOf(facts);
  const end = Math.min(usableUntil(license), grant.end);
  const entitlement = {
    next_check_at:
      grant.nextCheck === undefined ? undefined : isoOf(Math.min(grant.nextCheck, end)),
    expires_at: license.expires_at,
    device_id: grant.device_id,
    lease_token: grant.lease_token,
    lease_expires_at: grant.lease_expires_at,
    features: featuresOf(visit, license),
    version_eligibility: versionEligibility(visit),
    valid: true as const,
    paid: isPaid(facts.license, now),
  };
  return Object.assign(head(visit), entitlement, addressee(visit), {
    config: configOf(facts),
    offline_until: isoOf(offlineUntil(visit, end)),
    license,
  });
}

export function entitlementAnswer(visit: Visit, device: DeviceFacts): SignedEntitlement {
  const { now, facts } = visit;
  const seated = holdsSeat(device, now);
  const leaseEnd = seated ? null : device.lease_expires_at;
  // Halfway to a lapse, so that a client which only validates when told to keeps its seat.
  const lapse = seated ? seatEnd(device) : Infinity;
  const wait = Math.min(facts.policy.validation_interval_minutes * 60_000, (lapse - +now) / 2);
  const end = leaseEnd ? Date.parse(leaseEnd) : Infinity;
  return granted(visit, { device_id: device.id, end, nextCheck: +now + wait });
}

export function leaseAnswer(
  visit: Visit,
  device_id: string,
  { end, token }: { end: Date; token?: string },
): SignedEntitlement {
  return granted(visit, {
    device_id,
    end: +end,
    lease_token: token,
    lease_expires_at: end.toISOString(),
  });
}

export function checkinAnswer(visit: Visit, device_id: string): SignedAnswer {
  const expires_at = isoTime(visit.facts.license.expires_at);
  const ended = { lease_expires_at: visit.now.toISOString() };
  return { ...head(visit), expires_at, device_id, ...ended, ...addressee(visit) };
}

export function deactivationAnswer(visit: Visit, device_id: string): SignedAnswer {
  const expires_at = isoTime(visit.facts.license.expires_at);
  return { ...head(visit), device_id, expires_at, ...addressee(visit) };
}
