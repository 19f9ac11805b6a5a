/** Thrown by a writer whose format cannot say what the license says. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
}
