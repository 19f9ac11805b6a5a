import coerce from 'semver/functions/coerce.js';
import satisfies from 'semver/functions/satisfies.js';
import type { Refusal } from './codes';
import type { LicenseTerms } from './terms';

export interface AppVersion {
  version: string;
  /** Needed to judge the version against a maintenance date. */
  releasedAt?: Date;
}

/** Reads versions as apps report them: `v2.1`, `2.1.0.417` and `2.1.0-beta.3` are all 2.1.0. */
export function releaseOf(version: string): string | undefined {
  return coerce(version)?.version;
}

export function checkVersion(
  terms: Pick<LicenseTerms, 'version_range' | 'maintenance_expires_at'>,
  { version, releasedAt }: AppVersion,
): Refusal | undefined {
  const { version_range: range, maintenance_expires_at: maintenanceEnd } = terms;
  if (
    range !== undefined &&
    !satisfies(version, range) &&
    !satisfies(releaseOf(version) ?? '', range)
  ) {
    return {
      code: 'VERSION_NOT_ENTITLED',
      message: `This license covers versions ${range}, not ${version}.`,
    };
  }
  if (
    maintenanceEnd !== undefined &&
    releasedAt &&
    releasedAt.getTime() > Date.parse(maintenanceEnd)
  ) {
    const message = `This license covers versions released through ${maintenanceEnd.slice(0, 10)}, not ${version}.`;
    return { code: 'VERSION_NOT_ENTITLED', message };
  }
  return undefined;
}
