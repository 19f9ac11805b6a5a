/** Content that cannot be trusted, or cannot be written where it says. */
export class ContentError extends Error {
  override readonly name = 'ContentError';

  constructor(
    readonly code: 'INVALID_SIGNATURE' | 'PATH_REFUSED' | 'FOLDER_BUSY',
    message: string,
  ) {
    super(message);
  }
}
