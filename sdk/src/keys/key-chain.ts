import * as base64url from 'jose/base64url';
import { KEY_LINK_PREFIX } from '../core/signed-formats';
import { fromBase64, utf8, type Bytes } from './bytes';
import { isSameKey, KEY_BYTES, type PinnedKeys } from './pin-keys';

/** A chain is read before anything has been verified, so the work that it can cause is bounded. */
export const MAX_CHAIN_LINKS = 256;

/** The RFC 7638 thumbprint. jose's own knows every kind of key, which the middleware would have to carry. */
export async function keyId(key: Bytes): Promise<string> {
  const jwk = JSON.stringify({ crv: 'Ed25519', kty: 'OKP', x: base64url.encode(key) });
  return base64url.encode(new Uint8Array(await crypto.subtle.digest('SHA-256', utf8(jwk))));
}

export async function isSignedBy(key: Bytes, signature: Bytes, message: Bytes): Promise<boolean> {
  if (signature.length !== 64) return false;
  const imported = await crypto.subtle.importKey('raw', key, 'Ed25519', false, ['verify']);
  return crypto.subtle.verify('Ed25519', imported, signature, message);
}

/** The key that a link introduces, if one of `vouchers` signed for it. */
async function followLink(link: unknown, vouchers: readonly Bytes[]): Promise<Bytes | undefined> {
  const bytes = fromBase64(typeof link === 'string' ? link : '');
  const [key, signature] = [bytes.slice(0, KEY_BYTES), bytes.slice(KEY_BYTES)];
  const message = Uint8Array.of(...utf8(KEY_LINK_PREFIX), ...key);
  for (const voucher of vouchers) {
    if (await isSignedBy(voucher, signature, message)) return key;
  }
  return undefined;
}

/**
 * The key named `kid`, if it is pinned or if the chain leads to it from a pinned key. Trust runs
 * forward only: links from before the pinned key are passed over. It stops at a distrusted key.
 */
export async function findSigningKey(
  pinned: PinnedKeys,
  { kid, chain }: { kid?: unknown; chain?: unknown },
): Promise<Bytes | undefined> {
  for (const key of pinned) if ((await keyId(key)) === kid) return key;

  let latest: Bytes | undefined;
  for (const link of Array.isArray(chain) ? chain.slice(-MAX_CHAIN_LINKS) : []) {
    const next = await followLink(link, latest ? [latest, ...pinned] : pinned);
    latest = next && pinned.distrusted?.some((key) => isSameKey(key, next)) ? undefined : next;
    if (latest && (await keyId(latest)) === kid) return latest;
  }
  return undefined;
}
