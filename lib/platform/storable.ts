/** For text from outside that is kept unchecked. PostgreSQL takes neither a NUL nor half a character. */
export function storable(text: string, maxLength?: number): string {
  return text.slice(0, maxLength).toWellFormed().replaceAll('\0', '\uFFFD');
}
