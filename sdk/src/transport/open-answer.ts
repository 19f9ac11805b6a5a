import { checkProduct } from '../core/product';
import type {
  AnswerSignature,
  SignedAnswer,
  SignedEntitlement,
  SignedRefusal,
} from '../core/signed-formats';
import {
  findSigningKey,
  fromBase64,
  isSignedBy,
  keyDigest,
  utf8,
  verifyToken,
  type PinnedKeys,
} from '../keys';
import { parseObject } from './json';
import type { RuntimeOperation } from './operations';
import type { Granted, Refused, Untrusted } from './outcome';
import { findOverreach } from './relay-voucher';

/** Whom an answer must be for. */
export interface Asker {
  licenseKey: string;
  /** The product's code or id. */
  product: string;
  keys: PinnedKeys;
  /** This machine's clock. */
  now?: () => Date;
}

export interface Expected {
  operations: readonly (
    RuntimeOperation | 'issueOfflineLicense' | 'fetchLicenseContent' | 'checkForUpdate'
  )[];
  fingerprint?: string;
  nonce?: string;
}

/** A runtime answer as it arrives: until it is verified, any part may be anything. */
export interface Envelope {
  data?: SignedAnswer;
  error?: SignedRefusal;
  signature?: Partial<AnswerSignature>;
}

type Signed = SignedAnswer | SignedRefusal;

function untrusted(problem: string): Untrusted {
  const message = `The license server's answer ${problem}.`;
  return { kind: 'untrusted', code: 'INVALID_SIGNATURE', message };
}

function isForProduct(signed: Signed, product: string): boolean {
  if ('code' in signed) return signed.product === product;
  return !checkProduct({ product: { id: signed.product_id, code: signed.product_code } }, product);
}

/** What a genuine answer was made for, if not for this request. */
async function findMismatch(
  signed: Signed,
  { licenseKey, product }: Asker,
  { operations, fingerprint, nonce }: Expected,
): Promise<string | undefined> {
  if (!operations.some((operation) => operation === signed.operation)) return 'operation';
  if (nonce !== undefined && signed.nonce !== nonce) return 'request';
  if (signed.key_digest !== (await keyDigest(licenseKey))) return 'license key';
  if (!isForProduct(signed, product)) return 'product';
  if (fingerprint !== undefined && signed.fingerprint !== fingerprint) return 'device';
  return undefined;
}

export async function openAnswer<Data extends SignedAnswer>(
  { data, error, signature }: Envelope,
  asker: Asker,
  expected: Expected,
): Promise<Granted<Data> | Refused | Untrusted> {
  const signed = data ?? error;
  if (!signed || typeof signature?.value !== 'string') return untrusted('is not signed');

  const voucher = signature.relay
    ? (await verifyToken(signature.relay, 'relay', asker.keys)).claims
    : undefined;
  const key = voucher
    ? fromBase64(voucher.activation.key)
    : await findSigningKey(asker.keys, signature);
  if (!key) return untrusted('is signed with a key that this app does not trust');
  if (!(await isSignedBy(key, fromBase64(signature.value), utf8(JSON.stringify(signed))))) {
    return untrusted('does not match its signature');
  }
  const mismatch = await findMismatch(signed, asker, expected);
  if (mismatch) return untrusted(`was made for another ${mismatch}`);
  const overreach = voucher && findOverreach(voucher, signed, asker.now?.() ?? new Date());
  if (overreach) return untrusted(`comes from a relay, which cannot speak for ${overreach}`);

  // The field name is not signed, so the content decides which of the two this is.
  if (!('code' in signed)) {
    return {
      kind: 'granted',
      data: signed as Data,
      proof: JSON.stringify({ data: signed, signature }),
    };
  }
  const { code, message, detail, reason } = signed;
  const proof = JSON.stringify({ error: signed, signature });
  return {
    kind: 'refused',
    code,
    message,
    detail,
    reason,
    refusal: signed,
    proof,
    ...(voucher && { relayed: true }),
  };
}

/** Verifies a kept `proof` again. One that is damaged, or is somebody else's, counts as none. */
export async function reopenAnswer<Data extends SignedAnswer = SignedEntitlement>(
  proof: string | null | undefined,
  asker: Asker,
  expected: Omit<Expected, 'nonce'>,
): Promise<Granted<Data> | Refused | undefined> {
  const answer = await openAnswer<Data>(parseObject(proof), asker, expected).catch(() => undefined);
  return answer?.kind === 'untrusted' ? undefined : answer;
}
