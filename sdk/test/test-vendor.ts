import { base64url, CompactSign } from 'jose';
import {
  FORMAT_VERSION,
  KEY_LINK_PREFIX,
  TOKEN_TYPES,
  wrapLicenseFile,
  type AnswerSignature,
  type FileClaims,
  type LicenseTerms,
} from '../src/core';
import { keyId, utf8, type Bytes } from '../src/keys';

/** Signs what a server never would, for tests of what the SDK must refuse. Runs on every runtime. */
export interface TestVendor {
  /** In base64, as the server shows it. */
  publicKey: string;
  rawKey: Bytes;
  token(typ: string, claims: object): Promise<string>;
  file(claims?: Partial<FileClaims>): Promise<string>;
  signature(signed: object): Promise<AnswerSignature>;
  /** The same vendor after a key rotation. */
  rotate(): Promise<TestVendor>;
}

export const ISSUED = new Date('2030-01-01T00:00:00Z');

export function sampleTerms(overrides: Partial<LicenseTerms> = {}): LicenseTerms {
  return {
    id: 'lic_sample',
    type: 'subscription',
    product: { id: 'prod_sample', code: 'atlas' },
    plan: { code: 'pro', name: 'Pro' },
    licensee: { name: 'Exämple Works', email: 'it@example.com' },
    grace_period_days: 0,
    degraded_period_days: 0,
    features: [
      { code: 'reports', enabled: true },
      { code: 'export', enabled: true, advanced: true },
    ],
    limits: { max_activations: 3 },
    ...overrides,
  };
}

const base64 = (bytes: Uint8Array): string => btoa(String.fromCharCode(...bytes));

export async function createTestVendor(
  vouch?: (key: Bytes) => Promise<string[]>,
): Promise<TestVendor> {
  const pair = (await crypto.subtle.generateKey('Ed25519', true, [
    'sign',
    'verify',
  ])) as CryptoKeyPair;
  const rawKey = new Uint8Array(await crypto.subtle.exportKey('raw', pair.publicKey));
  const [kid, chain] = [await keyId(rawKey), await vouch?.(rawKey)];

  const sign = async (message: Bytes): Promise<Bytes> =>
    new Uint8Array(await crypto.subtle.sign('Ed25519', pair.privateKey, message));
  const token = (typ: string, claims: object): Promise<string> =>
    new CompactSign(utf8(JSON.stringify(claims)))
      .setProtectedHeader({ alg: 'EdDSA', typ, kid, chain })
      .sign(pair.privateKey);

  return {
    publicKey: base64(rawKey),
    rawKey,
    token,
    async file(claims) {
      const usual = { v: FORMAT_VERSION, iat: +ISSUED / 1000, license: sampleTerms(), config: {} };
      const jws = await token(TOKEN_TYPES.file, { ...usual, ...claims });
      return wrapLicenseFile(jws, ['Atlas, licensed to Exämple Works']);
    },
    async signature(signed) {
      return {
        alg: 'Ed25519',
        kid,
        value: base64(await sign(utf8(JSON.stringify(signed)))),
        chain,
      };
    },
    rotate: () =>
      createTestVendor(async (next) => {
        const proof = await sign(Uint8Array.of(...utf8(KEY_LINK_PREFIX), ...next));
        return [...(chain ?? []), base64url.encode(Uint8Array.of(...next, ...proof))];
      }),
  };
}
