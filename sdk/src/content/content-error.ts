import { LicetError } from '../platform/licet-error';

/** Content that cannot be trusted, or cannot be written where it says. */
export class ContentError extends LicetError {
  override readonly name = 'ContentError';

  constructor(
    override readonly code: 'INVALID_SIGNATURE' | 'PATH_REFUSED' | 'FOLDER_BUSY',
    message: string,
  ) {
    super(code, message);
  }
}
