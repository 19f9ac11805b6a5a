import { LicetError } from '../platform/licet-error';

/** Thrown by a writer whose format cannot say what the license says. */
export class FormatError extends LicetError {
  override readonly name = 'FormatError';

  constructor(message = '', options?: ErrorOptions) {
    super('UNSUPPORTED_FORMAT', message, options);
  }
}
