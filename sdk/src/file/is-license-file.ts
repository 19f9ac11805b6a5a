import { peek } from './peek';

/** An imported key may be this long. */
const LONGEST_KEY = 4096;

/** Whether what a user entered is a file. A key may be another vendor's token, so a token's header decides. */
export function isLicenseFile(text: string): boolean {
  return (
    text.length > LONGEST_KEY ||
    peek(text).some(({ header }) => !header || String(header.typ).startsWith('licet-'))
  );
}
