import { checkFile, checkSetup } from '../file/check-file';
import type { LicenseFileInput } from '../file/decode-text';
import { FileError, misconfigured } from '../file/file-error';
import { judgeLicenseFile } from '../file/judge-license-file';
import { openLicenseFile } from '../file/open-license-file';
import { checkDates, type VerifyFileOptions } from '../file/verify-license-file';
import type { Verdict } from '../verdict';
import { contentOf } from './format';
import { FORMAT_NAMES, FORMATS, type FormatName } from './formats';
import { identify } from './identify';
import { judgeSnapshot, type SnapshotContext } from './judge-snapshot';
import { TrustedKeys, type KeyOptions } from './keys';

/** `product`, `domain`, `version` and `releasedAt` apply to Licet's own files alone. */
export interface ReadLicenseOptions
  extends KeyOptions, SnapshotContext, Partial<Omit<VerifyFileOptions, 'publicKey'>> {
  /** The formats that the app accepts. By default, only `licet`. */
  formats?: readonly FormatName[];
}

export function checkOptions(options: ReadLicenseOptions): void {
  const { formats = [] } = options;
  if (!Array.isArray(formats) || !formats.every((name) => FORMAT_NAMES.includes(name))) {
    throw misconfigured(`formats is not a list of these: ${FORMAT_NAMES.join(', ')}.`);
  }
  checkSetup(() => checkDates(options));
}

async function read(input: LicenseFileInput, options: ReadLicenseOptions): Promise<Verdict> {
  checkOptions(options);
  const found = identify(input);
  if (!(options.formats ?? ['licet']).includes(found.format)) {
    const message = `This license file is in the format ${found.format}, which this app does not accept.`;
    throw new FileError({ code: 'UNSUPPORTED_FORMAT', message });
  }
  const keys = new TrustedKeys(options);
  if (found.format === 'licet') {
    return judgeLicenseFile(await openLicenseFile(input, keys.pinned), options);
  }
  const content = contentOf(await found.specimen.open(keys));
  return judgeSnapshot(FORMATS[found.format].snapshot(content), options);
}

/**
 * Checks a license file in any of the formats that the app lists. It never throws.
 *
 * @example
 * const verdict = await readLicense(await readFile('license.json'), {
 *   formats: ['signed-json'],
 *   publicKey,
 *   advancedFeatures: ['ml'],
 * });
 */
export function readLicense(
  input: LicenseFileInput,
  options: ReadLicenseOptions = {},
): Promise<Verdict> {
  return checkFile(() => read(input, options));
}
