// The one way from a dialect into the runtime: its look-up, its rate limits and its counters.
import { LICENSE_REFUSALS, refusalFor, usableUntil } from '@licet/sdk/core';
import { ApiError, isApiError } from '@/lib/api/errors';
import type { Exchange } from '@/lib/api/http';
import { countRequest, refuseCredential } from '@/lib/api/rate-limit';
import { countGranted, countRefused } from '@/lib/runtime/counters/count-call';
import type { Identity } from '@/lib/licensing/devices/binding';
import { statusOf, timelineOf } from '@/lib/licensing/model/status';
import { lookUp } from '@/lib/runtime/load-snapshot';
import { identify, requestOf } from '@/lib/runtime/read-request';
import { unknownKey, visitOf, type RuntimeBody, type Visit } from '@/lib/runtime/request-context';
import type { Dialect } from '@/lib/licensing/catalog/compat-apis';

interface Asking {
  dialect: Dialect;
  /** The operationId of Licet's own that this request amounts to. */
  operation: string;
  key: string;
  body: RuntimeBody;
  /** Where the request or its address names a product, another product's key is an unknown one. */
  productId?: string;
}

/** Stands in where a request names no device, so that every lock is still checked, and holds. */
const NO_DEVICE: Identity = { kind: 'hardware', key: '', parts: [] };

export function dialectOff(dialect: Dialect): ApiError {
  return new ApiError('NOT_FOUND', `The ${dialect} dialect is not turned on for this product.`);
}

type Work<T> = (visit: Visit) => T | Promise<T>;

function foundIn({ facts }: Visit): Parameters<typeof countGranted>[1] {
  return { vendor_id: facts.license.vendor_id, license_id: facts.license.id, facts };
}

async function countingRefusal<T>(visit: Visit, work: Work<T>): Promise<T> {
  try {
    return await work(visit);
  } catch (error) {
    if (isApiError(error)) countRefused(visit, foundIn(visit), error);
    throw error;
  }
}

export async function openVisit(exchange: Exchange, asking: Asking): Promise<Visit> {
  const { dialect, operation, key, body, productId = exchange.params.product_id } = asking;
  const request = { ...(await requestOf(exchange, operation, key)), body };
  if (body.fingerprint) identify(request);
  else request.identity = NO_DEVICE;

  const findings = await lookUp(request.question);
  const product = findings?.facts?.product;
  if (!product || (productId && product.id !== productId)) {
    // A key that was deleted or replaced has no product, and so no dialect.
    const gone = findings?.retired && refusalFor(findings.retired).message;
    return refuseCredential(
      exchange,
      gone ? new ApiError('LICENSE_NOT_FOUND', gone) : unknownKey(),
    );
  }
  const visit = visitOf(request, findings);
  await countingRefusal(visit, async () => {
    await countRequest(exchange, request.question.key_hash);
    if (!product.dialects.includes(dialect)) throw dialectOff(dialect);
  });
  return visit;
}

/** Runs what decides the request, and counts its outcome for the dashboard. */
export async function decide<T>(visit: Visit, work: Work<T>): Promise<T> {
  const result = await countingRefusal(visit, work);
  countGranted(visit, foundIn(visit));
  return result;
}

const REFUSALS = new Set<string>([...LICENSE_REFUSALS, 'FLOATING_LIMIT_EXCEEDED']);

/** `decide`, for a dialect that says no with a 200. Other errors, above all an outage, are thrown. */
export async function decideOrRefusal<T>(visit: Visit, work: Work<T>): Promise<T | ApiError> {
  try {
    return await decide(visit, work);
  } catch (error) {
    if (isApiError(error) && REFUSALS.has(error.code)) return error;
    throw error;
  }
}

/** These clients know no grace, and stop at the date they are told. In grace, that is its end. */
export function statedExpiry({ facts: { license, policy }, now }: Visit): Date | undefined {
  if (!license.expires_at) return undefined;
  const inGrace = statusOf(license, policy, now) === 'grace_period';
  return new Date(inGrace ? usableUntil(timelineOf(license, policy)) : license.expires_at);
}
