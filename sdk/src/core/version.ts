import type { Refusal } from './codes';
import type { LicenseTerms } from './terms';
import { isInRange, type Version } from './version-range';

export interface AppVersion {
  /** The app's version, to hold against the license's version range. */
  version?: string;
  /** When that version was released, to hold against the license's maintenance date. */
  releasedAt?: Date;
}

const VERSION = /(?<!\d)(\d{1,15})(?:\.(\d{1,15})(?:\.(\d{1,15})(?:-([\w.-]+))?)?)?(?!\d)/;

function readVersion(text: string): Version | undefined {
  const [, major, minor = 0, patch = 0, prerelease] = VERSION.exec(text) ?? [];
  if (!major) return undefined;
  return { numbers: [major, minor, patch].map(Number), prerelease: prerelease?.split('.') };
}

/** Reads versions as apps report them: `v2.1`, `2.01`, `2.1.0.417` and `2.1.0-beta.3` are all 2.1.0. */
export function releaseOf(version: string): string | undefined {
  return readVersion(version)?.numbers.join('.');
}

function notCovered(covered: string, version: string): Refusal {
  const message = `This license covers versions ${covered}, not ${version}.`;
  return { code: 'VERSION_NOT_ENTITLED', message };
}

/** An app that names no version is not held to one. */
export function checkVersion(
  terms: Pick<LicenseTerms, 'version_range' | 'maintenance_expires_at'>,
  { version, releasedAt }: AppVersion,
): Refusal | undefined {
  if (!version) return undefined;
  const { version_range: range, maintenance_expires_at: maintenanceEnd } = terms;
  if (range !== undefined) {
    const read = readVersion(version);
    if (!read || !isInRange(read, range)) return notCovered(range, version);
  }
  if (maintenanceEnd && releasedAt && +releasedAt > Date.parse(maintenanceEnd)) {
    return notCovered(`released through ${maintenanceEnd.slice(0, 10)}`, version);
  }
  return undefined;
}
