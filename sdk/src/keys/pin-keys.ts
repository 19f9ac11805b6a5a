import { fromBase64, toHex, type Bytes } from './bytes';

export interface PublicJwk {
  kty?: string;
  crv?: string;
  x?: string;
  y?: string;
  n?: string;
  e?: string;
}

type OneKey = string | PublicJwk | { keys: readonly PublicJwk[] };

/**
 * Ed25519 public keys: base64, hex, PEM, a JWK or a JWK set (as an object or as JSON), or a list
 * of these. One string may hold several keys, separated by commas or white space.
 */
export type PublicKeyInput = OneKey | readonly OneKey[];

/** The 32 bytes of each key that an app trusts outright. */
export type PinnedKeys = readonly Bytes[];

/** Raw bytes, DER, or a JWK. */
export type ListedKey = Bytes | PublicJwk;

export const KEY_BYTES = 32;

/** What precedes the 32 bytes in DER: in a public key (SPKI), and in a private one (PKCS #8). */
const SPKI_PREFIX = '302a300506032b6570032100';
const PKCS8_PREFIX = '302e020100300506032b6570';

const PEM_BLOCK = /-----BEGIN (?:RSA )?PUBLIC KEY-----([^-]*)-----END (?:RSA )?PUBLIC KEY-----/g;

const UNREADABLE = 'is not an Ed25519 public key in base64, hex, PEM or JWK form';
const PRIVATE = 'is a private key. Never ship that: give the public key';

function fail(problem: string): never {
  throw new TypeError(`publicKey ${problem}.`);
}

function fromWord(word: string): Bytes {
  const bytes = /^([\da-f]{2})+$/i.test(word)
    ? Uint8Array.from(word.match(/../g) ?? [], (pair) => parseInt(pair, 16))
    : fromBase64(word);
  return toHex(bytes).startsWith(PKCS8_PREFIX) ? fail(PRIVATE) : bytes;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return fail(UNREADABLE);
  }
}

function fromText(text: string): ListedKey[] {
  if (text.includes('PRIVATE KEY')) fail(PRIVATE);
  if (/^\s*[[{]/.test(text)) return listKeys(parseJson(text.trim()));
  return text
    .replace(/\\[rn]/g, '\n')
    .replace(PEM_BLOCK, (_, body: string) => ` ${body.replace(/\s/g, '')} `)
    .split(/[\s,"']+/)
    .filter(Boolean)
    .map(fromWord);
}

/** Takes the input apart into single public keys, of whatever algorithm. */
export function listKeys(input: unknown): ListedKey[] {
  if (input === undefined || input === null) return [];
  if (typeof input === 'string') return fromText(input);
  if (Array.isArray(input)) return input.flatMap(listKeys);
  const { keys, d } = input as Record<string, unknown>;
  if (Array.isArray(keys)) return listKeys(keys);
  return d === undefined ? [input] : fail(PRIVATE);
}

export function asEd25519(key: ListedKey): Bytes | undefined {
  if (!ArrayBuffer.isView(key)) {
    return key.crv === 'Ed25519' && typeof key.x === 'string'
      ? asEd25519(fromWord(key.x))
      : undefined;
  }
  const prefix = toHex(key.subarray(0, -KEY_BYTES));
  const fits = key.length >= KEY_BYTES && (prefix === '' || prefix === SPKI_PREFIX);
  return fits ? key.slice(-KEY_BYTES) : undefined;
}

/** Reads the keys that an app pins. Throws a `TypeError` that names what is wrong with the set-up. */
export function pinKeys(input: PublicKeyInput | undefined): PinnedKeys {
  if (!globalThis.crypto?.subtle) {
    throw new TypeError('Web Crypto is missing. Browsers offer it only on https and on localhost.');
  }
  const keys = listKeys(input).map((key) => asEd25519(key) ?? fail(UNREADABLE));
  return keys.length > 0 ? keys : fail("is missing. Copy it from the product's page in the portal");
}
