// What the server and the SDK agree on about protected content.

export const CONTENT_MODES = ['replace', 'append', 'prepend'] as const;

export type ContentMode = (typeof CONTENT_MODES)[number];

export const MIB = 2 ** 20;

export const CONTENT_LIMITS = {
  itemBytes: 8 * MIB,
  /** Of one product. One answer carries them all. */
  totalBytes: 16 * MIB,
  items: 200,
} as const;

/** The HKDF info of the key that content is encrypted under. */
export const CONTENT_KEY_INFO = 'licet content v1';

export interface ContentHeading {
  id: string;
  name: string;
  /** Relative, with `/` between folders. */
  path: string;
  mode: ContentMode;
}

export interface ContentClaims extends ContentHeading {
  v: number;
  iat: number;
  product: { id: string; code: string };
  key_digest: string;
  salt: string;
  nonce: string;
  /** Of the ciphertext, in hex. One of the plaintext would let anybody confirm a guess at it. */
  sha256: string;
}

/** One item as it travels: its claims as a JWS, and its bytes encrypted for one license key. */
export interface SealedContent {
  token: string;
  ciphertext: string;
}

/** One item, verified and decrypted. */
export interface ContentItem extends ContentHeading {
  bytes: Uint8Array;
}
