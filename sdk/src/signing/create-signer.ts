import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { fromBase64, keyId, toBase64 } from '../keys';
import { signerOf, type Signer as BareSigner } from './';

export interface Signer extends BareSigner {
  /** The 32 bytes, in base64. */
  publicKey: string;
}

/** Reads PEM (PKCS #8, PKCS #1 or SEC 1) or a JWK, also from one line of an environment variable. */
export function readPrivateKey(text: string): KeyObject {
  if (/BEGIN (RSA )?PUBLIC KEY/.test(text) && !text.includes('PRIVATE KEY')) {
    throw new TypeError('privateKey is a public key. Signing needs the private one.');
  }
  if (text.includes('ENCRYPTED')) {
    throw new TypeError('privateKey has a passphrase. Remove it with "openssl pkey".');
  }
  try {
    if (text.trim().startsWith('{'))
      return createPrivateKey({ key: JSON.parse(text.trim()), format: 'jwk' });
    const [, label, body = ''] =
      /-----BEGIN ((?:RSA |EC )?PRIVATE KEY)-----([^-]*)/.exec(text) ?? [];
    const base64 = body.replace(/\\[rn]|\s/g, '');
    return createPrivateKey(`-----BEGIN ${label}-----\n${base64}\n-----END ${label}-----\n`);
  } catch (cause) {
    throw new TypeError('privateKey is not a private key in PEM or JWK form.', { cause });
  }
}

export async function createSigner(privateKey: string): Promise<Signer> {
  const key = readPrivateKey(privateKey);
  if (key.asymmetricKeyType !== 'ed25519') {
    throw new TypeError(
      `privateKey is of type ${key.asymmetricKeyType}, and Licet's own files need Ed25519.`,
    );
  }
  const publicKey = fromBase64(createPublicKey(key).export({ format: 'jwk' }).x ?? '');
  return { ...signerOf(key, await keyId(publicKey)), publicKey: toBase64(publicKey) };
}
