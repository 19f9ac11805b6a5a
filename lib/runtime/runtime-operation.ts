import { hash } from 'node:crypto';
import { keyDigestInput, type SignedAnswer } from '@licet/sdk/core';
import type { OfflineEnvelope } from '@licet/sdk/exchange';
import type { z } from 'zod';
import { splitRoute, type Endpoint } from '@/lib/api/endpoint';
import { ApiError, isApiError } from '@/lib/api/errors';
import {
  API_BASE,
  credentialOf,
  envelope,
  readJson,
  type Exchange,
  type Reply,
} from '@/lib/api/http';
import { idempotencyKeyOf } from '@/lib/api/idempotency';
import { parseInput } from '@/lib/api/parse-input';
import { countRequest, refuseCredential } from '@/lib/api/rate-limit';
import { versionSortKey } from '@/lib/catalog/versions';
import { countGranted, countRefused } from '@/lib/counters/count-call';
import { identityOf } from '@/lib/devices/binding';
import { hashLicenseKey } from '@/lib/licenses/license-key';
import { hashToken } from '@/lib/platform/tokens';
import { signerFor } from '@/lib/signing/signer';
import { lookUp, type Question } from './look-up';
import { signedAnswer, signedRefusal } from './signed-reply';
import { unknownKey, visitOf, type RuntimeBody, type RuntimeRequest, type Visit } from './visit';

type Answer = SignedAnswer | OfflineEnvelope;

interface Declaration<Body extends z.ZodObject, Given> extends Pick<
  Endpoint,
  'id' | 'summary' | 'output' | 'unsigned'
> {
  route: `POST /license/${string}`;
  body: Body;
  idempotency?: 'required';
  answer(visit: Visit<z.output<Body>>): Given | Promise<Given>;
}

/** The dialects put their own requests to `answer`. */
export type RuntimeOperation<Body extends z.ZodObject, Given> = Endpoint &
  Pick<Declaration<Body, Given>, 'answer'>;

function subjectOf(body: RuntimeBody): Omit<Question, 'key_hash'> {
  if (body.lease_token) return { lease_hash: hashToken(body.lease_token) };
  const version = body.app_version || undefined;
  return { version, version_sort_key: version && versionSortKey(version) };
}

/** A request of which only the key has been read. */
export async function requestOf(
  { request, requestId }: Exchange,
  operation: string,
  key: string,
): Promise<RuntimeRequest> {
  return {
    operation,
    body: {},
    question: { key_hash: await hashLicenseKey(key) },
    keyDigest: hash('sha256', keyDigestInput(key)),
    address: request.address,
    requestId,
  };
}

/** Points the request at the device or the lease that its body names. */
export function identify(request: RuntimeRequest): void {
  const { body } = request;
  request.identity = body.lease_token ? undefined : identityOf(body);
  Object.assign(request.question, request.identity, subjectOf(body));
}

/** What a refusal echoes of a body that may be faulty in any way. */
function echoesOf(json: unknown): RuntimeBody {
  const { fingerprint, nonce, product } = Object(json) as Record<string, unknown>;
  const fit = (value: unknown): string | undefined =>
    typeof value === 'string' && value.length <= 4096 && value.isWellFormed() ? value : undefined;
  return { fingerprint: fit(fingerprint), nonce: fit(nonce), product: fit(product) };
}

/** Declares an operation that an app calls with its license key, and whose answers are signed. */
export function runtimeOperation<Body extends z.ZodObject, Given extends Answer>({
  route,
  ...described
}: Declaration<Body, Given>): RuntimeOperation<Body, Given> {
  const { answer } = described;

  /** Fills in `request` as far as it can, so that even a refusal of it echoes the nonce. */
  async function read({ request: http }: Exchange, request: RuntimeRequest): Promise<void> {
    const json = await readJson(http);
    request.body = echoesOf(json);
    request.body = parseInput('body', described.body, json);
    request.idempotencyKey = idempotencyKeyOf(http, described.idempotency);
    identify(request);
  }

  async function serve(exchange: Exchange): Promise<Reply> {
    const key = credentialOf(exchange.request, 'license');
    if (!key) {
      const message = 'Send a license key as "Authorization: License <key>".';
      return refuseCredential(exchange, new ApiError('LICENSE_NOT_FOUND', message));
    }
    const request = await requestOf(exchange, described.id, key);
    // What is wrong with the request waits until the key is known, and is then signed.
    const fault = await read(exchange, request).catch((error: unknown) => error);
    const findings = await lookUp(request.question);
    if (!findings) return refuseCredential(exchange, unknownKey());
    try {
      await countRequest(exchange, request.question.key_hash);
    } catch (error) {
      if (isApiError(error)) countRefused(request, findings, error);
      throw error;
    }

    // Clients order answers by their time, so a refusal is dated by the database's clock as well.
    const clockOffset = +findings.now - Date.now();
    const signer = await signerFor(findings.vendor_id, findings.kid);
    try {
      if (fault) throw fault;
      const data: Answer = await answer(visitOf(request, findings) as Visit<z.output<Body>>);
      countGranted(request, findings);
      if ('ciphertext' in data) return envelope(exchange, 200, { data });
      return signedAnswer(exchange, signer, request, data);
    } catch (error) {
      if (!isApiError(error)) throw error;
      countRefused(request, findings, error);
      return signedRefusal(exchange, signer, request, error, new Date(Date.now() + clockOffset));
    }
  }

  return { kind: 'runtime', statuses: [200], ...splitRoute(route, API_BASE), ...described, serve };
}
