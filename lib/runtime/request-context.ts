import { featureOffReason, refusalFor } from '@licet/sdk/core';
import { z } from 'zod';
import type { Occurrence } from '@/lib/api/transaction';
import { createContext, type Context } from '@/lib/api/context';
import { ApiError, refused } from '@/lib/api/errors';
import { bindingFields, type Identity } from '@/lib/licensing/devices/binding';
import type { FeatureFacts, LicenseFacts } from '@/lib/licensing/model/snapshot';
import { standingOf } from '@/lib/licensing/model/status';
import { featureTermsOf } from '@/lib/licensing/model/terms';
import type { DeviceFacts, Findings, Question } from './load-snapshot';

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
  question: Question;
  keyDigest: string;
  idempotencyKey?: string;
  /** The token for a checkout to use, for a dialect whose clients keep none. */
  leaseToken?: string;
  address?: string;
  requestId: string;
}

/** A request together with what the database knew of its license and its device. */
export interface Visit<Body = RuntimeBody> extends RuntimeRequest<Body> {
  now: Date;
  facts: LicenseFacts;
  device?: DeviceFacts;
  release?: Findings['release'];
}

export function unknownKey(): ApiError {
  return new ApiError('LICENSE_NOT_FOUND', 'This license key is not known.');
}

export function visitOf<Body>(
  request: RuntimeRequest<Body>,
  findings: Findings | null | undefined,
): Visit<Body> {
  if (!findings) throw unknownKey();
  const { now, facts, device, release, retired } = findings;
  if (!facts) throw refused(refusalFor(retired ?? 'deleted'));
  // V8 takes many times as long for a spread that is followed by more fields.
  return Object.assign({}, request, { now, facts, device: device ?? undefined, release });
}

export function callerOf({ facts, address, requestId }: Visit): Occurrence['by'] {
  return { actor: { type: 'license', id: facts.license.id }, address, requestId };
}

/** The license, acting for itself. */
export function contextOf(visit: Visit): Context {
  return createContext({ vendorId: visit.facts.license.vendor_id, scopes: [], ...callerOf(visit) });
}

/** The features that are on for this license now. */
export function usableFeatures({ facts, now }: Visit): FeatureFacts[] {
  const standing = standingOf(facts.license, facts.policy, now);
  return facts.features.filter(
    (feature) => !featureOffReason(featureTermsOf(feature), standing, now),
  );
}
