import { base64url, compactVerify, decodeProtectedHeader } from 'jose';
import {
  FORMAT_VERSION,
  TOKEN_TYPES,
  type FileClaims,
  type GrantClaims,
} from '../core/signed-formats';
import { fromBase64 } from './bytes';
import { findSigningKey, importKey } from './key-chain';
import type { PinnedKeys } from './pin-keys';

interface ClaimsOf {
  file: FileClaims;
  grant: GrantClaims;
}

export type TokenFault = 'altered' | 'unknown_key' | 'other_type' | 'other_version';

export type TokenCheck<Claims> =
  { claims: Claims; fault?: undefined } | { claims?: undefined; fault: TokenFault };

/** Base64 has spare bits in its last character. Only one spelling of a signature is accepted. */
function hasCanonicalSignature(jws: string): boolean {
  const signature = jws.slice(jws.lastIndexOf('.') + 1);
  return base64url.encode(fromBase64(signature)) === signature;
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
    if (!hasCanonicalSignature(jws)) return { fault: 'altered' };

    const { payload } = await compactVerify(jws, await importKey(key), { algorithms: ['EdDSA'] });
    if (header.typ !== TOKEN_TYPES[type]) return { fault: 'other_type' };
    const claims = JSON.parse(new TextDecoder().decode(payload)) as ClaimsOf[Type];
    return claims.v === FORMAT_VERSION ? { claims } : { fault: 'other_version' };
  } catch {
    return { fault: 'altered' };
  }
}
