/** One spelling for a key however it was typed: case, spaces, dashes, O for 0, I or L for 1. */
export function normalizeLicenseKey(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\s\p{Pd}\p{Cf}\u2212]/gu, '')
    .toUpperCase()
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1');
}

/** `key_digest` is the SHA-256 of this text, in hex. It ties a signed answer to the key that asked. */
export function keyDigestInput(licenseKey: string): string {
  return `licet key digest v1:${normalizeLicenseKey(licenseKey)}`;
}
