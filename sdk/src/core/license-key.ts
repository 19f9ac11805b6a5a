const UNSEEN = /[\s\p{Pd}\p{Cc}\p{Cf}\p{DI}\u2212\u2800\uFFFC]/gu;
const QUOTE = '\\p{QMark}`\u2032\u275B-\u275E';
/** An imported key may have quotes of its own, so plain ones go only where they enclose all of it. */
const QUOTED = new RegExp(`^[${QUOTE}]+([^${QUOTE}]+)[${QUOTE}]+$`, 'u');

/** One spelling for a key however it was typed: case, quotes, spaces, dashes, O for 0, I or L for 1. */
export function normalizeLicenseKey(typed: string): string {
  const bare = /^[\w-]*$/.test(typed) ? typed.replaceAll('-', '') : withoutMarks(typed);
  return bare.toUpperCase().replaceAll('O', '0').replace(/[IL]/g, '1');
}

function withoutMarks(typed: string): string {
  return typed
    .replaceAll('\u00B4', '`')
    .normalize('NFKC')
    .replace(UNSEEN, '')
    .replace(QUOTED, '$1')
    .replace(/[\p{Pi}\p{Pf}]/gu, '');
}

/** `key_digest` is the SHA-256 of this text, in hex. It ties a signed answer to the key that asked. */
export function keyDigestInput(licenseKey: string): string {
  return `licet key digest v1:${normalizeLicenseKey(licenseKey)}`;
}
