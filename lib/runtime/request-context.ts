// Step 1, parse: from an HTTP request to the one shape that every later step reads.
import { hash } from 'node:crypto';
import {
  featureOffReason,
  keyDigestInput,
  normalizeDomain,
  normalizeLicenseKey,
  refusalFor,
  versionSortKey,
} from '@licet/sdk/core';
import { z } from 'zod';
import type { Occurrence } from '@/lib/api/transaction';
import { createContext, type Context } from '@/lib/api/context';
import { ApiError, refused } from '@/lib/api/errors';
import type { ApiRequest, Exchange } from '@/lib/api/http';
import { idempotencyKeyOf, type KeyedRequest } from '@/lib/api/idempotency';
import { parseInput } from '@/lib/api/parse-input';
import { bindingFields, identityOf, type Identity } from '@/lib/licensing/devices/binding';
import { siteKey } from '@/lib/licensing/devices/site-key';
import type { FeatureSnapshot, LicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { evaluateLicense } from '@/lib/licensing/model/status';
import { featureTermsOf } from '@/lib/licensing/model/terms';
import { hashToken } from '@/lib/platform/tokens';
import type { Vault } from '@/lib/platform/vault';
import type { DeviceSnapshot, Snapshot, SnapshotQuery } from './load-snapshot';

export const echoed = {
  product: z.string().max(255).optional().describe('The code or id of the product that is asking.'),
  nonce: z.string().max(255).optional().describe('Echoed in the signed answer.'),
};

export const bindingRequest = z.strictObject({
  ...bindingFields,
  ...echoed,
  grant: z.boolean().optional().describe('Adds a signed middleware grant to the answer.'),
});

export const leaseRequest = z.strictObject({ lease_token: z.string().min(1).max(255), ...echoed });

export type RuntimeBody = Partial<z.output<typeof bindingRequest> & z.output<typeof leaseRequest>>;

/** A runtime request from a known key. */
export interface RuntimeRequest<Body = RuntimeBody> {
  operation: string;
  body: Body;
  /** Absent where the request names a lease instead of a device. */
  identity?: Identity;
  query: SnapshotQuery;
  keyDigest: string;
  idempotencyKey?: string;
  /** The token for a checkout to use, for a compatibility API whose clients keep none. */
  leaseToken?: string;
  address?: string;
  requestId: string;
}

/** A request together with what the database knew of its license and its device. */
export interface RequestContext<Body = RuntimeBody> extends RuntimeRequest<Body> {
  now: Date;
  snapshot: LicenseSnapshot;
  device?: DeviceSnapshot;
  release?: Snapshot['release'];
}

/** A request of which only the key has been read. */
export function requestOf(
  { request, requestId }: Exchange,
  operation: string,
  key: string,
  { lookupHash }: Vault,
): RuntimeRequest {
  return {
    operation,
    body: {},
    identity: undefined,
    query: { key_hash: lookupHash(normalizeLicenseKey(key)) },
    keyDigest: hash('sha256', keyDigestInput(key)),
    idempotencyKey: undefined,
    address: request.address,
    requestId,
  };
}

/** Points the request at the device or the lease that its body names. */
export function identify(request: RuntimeRequest): void {
  const { lease_token, app_version, domain } = request.body;
  const { key_hash } = request.query;
  if (lease_token) {
    request.query = { key_hash, lease_hash: hashToken(lease_token) };
    return;
  }
  const { kind, key, parts } = (request.identity = identityOf(request.body));
  const version = app_version || undefined;
  const version_sort_key = version && versionSortKey(version);
  const site = domain ? siteKey(normalizeDomain(domain) ?? '') : undefined;
  request.query = { key_hash, kind, key, parts, site, version, version_sort_key };
}

/** What a refusal echoes of a body that may be faulty in any way. */
function echoesOf(json: unknown): RuntimeBody {
  const { fingerprint, nonce, product } = Object(json) as Record<string, unknown>;
  const fit = (value: unknown): string | undefined =>
    typeof value === 'string' && value.length <= 4096 && value.isWellFormed() ? value : undefined;
  return { fingerprint: fit(fingerprint), nonce: fit(nonce), product: fit(product) };
}

/** Fills in `request` as far as it can, so that even a refusal of it echoes the nonce. */
export function parseInto(
  request: RuntimeRequest,
  json: unknown,
  http: ApiRequest,
  expected: { body: z.ZodObject; idempotency?: 'required'; deviceless?: true },
): void {
  request.body = echoesOf(json);
  request.body = parseInput('body', expected.body, json);
  request.idempotencyKey = idempotencyKeyOf(http, expected.idempotency);
  if (!expected.deviceless) identify(request);
}

export function unknownKey(): ApiError {
  return new ApiError('LICENSE_NOT_FOUND', 'This license key is not known.');
}

export function requestContextOf<Body>(
  request: RuntimeRequest<Body>,
  loaded: Snapshot | null | undefined,
): RequestContext<Body> {
  if (!loaded) throw unknownKey();
  const { now, snapshot, device, release, retired } = loaded;
  if (!snapshot) throw refused(refusalFor(retired ?? 'deleted'));
  const {
    operation,
    body,
    identity,
    query,
    keyDigest,
    idempotencyKey,
    leaseToken,
    address,
    requestId,
  } = request;
  // V8 takes many times as long for a spread that is followed by more fields.
  return {
    operation,
    body,
    identity,
    query,
    keyDigest,
    idempotencyKey,
    leaseToken,
    address,
    requestId,
    now,
    snapshot,
    device: device ?? undefined,
    release,
  };
}

/** A retry brings a fresh nonce, so that is no part of the request. */
export function keyedRequestOf(context: RequestContext): KeyedRequest {
  const { snapshot, query, operation, idempotencyKey = '', body } = context;
  const scope = [snapshot.license.id, query.key_hash, operation, idempotencyKey];
  return { scope, request: { ...body, nonce: undefined } };
}

export function callerOf({ snapshot, address, requestId }: RequestContext): Occurrence['by'] {
  return { actor: { type: 'license', id: snapshot.license.id }, address, requestId };
}

/** The license, acting for itself. */
export function licenseContextOf(context: RequestContext): Context {
  return createContext({
    vendorId: context.snapshot.license.vendor_id,
    scopes: [],
    ...callerOf(context),
  });
}

/** The features that are on for this license now. */
export function usableFeatures({ snapshot, now }: RequestContext): FeatureSnapshot[] {
  const evaluation = evaluateLicense(snapshot.license, snapshot.policy, now);
  return snapshot.features.filter(
    (feature) => !featureOffReason(featureTermsOf(feature), evaluation, now),
  );
}
