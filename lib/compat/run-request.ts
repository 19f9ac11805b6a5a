// The one way from a compatibility API into the runtime: its look-up, its rate limits and its counters.
import { LICENSE_REFUSALS, refusalFor, usableUntil } from '@licet/sdk/core';
import { ApiError, isApiError } from '@/lib/api/errors';
import type { Exchange } from '@/lib/api/http';
import { refuseCredential } from '@/lib/api/rate-limit';
import { countGranted, countRefused, type Found } from '@/lib/runtime/counters/count-call';
import type { Identity } from '@/lib/licensing/devices/binding';
import { statusOf, timelineOf } from '@/lib/licensing/model/status';
import { vault } from '@/lib/platform/vault';
import { lookUp } from '@/lib/runtime/runtime-operation';
import {
  identify,
  requestOf,
  unknownKey,
  requestContextOf,
  type RuntimeBody,
  type RequestContext,
} from '@/lib/runtime/request-context';
import type { CompatApi } from '@/lib/licensing/catalog/compat-apis';

interface Asking {
  compatApi: CompatApi;
  /** The operationId of Licet's own that this request amounts to. */
  operation: string;
  key: string;
  body: RuntimeBody;
  /** Where the request or its address names a product, another product's key is an unknown one. */
  productId?: string;
}

/** Stands in where a request names no device, so that every lock is still checked, and holds. */
const NO_DEVICE: Identity = { kind: 'hardware', key: '', parts: [] };

export function compatApiOff(compatApi: CompatApi): ApiError {
  return new ApiError(
    'NOT_FOUND',
    `The ${compatApi} compatibility API is not turned on for this product.`,
  );
}

type Work<T> = (context: RequestContext) => T | Promise<T>;

function foundIn({ snapshot }: RequestContext): Found {
  return { vendor_id: snapshot.license.vendor_id, license_id: snapshot.license.id, snapshot };
}

async function countingRefusal<T>(context: RequestContext, work: Work<T>): Promise<T> {
  try {
    return await work(context);
  } catch (error) {
    if (isApiError(error)) countRefused(context, foundIn(context), error);
    throw error;
  }
}

export async function loadContext(exchange: Exchange, asking: Asking): Promise<RequestContext> {
  const { compatApi, operation, key, body, productId = exchange.params.product_id } = asking;
  const request = { ...requestOf(exchange, operation, key, await vault()), body };
  if (body.fingerprint) identify(request);
  else request.identity = NO_DEVICE;

  const loaded = await lookUp(exchange, request);
  const product = loaded.snapshot?.product;
  if (!product || (productId && product.id !== productId)) {
    // A key that was deleted or replaced has no product, and so no compatibility API.
    const gone = loaded.retired && refusalFor(loaded.retired).message;
    return refuseCredential(
      exchange,
      gone ? new ApiError('LICENSE_NOT_FOUND', gone) : unknownKey(),
    );
  }
  const context = requestContextOf(request, loaded);
  await countingRefusal(context, () => {
    if (!product.dialects.includes(compatApi)) throw compatApiOff(compatApi);
  });
  return context;
}

/** Runs what decides the request, and counts its outcome for the dashboard. */
export async function decide<T>(context: RequestContext, work: Work<T>): Promise<T> {
  const result = await countingRefusal(context, work);
  countGranted(context, foundIn(context));
  return result;
}

const REFUSALS = new Set<string>([...LICENSE_REFUSALS, 'FLOATING_LIMIT_EXCEEDED']);

/** `decide`, for a compatibility API that says no with a 200. Other errors, above all an outage, are thrown. */
export async function decideOrRefusal<T>(
  context: RequestContext,
  work: Work<T>,
): Promise<T | ApiError> {
  try {
    return await decide(context, work);
  } catch (error) {
    if (isApiError(error) && REFUSALS.has(error.code)) return error;
    throw error;
  }
}

/** These clients know no grace, and stop at the date they are told. In grace, that is its end. */
export function statedExpiry({
  snapshot: { license, policy },
  now,
}: RequestContext): Date | undefined {
  if (!license.expires_at) return undefined;
  const inGrace = statusOf(license, policy, now) === 'grace_period';
  return new Date(inGrace ? usableUntil(timelineOf(license, policy)) : license.expires_at);
}
