import { createPrivateKey, type KeyObject } from 'node:crypto';
import { invalidField } from '@/lib/api/errors';

/** What turns the 32 bytes of an Ed25519 seed into a PKCS #8 key. */
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

function parse(text: string): KeyObject {
  if (text.startsWith('{')) return createPrivateKey({ key: JSON.parse(text), format: 'jwk' });
  const compact = text.replace(/-----[A-Z\d ]+-----|\\[rn]|\s/g, '');
  const bytes = Buffer.from(compact, /^([\da-f]{2})+$/i.test(compact) ? 'hex' : 'base64');
  // libsodium and Go keep the seed followed by the public key.
  const isSeed = bytes.length === 32 || bytes.length === 64;
  const key = isSeed ? Buffer.concat([PKCS8_PREFIX, bytes.subarray(0, 32)]) : bytes;
  return createPrivateKey({ key, format: 'der', type: 'pkcs8' });
}

/** An Ed25519 private key as PEM, a JWK, or its seed in base64 or hex. */
export function readPrivateKey(text: string): KeyObject {
  try {
    const key = parse(text.trim());
    if (key.asymmetricKeyType === 'ed25519') return key;
  } catch {
    // One message serves: OpenSSL's would mean nothing to the person who pasted the key.
  }
  throw invalidField(
    'private_key',
    'Use an unencrypted Ed25519 private key: PEM, a JWK, or its seed in base64 or hex.',
  );
}
