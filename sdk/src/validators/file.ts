import { verifyLicenseFile, type VerifyFileOptions } from '../file';
import { validator, type Validator } from './validator';

type FileContent = string | Uint8Array | undefined;

export interface FileValidatorOptions extends VerifyFileOptions {
  name?: string;
  /** The file, or a function that reads it. Without this, the key itself is taken as the file's text. */
  file?: FileContent | (() => FileContent | Promise<FileContent>);
}

/**
 * Checks a license file, with no network.
 *
 * @example
 * const file = fileValidator({ publicKey, product, file: () => readFile('license.lic') });
 */
export function fileValidator(options: FileValidatorOptions): Validator {
  const { name = 'file', file, ...checks } = options;
  return validator(name, async (key) => {
    const given = typeof file === 'function' ? await file() : file;
    return verifyLicenseFile('file' in options ? (given ?? '') : key, checks);
  });
}
