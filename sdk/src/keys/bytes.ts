// Subpaths, because the whole of jose makes a webpack build for the edge runtime warn.
import * as base64url from 'jose/base64url';

export type Bytes = Uint8Array<ArrayBuffer>;

export const utf8 = (text: string): Bytes => new TextEncoder().encode(text);

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** Reads either base64 alphabet, padded or not. Anything else reads as no bytes. */
export function fromBase64(text: string): Bytes {
  try {
    const urlSafe = text
      .replaceAll('+', '-')
      .replaceAll('/', '_')
      .replace(/={1,2}$/, '');
    return new Uint8Array(base64url.decode(urlSafe));
  } catch {
    return new Uint8Array();
  }
}

export async function sha256Hex(text: string): Promise<string> {
  return toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', utf8(text))));
}

/** 128 random bits, in hex. */
export function randomId(): string {
  return toHex(crypto.getRandomValues(new Uint8Array(16)));
}
