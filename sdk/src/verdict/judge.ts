import { evaluate, featureOffReason } from '../core/evaluate';
import type { LicenseTerms } from '../core/terms';
import { refuse, type Verdict, type VerdictSource } from './verdict';

export interface Circumstances {
  now: Date;
  source: VerdictSource;
  config?: Record<string, string>;
}

/** The verdict on terms whose signature has been checked: where they stand, and what is on. */
export function judge(license: LicenseTerms, { now, source, config = {} }: Circumstances): Verdict {
  const evaluation = evaluate(license, now);
  if (!evaluation.valid) return refuse(evaluation, source, license);

  const features: string[] = [];
  const disabledFeatures: string[] = [];
  for (const feature of license.features) {
    (featureOffReason(feature, evaluation, now) ? disabledFeatures : features).push(feature.code);
  }
  // This runs for every request, and V8 takes many times as long for a spread.
  return Object.assign(evaluation, { license, features, disabledFeatures, config, source });
}
