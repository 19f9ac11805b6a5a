import { createPrivateKey, sign } from 'node:crypto';
import { TOKEN_TYPES, type AnswerSignature, type TokenHeader } from '@licet/sdk/core';
import { pool } from '@/lib/platform/database';
import { processWide } from '@/lib/platform/process-wide';
import { vault } from '@/lib/platform/vault';

export interface Signer {
  /** The detached signature of a runtime answer's JSON text. */
  signAnswer(json: string): AnswerSignature;
  /** A compact JWS. */
  signToken(kind: keyof typeof TOKEN_TYPES, claims: object): string;
}

const encode = (value: object): string => Buffer.from(JSON.stringify(value)).toString('base64url');

async function loadSigner(vendorId: string, kid: string): Promise<Signer> {
  const { rows } = await pool().query(
    'SELECT sealed_private_key, chain FROM signing_keys WHERE vendor_id = $1 AND kid = $2',
    [vendorId, kid],
  );
  const key = createPrivateKey((await vault()).open(rows[0].sealed_private_key));
  const chain: string[] | undefined = rows[0].chain?.length ? rows[0].chain : undefined;
  const signText = (text: string): Buffer => sign(null, Buffer.from(text), key);
  return {
    signAnswer: (json) => ({
      alg: 'Ed25519',
      kid,
      value: signText(json).toString('base64'),
      chain,
    }),
    signToken(kind, claims) {
      const header: TokenHeader = { alg: 'EdDSA', typ: TOKEN_TYPES[kind], kid, chain };
      const content = `${encode(header)}.${encode(claims)}`;
      return `${content}.${signText(content).toString('base64url')}`;
    },
  };
}

const signers = processWide('signers', () => new Map<string, Signer>());

/** A key never changes, so it is kept. Which key is active is read afresh with every license. */
export async function signerFor(vendorId: string, kid: string): Promise<Signer> {
  const name = `${vendorId} ${kid}`;
  const signer = signers().get(name) ?? (await loadSigner(vendorId, kid));
  signers().set(name, signer);
  return signer;
}
