// The `data` of runtime answers. Clients rely on the order of the fields.
import {
  DAY_MS,
  featureOffReason,
  usableUntil,
  type FeatureUsage,
  type SignedAnswer,
  type SignedEntitlement,
} from '@licet/sdk/core';
import { seatEnd } from '@/lib/devices/seats';
import { isPaid } from '@/lib/licenses/payment';
import { isoTime, standingOf, statusOf, timelineOf } from '@/lib/licenses/standing';
import { configOf, featureTermsOf, termsOf, versionTermsOf } from '@/lib/licenses/terms';
import { hasSeat } from './admit';
import type { DeviceFacts } from './look-up';
import type { Visit } from './visit';

type Head = 'license_id' | 'status' | 'license_type' | 'entitlement_version' | 'issued_at';

const iso = (ms: number): string => new Date(ms).toISOString();

function head({ facts: { license, policy }, now }: Visit): Pick<SignedAnswer, Head> {
  return {
    license_id: license.id,
    status: statusOf(license, policy, now),
    license_type: policy.license_type,
    entitlement_version: license.revision + policy.revision,
    issued_at: now.toISOString(),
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

function featuresOf({ facts, now }: Visit): FeatureUsage[] {
  const standing = standingOf(facts.license, facts.policy, now);
  return facts.features.map((feature) => {
    const { code, quota, consumed } = feature;
    const enabled = !featureOffReason(featureTermsOf(feature), standing, now);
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

/** When the device's right to run ends, unless something changes. */
function endOfUse({ facts }: Visit, leaseEnd?: string | null): number {
  const lastUsable = usableUntil(timelineOf(facts.license, facts.policy));
  return Math.min(lastUsable, leaseEnd ? Date.parse(leaseEnd) : Infinity);
}

function granted(visit: Visit, end: number): Omit<SignedEntitlement, Head | 'device_id'> {
  const { facts, now } = visit;
  return {
    features: featuresOf(visit),
    version_eligibility: versionEligibility(visit),
    valid: true,
    paid: isPaid(facts.license, now),
    ...addressee(visit),
    config: configOf(facts),
    offline_until: iso(Math.min(+now + facts.policy.offline_grace_days * DAY_MS, end)),
    license: termsOf(facts),
  };
}

export function entitlementAnswer(visit: Visit, device: DeviceFacts): SignedEntitlement {
  const { license, policy } = visit.facts;
  const seated = hasSeat({ ...visit, device });
  const end = endOfUse(visit, seated ? null : device.lease_expires_at);
  // Halfway to a lapse, so that a client which only validates when told to keeps its seat.
  const lapse = seated ? seatEnd(device) : Infinity;
  const wait = Math.min(policy.validation_interval_minutes * 60_000, (lapse - +visit.now) / 2);
  return {
    ...head(visit),
    next_check_at: iso(Math.min(+visit.now + wait, end)),
    expires_at: isoTime(license.expires_at),
    device_id: device.id,
    ...granted(visit, end),
  };
}

export function leaseAnswer(
  visit: Visit,
  device_id: string,
  lease: { end: Date; token?: string },
): SignedEntitlement {
  const lease_expires_at = lease.end.toISOString();
  return {
    ...head(visit),
    expires_at: isoTime(visit.facts.license.expires_at),
    device_id,
    lease_token: lease.token,
    lease_expires_at,
    ...granted(visit, endOfUse(visit, lease_expires_at)),
  };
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
