/** A license file as text, or as the bytes that were read from a disk or an upload. */
export type LicenseFileInput = string | ArrayBuffer | ArrayBufferView | null | undefined;

export const MAX_FILE_MEBIBYTES = 4;

export function isTooLarge(input: LicenseFileInput, mebibytes = MAX_FILE_MEBIBYTES): boolean {
  const size = typeof input === 'string' ? input.length : (input?.byteLength ?? 0);
  return size > mebibytes * 2 ** 20;
}

/**
 * All that is read of a file is ASCII, which UTF-16 and UTF-32 only pad with zeros. Dropping those
 * reads either byte order, with or without a BOM, and also UTF-16 that an app has read as UTF-8.
 */
export function decodeText(input: LicenseFileInput): string {
  const text = typeof input === 'string' ? input : new TextDecoder().decode(input ?? undefined);
  return text.replace(/[\0\uFFFD]/g, '').trim();
}
