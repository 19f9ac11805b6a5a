import { checkProduct, requireProduct } from '../core/product';
import { keyFromLicenseKey } from '../exchange/envelope';
import { fromBase64, keyDigest, pinKeys, toHex, verifyToken } from '../keys';
import type { PublicKeyInput, TokenFault } from '../keys';
import { ContentError } from './content-error';
import { CONTENT_KEY_INFO, type ContentItem, type SealedContent } from '../core/content-format';

export interface OpenContentOptions {
  licenseKey: string;
  publicKey: PublicKeyInput;
  /** The product's code or id. */
  product: string;
}

const TOKEN_FAULTS: Record<TokenFault, string> = {
  altered: 'does not match its signature',
  unknown_key: 'is signed with a key that this app does not trust',
  other_type: 'is signed as something other than content',
  other_version: 'is in a format that this version of the SDK does not read',
};

function untrusted(problem: string): ContentError {
  return new ContentError('INVALID_SIGNATURE', `This content ${problem}.`);
}

/**
 * Verifies and decrypts one item of the answer to `POST /license/content`. It needs no network, and
 * so cannot tell whether the license is still valid. Throws a `ContentError`.
 *
 * @example
 * const { path, bytes } = await openContent(answer.data.content[0], { licenseKey, publicKey, product });
 */
export async function openContent(
  sealed: SealedContent,
  { licenseKey, publicKey, product }: OpenContentOptions,
): Promise<ContentItem> {
  requireProduct(product);
  const { claims, fault } = await verifyToken(sealed?.token, 'content', pinKeys(publicKey));
  if (!claims) throw untrusted(TOKEN_FAULTS[fault]);
  if (checkProduct(claims, product)) throw untrusted('belongs to another product');
  if (claims.key_digest !== (await keyDigest(licenseKey)))
    throw untrusted('was made for another license key');

  // Whoever knows the license key can encrypt, so it is this digest that vouches for the bytes.
  const ciphertext = fromBase64(sealed.ciphertext);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', ciphertext));
  if (toHex(digest) !== claims.sha256) throw untrusted(TOKEN_FAULTS.altered);

  const key = await keyFromLicenseKey(licenseKey, fromBase64(claims.salt), CONTENT_KEY_INFO);
  const cipher = { name: 'AES-GCM', iv: fromBase64(claims.nonce) };
  const bytes = new Uint8Array(await crypto.subtle.decrypt(cipher, key, ciphertext));
  const { id, name, path, mode } = claims;
  return { id, name, path, mode, bytes };
}
