import { requireProduct } from '../core/product';
import { pinKeys, type PinnedKeys, type PublicKeyInput } from '../keys';
import type { Verdict } from '../verdict';
import { checkFile, checkSetup } from './check-file';
import type { LicenseFileInput } from './decode-text';
import { judgeLicenseFile, type FileContext } from './judge-license-file';
import { openLicenseFile, type OpenedFile } from './open-license-file';

export interface VerifyFileOptions extends FileContext {
  publicKey: PublicKeyInput;
  product: string;
}

const isDate = (value: Date | undefined): boolean =>
  value === undefined || Number.isFinite(value?.getTime?.());

export function checkDates({ now, version, releasedAt }: FileContext): void {
  if (!isDate(now)) throw new TypeError('now is not a valid Date.');
  if (!isDate(releasedAt)) throw new TypeError('releasedAt is not a valid Date.');
  if (releasedAt && !version) throw new TypeError('version is missing: releasedAt is its date.');
}

function checkOptions(options: Partial<VerifyFileOptions> = {}): PinnedKeys {
  const keys = pinKeys(options.publicKey);
  requireProduct(options.product);
  checkDates(options);
  return keys;
}

/** `verifyLicenseFile`, with the caller's own way to judge what was opened. */
export function verifyWith(
  judgeOpened: (opened: OpenedFile, context: FileContext) => Verdict | Promise<Verdict>,
  file: LicenseFileInput,
  options: VerifyFileOptions,
): Promise<Verdict> {
  return checkFile(async () => {
    const keys = checkSetup(() => checkOptions(options));
    return judgeOpened(await openLicenseFile(file, keys), options);
  });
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
export function verifyLicenseFile(
  file: LicenseFileInput,
  options: VerifyFileOptions,
): Promise<Verdict> {
  return verifyWith(judgeLicenseFile, file, options);
}
