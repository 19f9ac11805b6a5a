/** What every error of the SDK's own has: a message for people, and a `code` for programs. */
export class LicetError extends Error {
  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
