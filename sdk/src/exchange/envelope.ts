import { normalizeLicenseKey } from '../core/license-key';
import { fromBase64, toBase64, utf8, type Bytes } from '../keys';

/** The `data` of `POST /license/offline`: a license file that only the key's holder can read. */
export interface OfflineEnvelope {
  /** Of the key that signed the file. */
  kid: string;
  salt: string;
  nonce: string;
  ciphertext: string;
}

const randomBytes = (count: number): Bytes => crypto.getRandomValues(new Uint8Array(count));

const KEY_INFO = 'licet offline v1';

/** An AES key that only holders of the license key can derive. `info` says what it is for. */
export async function keyFromLicenseKey(
  licenseKey: string,
  salt: Bytes,
  info: string,
): Promise<CryptoKey> {
  const secret = utf8(normalizeLicenseKey(licenseKey));
  return crypto.subtle.deriveKey(
    { name: 'HKDF', hash: 'SHA-256', salt, info: utf8(info) },
    await crypto.subtle.importKey('raw', secret, 'HKDF', false, ['deriveKey']),
    { name: 'AES-GCM', length: 256 },
    false,
    ['encrypt', 'decrypt'],
  );
}

export async function sealEnvelope(
  file: string,
  licenseKey: string,
  kid: string,
): Promise<OfflineEnvelope> {
  const [salt, iv] = [randomBytes(32), randomBytes(12)];
  const key = await keyFromLicenseKey(licenseKey, salt, KEY_INFO);
  const sealed = new Uint8Array(
    await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, key, utf8(file)),
  );
  return { kid, salt: toBase64(salt), nonce: toBase64(iv), ciphertext: toBase64(sealed) };
}

/**
 * The license file in an envelope, or `undefined` if the envelope is damaged or for another key.
 * Whoever knows the key can seal one, so the file must still be verified.
 *
 * @example
 * const verdict = await verifyLicenseFile(await openEnvelope(answer.data, licenseKey), options);
 */
export async function openEnvelope(
  envelope: Omit<OfflineEnvelope, 'kid'>,
  licenseKey: string,
): Promise<string | undefined> {
  try {
    const key = await keyFromLicenseKey(licenseKey, fromBase64(envelope.salt), KEY_INFO);
    const cipher = { name: 'AES-GCM', iv: fromBase64(envelope.nonce) };
    const file = await crypto.subtle.decrypt(cipher, key, fromBase64(envelope.ciphertext));
    return new TextDecoder().decode(file);
  } catch {
    return undefined;
  }
}
