import { checkVersion } from '../core/version';
import { pinKeys, type PinnedKeys, type PublicKeyInput } from '../keys';
import { refuse, type Verdict } from '../verdict';
import type { LicenseFileInput } from './decode-text';
import { judgeLicenseFile, type FileContext } from './judge-license-file';
import { openLicenseFile } from './open-license-file';

export interface VerifyFileOptions extends Omit<FileContext, 'checkVersion'> {
  publicKey: PublicKeyInput;
  /** The app's version, to hold against the license's version range. */
  version?: string;
  /** When that version was released, to hold against the license's maintenance date. */
  releasedAt?: Date;
}

const isDate = (value: Date | undefined): boolean =>
  value === undefined || Number.isFinite(value?.getTime?.());

function checkOptions({
  publicKey,
  product,
  now,
  version,
  releasedAt,
}: Partial<VerifyFileOptions> = {}): PinnedKeys {
  const keys = pinKeys(publicKey);
  if (!product) throw new TypeError("product is missing: give the product's code or id.");
  if (!isDate(now)) throw new TypeError('now is not a valid Date.');
  if (!isDate(releasedAt)) throw new TypeError('releasedAt is not a valid Date.');
  if (releasedAt && !version) throw new TypeError('version is missing: releasedAt is its date.');
  return keys;
}

/**
 * Checks a license file with no network. It never throws: every fault is a verdict.
 *
 * @example
 * const verdict = await verifyLicenseFile(await readFile('atlas.lic'), {
 *   publicKey: 'O2onvM62pC1io6jQKm8Nc2UyFXcd4kOmOsBIoYtZ2ik=',
 *   product: 'atlas',
 * });
 * if (!verdict.valid) console.error(verdict.message);
 */
export async function verifyLicenseFile(
  file: LicenseFileInput,
  options: VerifyFileOptions,
): Promise<Verdict> {
  let keys: PinnedKeys;
  try {
    keys = checkOptions(options);
  } catch (error) {
    return refuse({ code: 'MISCONFIGURED', message: (error as TypeError).message }, 'none');
  }
  try {
    const { version, releasedAt } = options;
    return judgeLicenseFile(await openLicenseFile(file, keys), {
      ...options,
      checkVersion: (license) =>
        version ? checkVersion(license, { version, releasedAt }) : undefined,
    });
  } catch {
    const message = 'This is not a license file: give the text or the bytes of one.';
    return refuse({ code: 'FILE_MALFORMED', message }, 'file');
  }
}
