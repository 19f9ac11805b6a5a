import { verifyOnDevice, type DeviceFileOptions } from '../client/verify-on-device';
import type { LicenseFileInput } from '../file';
import { validator, type Validator } from './validator';

export interface FileValidatorOptions extends DeviceFileOptions {
  name?: string;
  /** The file, or a function that reads it. Without this, the key itself is taken as the file's text. */
  licenseFile?: LicenseFileInput | (() => LicenseFileInput | Promise<LicenseFileInput>);
}

/**
 * Checks a license file, with no network. It can share its options with `onlineValidator`.
 *
 * @example
 * const file = fileValidator({ publicKey, product, licenseFile: () => readFile('license.lic') });
 */
export function fileValidator(options: FileValidatorOptions): Validator {
  const { name = 'file', licenseFile } = options;
  return validator(name, async (key) => {
    const given = typeof licenseFile === 'function' ? await licenseFile() : licenseFile;
    return verifyOnDevice('licenseFile' in options ? given : key, options);
  });
}
