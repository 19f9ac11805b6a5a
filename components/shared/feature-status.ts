import type { License, LicenseFeature } from './records';

type FeatureStatus = 'on' | 'off' | 'expired' | 'off_until_renewal' | 'used_up';

/** Whether a feature can be used now. Without its license, only the feature's own terms count. */
export function featureStatus(feature: LicenseFeature, license?: License): FeatureStatus {
  const { enabled, expires_at, advanced, remaining } = feature;
  const evaluation = license?.verdict.status;
  if (!enabled || evaluation === 'blocked') return 'off';
  if (expires_at && Date.parse(expires_at) <= Date.now()) return 'expired';
  if (advanced && evaluation === 'degraded') return 'off_until_renewal';
  return remaining === 0 ? 'used_up' : 'on';
}
