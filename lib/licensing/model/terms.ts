import type { FeatureTerms, LicenseTerms } from '@licet/sdk/core';
import { domainLockOf } from './domain-lock';
import { licenseeOf } from './ownership';
import type { FeatureSnapshot, LicenseSnapshot } from './snapshot';
import { isoTime, timelineOf } from './status';

export function featureTermsOf(feature: FeatureSnapshot): FeatureTerms {
  return {
    code: feature.code,
    enabled: feature.enabled,
    advanced: feature.advanced || undefined,
    expires_at: isoTime(feature.expires_at),
    quota: feature.quota ?? undefined,
  };
}

/** 0 means no limit. */
export function seatLimitOf({ license, policy }: LicenseSnapshot): number {
  return license.max_activations ?? policy.max_activations;
}

function limitsOf(snapshot: LicenseSnapshot): Record<string, number> {
  const { max_floating_users, max_container_instances } = snapshot.policy;
  const max_activations = seatLimitOf(snapshot);
  const limits: Record<string, number> = {};
  if (max_activations) limits.max_activations = max_activations;
  if (max_floating_users) limits.max_floating_users = max_floating_users;
  if (max_container_instances) limits.max_container_instances = max_container_instances;
  return limits;
}

export function versionTermsOf({
  license,
  policy,
}: LicenseSnapshot): Pick<LicenseTerms, 'maintenance_expires_at' | 'version_range'> {
  return {
    maintenance_expires_at:
      policy.license_type === 'perpetual' ? isoTime(license.maintenance_expires_at) : undefined,
    version_range: license.version_range ?? undefined,
  };
}

/** What the license grants, in the form that files, answers and grants all carry. */
export function termsOf(snapshot: LicenseSnapshot): LicenseTerms {
  const { license, policy, product, customer } = snapshot;
  const timeline = timelineOf(license, policy);
  const versions = versionTermsOf(snapshot);
  const lock = domainLockOf(snapshot);
  // One literal, since spreading the parts would take several times as long.
  return {
    id: license.id,
    type: policy.license_type,
    product: { id: product.id, code: product.code },
    plan: { code: policy.code, name: policy.name },
    licensee: licenseeOf(license, customer),
    starts_at: timeline.starts_at,
    expires_at: timeline.expires_at,
    grace_period_days: timeline.grace_period_days,
    degraded_period_days: timeline.degraded_period_days,
    maintenance_expires_at: versions.maintenance_expires_at,
    version_range: versions.version_range,
    domains: lock.domains,
    allow_localhost: lock.allow_localhost,
    features: snapshot.features.map(featureTermsOf),
    limits: limitsOf(snapshot),
    metadata: license.metadata as Record<string, unknown>,
  };
}

export function configOf({ license, policy }: LicenseSnapshot): Record<string, string> {
  return { ...(policy.config as object), ...(license.config as object) };
}
