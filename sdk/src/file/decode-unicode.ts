import type { LicenseFileInput } from './decode-text';

/** These files are mostly ASCII, so UTF-16 without a BOM shows by which bytes are zero. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  const zeroAt = bytes.subarray(0, 256).indexOf(0);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (zeroAt < 0) return undefined;
  return zeroAt % 2 ? 'utf-16le' : 'utf-16be';
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** For files in which names stand as they are written. Reads UTF-8, UTF-16 and Windows' "ANSI". */
export function decodeUnicode(input: LicenseFileInput): string {
  if (input === undefined || input === null) return '';
  if (typeof input === 'string') return input.replaceAll('\0', '').trim();
  const bytes = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input.slice(0));
  return decodeUnicode(decodeBytes(bytes));
}
