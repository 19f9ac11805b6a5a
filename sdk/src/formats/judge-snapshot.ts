import { END_OF_DAY } from '../core';
import { judge, refuse, type Verdict } from '../verdict';
import { checkMac } from './device';
import type { Snapshot } from './format';

export interface SnapshotContext {
  fingerprint?: string;
  /** The features that are off while a `signed-json` license is degraded. */
  advancedFeatures?: readonly string[];
  now?: Date;
}

export function judgeSnapshot(
  { license: terms, mac, refusal }: Snapshot,
  context: SnapshotContext,
): Verdict {
  const { fingerprint, advancedFeatures = [], now = new Date() } = context;
  const features = terms.features.map((feature) =>
    advancedFeatures.includes(feature.code) ? { ...feature, advanced: true } : feature,
  );
  const license = { ...terms, features };
  const misfit = checkMac(mac, fingerprint) ?? refusal;
  if (misfit) return refuse(misfit, 'file', license);

  // A license that lasts to the end of a day has that day's last millisecond too.
  const lag = license.expires_at?.endsWith(`${END_OF_DAY}Z`) ? 1 : 0;
  return judge(license, { now: new Date(+now - lag), source: 'file' });
}
