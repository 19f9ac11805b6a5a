// From an HTTP request to the query that is put to the database.
import { hash } from 'node:crypto';
import { keyDigestInput, versionSortKey } from '@licet/sdk/core';
import type { z } from 'zod';
import { readJson, type ApiRequest, type Exchange } from '@/lib/api/http';
import { idempotencyKeyOf } from '@/lib/api/idempotency';
import { parseInput } from '@/lib/api/parse-input';
import { identityOf } from '@/lib/licensing/devices/binding';
import { hashLicenseKey } from '@/lib/licensing/model/license-key';
import { hashToken } from '@/lib/platform/tokens';
import type { SnapshotQuery } from './load-snapshot';
import type { RuntimeBody, RuntimeRequest } from './request-context';

function subjectOf(body: RuntimeBody): Omit<SnapshotQuery, 'key_hash'> {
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
    query: { key_hash: await hashLicenseKey(key) },
    keyDigest: hash('sha256', keyDigestInput(key)),
    address: request.address,
    requestId,
  };
}

/** Points the request at the device or the lease that its body names. */
export function identify(request: RuntimeRequest): void {
  const { body } = request;
  request.identity = body.lease_token ? undefined : identityOf(body);
  Object.assign(request.query, request.identity, subjectOf(body));
}

/** What a refusal echoes of a body that may be faulty in any way. */
function echoesOf(json: unknown): RuntimeBody {
  const { fingerprint, nonce, product } = Object(json) as Record<string, unknown>;
  const fit = (value: unknown): string | undefined =>
    typeof value === 'string' && value.length <= 4096 && value.isWellFormed() ? value : undefined;
  return { fingerprint: fit(fingerprint), nonce: fit(nonce), product: fit(product) };
}

/** Fills in `request` as far as it can, so that even a refusal of it echoes the nonce. */
export async function readInto(
  request: RuntimeRequest,
  http: ApiRequest,
  expected: { body: z.ZodObject; idempotency?: 'required' },
): Promise<void> {
  const json = await readJson(http);
  request.body = echoesOf(json);
  request.body = parseInput('body', expected.body, json);
  request.idempotencyKey = idempotencyKeyOf(http, expected.idempotency);
  identify(request);
}
