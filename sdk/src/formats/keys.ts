import { exportPKCS8, exportSPKI } from 'jose/key/export';
import { checkSetup } from '../file/check-file';
import { FileError, misconfigured } from '../file/file-error';
import {
  asEd25519,
  fromBase64,
  listKeys,
  pinAmong,
  type Bytes,
  type ListedKey,
  type PinnedKeys,
  type PublicKeyInput,
} from '../keys';
import { rsaKeyToSpki } from './der';
import { FormatError } from './format-error';

const ALGORITHMS = {
  ed25519: { name: 'Ed25519' },
  p256: { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' },
  rsa: {
    name: 'RSASSA-PKCS1-v1_5',
    hash: 'SHA-256',
    modulusLength: 2048,
    publicExponent: Uint8Array.of(1, 0, 1),
  },
};

export type KeyType = keyof typeof ALGORITHMS;

export const KEY_TYPES = Object.keys(ALGORITHMS) as KeyType[];

const KEY_NAMES: Record<KeyType, string> = { ed25519: 'Ed25519', p256: 'ECDSA P-256', rsa: 'RSA' };

/** Both halves, in PEM. */
export async function generateKeyPair(
  type: KeyType = 'ed25519',
): Promise<{ privateKey: string; publicKey: string }> {
  const pair = await crypto.subtle.generateKey(ALGORITHMS[type], true, ['sign', 'verify']);
  const { privateKey, publicKey } = pair as CryptoKeyPair;
  return {
    privateKey: `${await exportPKCS8(privateKey)}\n`,
    publicKey: `${await exportSPKI(publicKey)}\n`,
  };
}

export async function signWith(type: KeyType, pkcs8: string, message: Bytes): Promise<Bytes> {
  const der = fromBase64(pkcs8.replace(/-----[A-Z ]+-----|\s/g, ''));
  const key = await crypto.subtle
    .importKey('pkcs8', der, ALGORITHMS[type], false, ['sign'])
    .catch(() => {
      throw new FormatError(`This format needs an ${KEY_NAMES[type]} private key, in PKCS #8 PEM.`);
    });
  return new Uint8Array(await crypto.subtle.sign(ALGORITHMS[type], key, message));
}

async function importPublicKey(type: KeyType, key: ListedKey): Promise<CryptoKey> {
  const algorithm = ALGORITHMS[type];
  const fromDer = (format: 'raw' | 'spki', der: Bytes): Promise<CryptoKey> =>
    crypto.subtle.importKey(format, der, algorithm, false, ['verify']);
  if (type === 'ed25519') return fromDer('raw', asEd25519(key) ?? new Uint8Array());
  if (!ArrayBuffer.isView(key))
    return crypto.subtle.importKey('jwk', key, algorithm, false, ['verify']);
  return fromDer('spki', key).catch(() =>
    type === 'rsa' ? fromDer('spki', rsaKeyToSpki(key)) : fromDer('raw', key),
  );
}

export interface KeyOptions {
  /** One or several keys, of any of the formats' algorithms: PEM, base64, hex or JWK. */
  publicKey?: PublicKeyInput;
  /** For `smc-pem`. */
  secret?: string | readonly string[];
}

/** The keys that an app has given. Each format takes those of its own algorithm. */
export class TrustedKeys {
  constructor(private readonly options: KeyOptions) {}

  get secrets(): string[] {
    const secrets = [this.options.secret ?? []].flat().filter(Boolean);
    if (secrets.length === 0)
      throw misconfigured('This file is encrypted, and no secret was given.');
    return secrets;
  }

  get pinned(): PinnedKeys {
    return this.#require('ed25519', this.#read(pinAmong));
  }

  /** Returns the message if one of the keys signed it, and throws a `FileError` if none did. */
  async verify(type: KeyType, signature: Bytes, message: Bytes): Promise<Bytes> {
    const imports = await Promise.allSettled(
      this.#read(listKeys).map((key) => importPublicKey(type, key)),
    );
    const keys = imports.flatMap((one) => (one.status === 'fulfilled' ? [one.value] : []));
    for (const key of this.#require(type, keys)) {
      const check = crypto.subtle.verify(ALGORITHMS[type], key, signature, message);
      if (await check.catch(() => false)) return message;
    }
    throw new FileError({
      code: 'INVALID_SIGNATURE',
      message: 'This license file was edited after it was signed, or is signed with another key.',
    });
  }

  #read<Keys>(list: (input: unknown) => Keys): Keys {
    return checkSetup(() => list(this.options.publicKey));
  }

  #require<Keys extends readonly unknown[]>(type: KeyType, keys: Keys): Keys {
    if (keys.length > 0) return keys;
    throw misconfigured(`This file needs an ${KEY_NAMES[type]} public key, and none was given.`);
  }
}
