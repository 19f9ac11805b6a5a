import { createHash, randomUUID } from 'node:crypto';
import { Fields, matching, type Json } from '../file/fields';
import { faultOf } from '../file/file-error';
import { Refusal } from './refusal';

export const ROUTES = {
  '/api/v1/license/floating/checkout': 'checkoutFloatingLicense',
  '/api/v1/license/floating/heartbeat': 'heartbeatFloatingLicense',
  '/api/v1/license/floating/checkin': 'checkinFloatingLicense',
} as const;

export type Operation = (typeof ROUTES)[keyof typeof ROUTES];

/** A request from a client that knows the license key. Its body is still unchecked. */
export interface LeaseRequest {
  operation: Operation;
  body: Json;
  idempotencyKey?: string;
}

export interface Checkout {
  device: string;
  token: string;
  fingerprint?: string;
  domain?: string;
  version?: string;
}

export const SHORT_TEXT = matching(/^[^\p{Cs}]{0,512}$/u, 'a text of up to 512 characters');

const CONTAINER_FIELDS = ['container_id', 'cluster_id', 'namespace', 'pod_name'];

export const digestOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex');

function validated<Value>(body: Json, read: (fields: Fields) => Value): Value {
  try {
    return read(new Fields(body, 'the request'));
  } catch (error) {
    throw new Refusal({ code: 'VALIDATION_ERROR', message: faultOf(error).message });
  }
}

export function readCheckout({ body, idempotencyKey = randomUUID() }: LeaseRequest): Checkout {
  const text = (name: string): string | undefined =>
    validated(body, (fields) => fields.optional(name, SHORT_TEXT)) || undefined;
  const fingerprint = text('fingerprint');
  const container = body.is_container === true ? CONTAINER_FIELDS.map(text) : [];
  if (!fingerprint && !container.some(Boolean)) {
    throw new Refusal({
      code: 'VALIDATION_ERROR',
      message: 'In the request, "fingerprint" is missing.',
    });
  }
  const device = `dev_${digestOf(fingerprint, ...container).slice(0, 26)}`;
  // A retry makes the same token, and so finds the lease whose answer was lost.
  const token = digestOf('token', device, idempotencyKey);
  return { device, token, fingerprint, domain: text('domain'), version: text('app_version') };
}

export function readLeaseToken({ body }: LeaseRequest): string {
  return validated(body, (fields) => fields.required('lease_token', SHORT_TEXT));
}
