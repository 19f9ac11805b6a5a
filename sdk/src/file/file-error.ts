import { LicetError } from '../platform/licet-error';
import type { FailureCode, Fault } from '../verdict';

/** Ends the reading of a file. Public functions catch it, and return it as a fault. */
export class FileError extends LicetError {
  override readonly name = 'FileError';
  declare readonly code: FailureCode;

  constructor({ code, message }: Fault) {
    super(code, message);
  }
}

export function malformed(message: string): FileError {
  return new FileError({ code: 'FILE_MALFORMED', message });
}

export function misconfigured(message: string): FileError {
  return new FileError({ code: 'MISCONFIGURED', message });
}

export function faultOf(error: unknown): Fault {
  return error instanceof FileError
    ? { code: error.code, message: error.message }
    : {
        code: 'FILE_MALFORMED',
        message: 'This is not a license file: give the text or the bytes of one.',
      };
}
