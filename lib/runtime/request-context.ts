import { featureOffReason, refusalFor } from '@licet/sdk/core';
import { z } from 'zod';
import type { Occurrence } from '@/lib/api/transaction';
import { createContext, type Context } from '@/lib/api/context';
import { ApiError, refused } from '@/lib/api/errors';
import { bindingFields, type Identity } from '@/lib/licensing/devices/binding';
import type { FeatureSnapshot, LicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { evaluateLicense } from '@/lib/licensing/model/status';
import { featureTermsOf } from '@/lib/licensing/model/terms';
import type { DeviceSnapshot, Snapshot, SnapshotQuery } from './load-snapshot';

const echoed = {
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
  // V8 takes many times as long for a spread that is followed by more fields.
  return Object.assign({}, request, { now, snapshot, device: device ?? undefined, release });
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
