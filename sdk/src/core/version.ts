import type { Refusal } from './codes';
import type { LicenseTerms } from './terms';
import { isInRange, type Version } from './version-range';

export interface AppVersion {
  /** The app's version, to hold against the license's version range. */
  version?: string;
  /** When that version was released, to hold against the license's maintenance date. */
  releasedAt?: Date;
}

const VERSION = /(?<!\d)(\d{1,15}(?:\.\d{1,15})*)(?!\d)(?:-([\w.-]+))?/;

/** Reads versions as apps report them, such as `v2.1`, `2.01`, `2.1.0.417` and `2.1.0-beta.3`. */
function readVersion(text: string): Version | undefined {
  const [, numbers, prerelease] = VERSION.exec(text) ?? [];
  if (!numbers) return undefined;
  return { numbers: `${numbers}.0.0`.split('.').map(Number), prerelease: prerelease?.split('.') };
}

/** A number's length comes first, so that 9 sorts before 10, and every number before a word. */
function sortable(part: string | number): string {
  const digits = /^0*(\d+)$/.exec(`${part}`)?.[1];
  return digits ? `${digits.length}`.padStart(3, '0') + digits : `~${part}`;
}

/**
 * Text whose order, character by character, is the order of versions: Semantic Versioning's, with
 * any number of parts. `version_sort_key` gives the same text in SQL. A text with no number has none.
 */
export function versionSortKey(text: string): string | undefined {
  const version = readVersion(text);
  if (!version) return undefined;
  const numbers = version.numbers.map(sortable).join('.');
  const ending = version.prerelease ? `!${version.prerelease.map(sortable).join(' ')}` : '#';
  return numbers.replace(/(\.0010)+$/, '') + ending;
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
