import { fromBase64, toHex, type Bytes } from './bytes';

export interface PublicJwk {
  kty?: string;
  crv?: string;
  x?: string;
}

type OneKey = string | PublicJwk | { keys: readonly PublicJwk[] };

/**
 * Ed25519 public keys: base64, hex, PEM, a JWK or a JWK set (as an object or as JSON), or a list
 * of these. One string may hold several keys, separated by commas or white space.
 */
export type PublicKeyInput = OneKey | readonly OneKey[];

/** The 32 bytes of each key that an app trusts outright. */
export type PinnedKeys = readonly Bytes[];

export const KEY_BYTES = 32;

/** What precedes the 32 bytes in DER: in a public key (SPKI), and in a private one (PKCS #8). */
const SPKI_PREFIX = '302a300506032b6570032100';
const PKCS8_PREFIX = '302e020100300506032b6570';

const PEM_BLOCK = /-----BEGIN PUBLIC KEY-----([^-]*)-----END PUBLIC KEY-----/g;

const UNREADABLE = 'is not an Ed25519 public key in base64, hex, PEM or JWK form';
const PRIVATE = 'is a private key. Never ship that: give the public key';

function fail(problem: string): never {
  throw new TypeError(`publicKey ${problem}.`);
}

function fromWord(word: string): Bytes {
  const bytes = /^([\da-f]{2})+$/i.test(word)
    ? Uint8Array.from(word.match(/../g) ?? [], (pair) => parseInt(pair, 16))
    : fromBase64(word);
  const prefix = toHex(bytes.subarray(0, -KEY_BYTES));
  if (prefix.startsWith(PKCS8_PREFIX)) fail(PRIVATE);
  if (bytes.length < KEY_BYTES || (prefix && prefix !== SPKI_PREFIX)) fail(UNREADABLE);
  return bytes.slice(-KEY_BYTES);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return fail(UNREADABLE);
  }
}

function fromText(text: string): Bytes[] {
  if (text.includes('PRIVATE KEY')) fail(PRIVATE);
  if (/^\s*[[{]/.test(text)) return read(parseJson(text.trim()));
  return text
    .replace(/\\[rn]/g, '\n')
    .replace(PEM_BLOCK, (_, body: string) => ` ${body.replace(/\s/g, '')} `)
    .split(/[\s,"']+/)
    .filter(Boolean)
    .map(fromWord);
}

function read(input: unknown): Bytes[] {
  if (input === undefined || input === null) return [];
  if (typeof input === 'string') return fromText(input);
  if (Array.isArray(input)) return input.flatMap(read);
  const { keys, crv, x, d } = input as Record<string, unknown>;
  if (Array.isArray(keys)) return read(keys);
  if (d !== undefined) fail(PRIVATE);
  return crv === 'Ed25519' && typeof x === 'string' ? [fromWord(x)] : fail(UNREADABLE);
}

/** Reads the keys that an app pins. Throws a `TypeError` that names what is wrong with the set-up. */
export function pinKeys(input: PublicKeyInput | undefined): PinnedKeys {
  if (!globalThis.crypto?.subtle) {
    throw new TypeError('Web Crypto is missing. Browsers offer it only on https and on localhost.');
  }
  const keys = read(input);
  return keys.length > 0 ? keys : fail("is missing. Copy it from the product's page in the portal");
}
