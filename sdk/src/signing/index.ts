// How Licet's own formats are signed, by the server and by the issuer alike. Node only.
import { sign, type KeyObject } from 'node:crypto';
import { TOKEN_TYPES, type AnswerSignature, type TokenHeader } from '../core';
import type { ClaimsOf } from '../keys';

export interface Signer {
  /** A compact JWS. */
  signToken<Kind extends keyof ClaimsOf>(kind: Kind, claims: ClaimsOf[Kind]): string;
  /** The detached signature of a runtime answer's JSON text. */
  signAnswer(json: string): AnswerSignature;
}

const segment = (part: object): string => Buffer.from(JSON.stringify(part)).toString('base64url');

/** `chain` vouches for a key that has followed another. `signBytes` may be quicker than Node is. */
export function signerOf(
  key: KeyObject,
  kid: string,
  chain?: string[],
  signBytes = (bytes: Buffer): Buffer => sign(null, bytes, key),
): Signer {
  const signatureOf = (text: string): Buffer => signBytes(Buffer.from(text));
  return {
    signToken(kind, claims) {
      const header: TokenHeader = { alg: 'EdDSA', typ: TOKEN_TYPES[kind], kid, chain };
      const signed = [header, claims].map(segment).join('.');
      return `${signed}.${signatureOf(signed).toString('base64url')}`;
    },
    signAnswer(json) {
      return { alg: 'Ed25519', kid, value: signatureOf(json).toString('base64'), chain };
    },
  };
}
