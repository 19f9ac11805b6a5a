import type { FailureCode, Fault } from '../verdict';

/** Ends the reading of a file. Public functions catch it, and return it as a fault. */
export class FileError extends Error {
  override readonly name = 'FileError';
  readonly code: FailureCode;

  constructor({ code, message }: Fault) {
    super(message);
    this.code = code;
  }
}

export function malformed(message: string): FileError {
  return new FileError({ code: 'FILE_MALFORMED', message });
}

export function faultOf(error: unknown): Fault {
  return error instanceof FileError
    ? { code: error.code, message: error.message }
    : {
        code: 'FILE_MALFORMED',
        message: 'This cannot be read: give the text or the bytes of a file.',
      };
}
