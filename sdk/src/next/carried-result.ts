// The server's last word as a cookie or a header carries it. It is signed, and verified again.
import * as base64url from 'jose/base64url';
import { checkProduct } from '../core/product';
import type { Kept, State } from '../engine';
import { fromBase64, keyDigest, verifyToken } from '../keys';
import { readProof } from '../session/answer-cache';
import type { Seat } from '../session/seat';
import { compress, expand } from './compress';

/** A grant up to this long travels as the plain JWS that it is. */
const PLAIN_LENGTH = 2000;
const COMPRESSED = '~';
/** A smaller difference between the clocks is not worth telling. */
const NOTABLE_SKEW_MS = 60_000;
export const MAX_CARRIED_LENGTH = 8192;

export const isCompressed = (text: string): boolean => text.includes(`.${COMPRESSED}`);

/** A refusal's proof, or a grant's JWS with the clock's skew as a fourth part if that is notable. */
export function writeCarried({ result, clock }: State): string | undefined {
  if (result?.kind === 'denial') return encodeURIComponent(result.proof);
  if (!result?.token) return undefined;
  const parts = result.token.split('.');
  const compressed = result.token.length > PLAIN_LENGTH && compress(fromBase64(parts[1] ?? ''));
  if (compressed) parts[1] = COMPRESSED + base64url.encode(compressed);
  if (Math.abs(clock.skew) > NOTABLE_SKEW_MS) parts.push(String(Math.round(clock.skew)));
  return parts.join('.');
}

async function readGrant(text: string, { owner }: Seat): Promise<Kept | undefined> {
  const [header, payload = '', signature, skew] = text.split('.');
  const expanded = payload.startsWith(COMPRESSED) && expand(fromBase64(payload.slice(1)));
  const token = [header, expanded ? base64url.encode(expanded) : payload, signature].join('.');
  const { claims } = await verifyToken(token, 'grant', owner.keys);
  if (claims?.key_digest !== (await keyDigest(owner.licenseKey))) return undefined;
  const { license, fingerprint, iat, exp } = claims;
  if (fingerprint !== owner.fingerprint || checkProduct(license, owner.product)) return undefined;

  const times = { issuedAt: Math.round(iat * 1000), checkAt: exp * 1000, offlineUntil: exp * 1000 };
  return {
    result: { kind: 'grant', ...times, license, facts: {}, token },
    skew: Number(skew) || 0,
  };
}

/** What the text says, if the server signed it for this key, product and instance. */
export async function readCarried(text: string, seat: Seat): Promise<Kept | undefined> {
  if (text.length > MAX_CARRIED_LENGTH) return undefined;
  if (!text.startsWith('%')) return readGrant(text, seat);
  try {
    const result = await readProof(decodeURIComponent(text), seat.owner);
    return result?.kind === 'denial' ? { result, skew: 0 } : undefined;
  } catch {
    return undefined;
  }
}
