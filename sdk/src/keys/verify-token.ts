import * as base64url from 'jose/base64url';
import { decodeProtectedHeader } from 'jose/decode/protected_header';
import type { ContentClaims } from '../core/content-format';
import {
  FORMAT_VERSION,
  TOKEN_TYPES,
  type DeactivationClaims,
  type FileClaims,
  type GrantClaims,
  type ManifestClaims,
  type RelayClaims,
  type RequestClaims,
} from '../core/signed-formats';
import { fromBase64, utf8, type Bytes } from './bytes';
import { findSigningKey, isSignedBy } from './key-chain';
import type { PinnedKeys } from './pin-keys';

export interface ClaimsOf {
  file: FileClaims;
  grant: GrantClaims;
  relay: RelayClaims;
  request: RequestClaims;
  deactivation: DeactivationClaims;
  manifest: ManifestClaims;
  content: ContentClaims;
}

export type TokenFault = 'altered' | 'unknown_key' | 'other_type' | 'other_version';

export type TokenCheck<Claims> =
  { claims: Claims; fault?: undefined } | { claims?: undefined; fault: TokenFault };

/** jose's own verifier knows every algorithm, and would be a quarter of the middleware's size. */
async function signedPayload(jws: string, key: Bytes): Promise<string | undefined> {
  const [header, payload = '', signature = '', ...more] = jws.split('.');
  const bytes = fromBase64(signature);
  // Base64 has spare bits in its last character. Only one spelling of a signature is accepted.
  if (more.length > 0 || base64url.encode(bytes) !== signature) return undefined;
  if (!(await isSignedBy(key, bytes, utf8(`${header}.${payload}`)))) return undefined;
  return new TextDecoder().decode(fromBase64(payload));
}

/** Checks the signature, the type and the format version of a JWS. Its times are the caller's to judge. */
export async function verifyToken<Type extends keyof ClaimsOf>(
  jws: string,
  type: Type,
  pinned: PinnedKeys,
): Promise<TokenCheck<ClaimsOf[Type]>> {
  try {
    const header = decodeProtectedHeader(jws);
    const key = await findSigningKey(pinned, header);
    if (!key) return { fault: 'unknown_key' };
    const payload = await signedPayload(jws, key);
    if (payload === undefined || header.alg !== 'EdDSA') return { fault: 'altered' };
    if (header.typ !== TOKEN_TYPES[type]) return { fault: 'other_type' };

    const claims = JSON.parse(payload) as ClaimsOf[Type];
    return claims.v === FORMAT_VERSION ? { claims } : { fault: 'other_version' };
  } catch {
    return { fault: 'altered' };
  }
}
