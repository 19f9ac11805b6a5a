// The one rule: whether a license may have a release. No I/O.
import { checkVersion, evaluate, featureOffReason, type Refusal } from '@licet/sdk/core';
import { includesChannel } from '@/lib/licensing/catalog/channels';
import { isPaid } from '@/lib/licensing/model/payment';
import type { LicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { evaluateLicense, timelineOf } from '@/lib/licensing/model/status';
import { featureTermsOf, versionTermsOf } from '@/lib/licensing/model/terms';
import type { ProductVersion } from '@/lib/platform/generated/client';

export type ReleaseTerms = Pick<
  ProductVersion,
  'version' | 'channel' | 'feature_ids' | 'released_at'
>;

/** `renewable` is set if nothing but the release's date stands in the way. */
export type ReleaseRefusal = Refusal & { renewable?: true };

/** Why a license gets no release at all. */
export function checkDownloads(
  { license, policy }: LicenseSnapshot,
  now: Date,
): Refusal | undefined {
  const evaluation = evaluateLicense(license, policy, now);
  if (evaluation.valid) return undefined;
  // A subscription that has ended was paid for while it ran, but a refunded order was not.
  const wasPaid = !policy.require_payment || isPaid({ ...license, subscription: null }, now);
  const keepsOld =
    evaluation.code === 'LICENSE_EXPIRED' && policy.keep_releases_after_expiry && wasPaid;
  return keepsOld ? undefined : evaluation;
}

function checkChannel(
  { policy }: LicenseSnapshot,
  { version, channel }: ReleaseTerms,
): Refusal | undefined {
  if (includesChannel(policy.release_channel, channel)) return undefined;
  const message = `Version ${version} is in the ${channel} channel, which this license does not include.`;
  return { code: 'VERSION_NOT_ENTITLED', message };
}

function checkFeatures(
  snapshot: LicenseSnapshot,
  release: ReleaseTerms,
  at: Date,
): Refusal | undefined {
  const evaluation = evaluate(timelineOf(snapshot.license, snapshot.policy), at);
  const hasAll = release.feature_ids.every((id) => {
    const feature = snapshot.features.find((held) => held.id === id);
    return feature && !featureOffReason(featureTermsOf(feature), evaluation, at);
  });
  if (hasAll) return undefined;
  const message = `Version ${release.version} needs a feature that this license does not include.`;
  return { code: 'VERSION_NOT_ENTITLED', message };
}

function checkDate(
  end: string | null | undefined,
  { version, released_at }: ReleaseTerms,
): ReleaseRefusal | undefined {
  if (!end || !checkVersion({ maintenance_expires_at: end }, { version, releasedAt: released_at }))
    return undefined;
  const message = `Version ${version} came out after your updates ended on ${end.slice(0, 10)}.`;
  return { code: 'VERSION_NOT_ENTITLED', message, renewable: true };
}

/** In this order: the license's status, channel, version range, features, date. */
export function checkRelease(
  snapshot: LicenseSnapshot,
  release: ReleaseTerms,
  now: Date,
): ReleaseRefusal | undefined {
  const { license, policy } = snapshot;
  const { version_range, maintenance_expires_at } = versionTermsOf(snapshot);
  const hasEnded = !evaluateLicense(license, policy, now).valid;
  // What a license keeps goes by the features that it had in its last moment.
  const lastMoment =
    policy.keep_releases_after_expiry && license.expires_at
      ? Date.parse(license.expires_at) - 1
      : Infinity;
  return (
    checkDownloads(snapshot, now) ??
    checkChannel(snapshot, release) ??
    checkVersion({ version_range }, release) ??
    checkFeatures(snapshot, release, new Date(Math.min(+now, lastMoment))) ??
    checkDate(maintenance_expires_at, release) ??
    checkDate(hasEnded ? license.expires_at : undefined, release)
  );
}
