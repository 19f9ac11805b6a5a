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
 * of these. One string may hold several keys, separated by commas or white space. A `!` before a
 * key in text marks it as leaked: it is then not trusted, whichever key vouches for it.
 */
export type PublicKeyInput = OneKey | readonly OneKey[];

/** The 32 bytes of each key that an app trusts outright, and of each that it has marked as leaked. */
export type PinnedKeys = readonly Bytes[] & { distrusted?: readonly Bytes[] };

/** Raw bytes, DER, or a JWK. */
export type ListedKey = Bytes | PublicJwk;

interface Entry {
  key: ListedKey;
  leaked?: boolean;
}

export const KEY_BYTES = 32;

/** What precedes the 32 bytes in DER: in a public key (SPKI), and in a private one (PKCS #8). */
const SPKI_PREFIX = '302a300506032b6570032100';
const PKCS8_PREFIX = '302e020100300506032b6570';

const PEM_BLOCK =
  /(!?)-----BEGIN (?:RSA )?PUBLIC KEY-----([^-]*)-----END (?:RSA )?PUBLIC KEY-----/g;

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

function fromText(text: string): Entry[] {
  if (text.includes('PRIVATE KEY')) fail(PRIVATE);
  if (/^\s*[[{]/.test(text)) return listEntries(parseJson(text.trim()));
  return text
    .replace(/\\[rn]/g, '\n')
    .replace(PEM_BLOCK, (_, mark: string, body: string) => ` ${mark}${body.replace(/\s/g, '')} `)
    .split(/[\s,"']+/)
    .filter(Boolean)
    .map((word) => ({ key: fromWord(word.replace(/^!/, '')), leaked: word.startsWith('!') }));
}

function listEntries(input: unknown): Entry[] {
  if (input === undefined || input === null) return [];
  if (typeof input === 'string') return fromText(input);
  if (Array.isArray(input)) return input.flatMap(listEntries);
  const { keys, d } = input as Record<string, unknown>;
  if (Array.isArray(keys)) return listEntries(keys);
  return d === undefined ? [{ key: input }] : fail(PRIVATE);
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

export function isSameKey(a: ListedKey, b: ListedKey): boolean {
  const [first, second] = [a, b].map((key) => asEd25519(key) ?? key);
  return JSON.stringify(first) === JSON.stringify(second);
}

function listLeaked(input: unknown): ListedKey[] {
  return listEntries(input).flatMap(({ key, leaked }) => (leaked ? [key] : []));
}

/** Takes the input apart into the single public keys that it trusts, of whatever algorithm. */
export function listKeys(input: unknown): ListedKey[] {
  const leaked = listLeaked(input);
  return listEntries(input)
    .map(({ key }) => key)
    .filter((key) => !leaked.some((other) => isSameKey(key, other)));
}

/** The Ed25519 keys in a list that may hold keys of other algorithms too, or no key at all. */
export function pinAmong(input: unknown): PinnedKeys {
  const ed25519 = (keys: ListedKey[]): Bytes[] => keys.flatMap((key) => asEd25519(key) ?? []);
  return Object.assign(ed25519(listKeys(input)), { distrusted: ed25519(listLeaked(input)) });
}

/** Reads the keys that an app pins. Throws a `TypeError` that names what is wrong with the set-up. */
export function pinKeys(input: PublicKeyInput | undefined): PinnedKeys {
  if (!globalThis.crypto?.subtle) {
    throw new TypeError('Web Crypto is missing. Browsers offer it only on https and on localhost.');
  }
  if (!listEntries(input).every(({ key }) => asEd25519(key))) fail(UNREADABLE);
  const keys = pinAmong(input);
  return keys.length > 0 ? keys : fail("is missing. Copy it from the product's page in the server");
}
