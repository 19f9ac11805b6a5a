// Step 6, sign.
import {
  FORMAT_VERSION,
  type GrantClaims,
  type SignedAnswer,
  type SignedEntitlement,
  type SignedRefusal,
} from '@licet/sdk/core';
import type { Signer } from '@licet/sdk/signing';
import type { ApiError } from '@/lib/api/errors';
import { asErrorReply, JSON_TYPE, metaOf, type Exchange, type Reply } from '@/lib/api/http';
import type { RuntimeRequest } from './request-context';

/** What every signed answer has. */
export type DevicelessAnswer = Omit<SignedAnswer, 'device_id'>;

/** The content is serialised once, and those very bytes are signed and sent. */
function signedReply(
  exchange: Exchange,
  signer: Signer,
  name: 'data' | 'error',
  content: object,
): Reply {
  const json = JSON.stringify(content);
  const signature = JSON.stringify(signer.signAnswer(json));
  const { request_id, timestamp } = metaOf(exchange);
  const meta = `{"request_id":"${request_id}","timestamp":"${timestamp}"}`;
  return {
    status: 200,
    headers: JSON_TYPE,
    body: `{"${name}":${json},"signature":${signature},"meta":${meta}}`,
  };
}

/** Every visitor of the guarded app can read a grant, so it says nothing about the customer. */
function withGrant(answer: SignedEntitlement, signer: Signer): SignedEntitlement {
  const end = Math.max(
    Date.parse(answer.offline_until),
    Date.parse(answer.next_check_at ?? '') || 0,
  );
  const claims: GrantClaims = {
    v: FORMAT_VERSION,
    iat: Date.parse(answer.issued_at) / 1000,
    exp: Math.floor(end / 1000),
    license: { ...answer.license, licensee: undefined, metadata: undefined },
    key_digest: answer.key_digest,
    fingerprint: answer.fingerprint ?? '',
  };
  return { ...answer, grant: signer.signToken('grant', claims) };
}

export function signedAnswer(
  exchange: Exchange,
  signer: Signer,
  { body }: RuntimeRequest,
  answer: DevicelessAnswer | SignedEntitlement,
): Reply {
  const data = body.grant && 'valid' in answer ? withGrant(answer, signer) : answer;
  return signedReply(exchange, signer, 'data', data);
}

/** The signature lets a client tell a real revocation from a proxy's 403. */
export function signedRefusal(
  exchange: Exchange,
  signer: Signer,
  { operation, keyDigest, body }: RuntimeRequest,
  error: ApiError,
  now: Date,
): Reply {
  const refusal: SignedRefusal = {
    ...error.body,
    operation,
    key_digest: keyDigest,
    issued_at: now.toISOString(),
    fingerprint: body.fingerprint,
    nonce: body.nonce,
    product: body.product,
  };
  const reply = signedReply(exchange, signer, 'error', refusal);
  return asErrorReply(error, { ...reply, status: error.status });
}
