import type { FeatureOffReason } from '../core/evaluate';
import { refuse, type Verdict } from './verdict';

export type FeatureDenial = FeatureOffReason | 'not_licensed';

export type FeatureCheck =
  | { code: string; enabled: true; reason?: undefined; message?: undefined }
  | { code: string; enabled: false; reason: FeatureDenial; message: string };

const EXPLANATIONS: Record<FeatureDenial, string> = {
  license: 'needs a valid license',
  not_licensed: 'is not part of this license',
  disabled: 'is turned off for this license',
  degraded: 'is off until the license is renewed',
  expired: 'has expired',
};

export function hasFeature(verdict: Verdict, code: string): boolean {
  return verdict.valid && verdict.features.includes(code);
}

function denialOf({ valid, freeTier, status, license }: Verdict, code: string): FeatureDenial {
  if (!valid || freeTier) return 'license';
  const feature = license?.features.find((listed) => listed.code === code);
  if (!feature) return 'not_licensed';
  if (!feature.enabled) return 'disabled';
  return feature.advanced && status === 'degraded' ? 'degraded' : 'expired';
}

/**
 * Whether a feature is on, and if not, why.
 *
 * @example
 * const { enabled, message } = checkFeature(verdict, 'export');
 */
export function checkFeature(verdict: Verdict, code: string): FeatureCheck {
  if (hasFeature(verdict, code)) return { code, enabled: true };
  const reason = denialOf(verdict, code);
  const message = `The feature "${code}" ${EXPLANATIONS[reason]}.`;
  return { code, enabled: false, reason, message };
}

/** The verdict for something that needs this feature as well as the license. */
export function requireFeature(verdict: Verdict, code: string | undefined): Verdict {
  if (code === undefined || !verdict.valid) return verdict;
  const { enabled, message } = checkFeature(verdict, code);
  if (enabled) return verdict;
  const { source, license, freeTier } = verdict;
  const refusal = refuse({ code: 'FEATURE_NOT_LICENSED', message }, source, license);
  if (!freeTier) return refusal;
  const why = freeTier.code === 'LICENSE_MISSING' ? '' : ` ${freeTier.message}`;
  return { ...refusal, message: message + why, freeTier };
}
