import { z } from 'zod';
import { ApiError, invalidField } from '@/lib/api/errors';
import { credentialOf, readJson, type Exchange } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { LIMITS } from '@/lib/api/limits';
import { parsePart } from '@/lib/api/parse-part';
import { refuseCredential } from '@/lib/api/rate-limit';
import { fingerprint } from '@/lib/licensing/devices/binding';
import { database } from '@/lib/platform/database';
import type { RequestContext } from '@/lib/runtime/request-context';
import { label, licenseKey } from '../fields';
import { compatApiOff, loadContext } from '@/lib/compat/run-request';

const device = input.clearable(fingerprint);

const fields = z.object({
  license_key: licenseKey,
  device_id: device,
  fingerprint: device,
  device_fingerprint: device,
  device_identifier: device,
  device_name: label,
  hostname: label,
  product_slug: label,
  entitlement_key: label,
  metadata: input.metadata.nullable(),
  ttl_days: input.integer(1, LIMITS.days).nullish(),
});

/** One request about a license. */
export interface Call {
  context: RequestContext;
  given: z.output<typeof fields>;
}

export function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function refuseSlug(exchange: Exchange): Promise<never> {
  const message = 'This publishable key belongs to a product with another slug.';
  return refuseCredential(exchange, new ApiError('NOT_FOUND', message));
}

export async function productOf(
  exchange: Exchange,
): Promise<Record<'id' | 'vendor_id' | 'code' | 'name', string>> {
  const publishable_key = credentialOf(exchange.request, 'bearer') ?? '';
  const product = await database().product.findUnique({
    where: { publishable_key },
    select: { id: true, vendor_id: true, name: true, code: true, dialects: true },
  });
  if (!product) {
    const message = 'Send the publishable key of the product as "Authorization: Bearer <key>".';
    return refuseCredential(exchange, new ApiError('UNAUTHORIZED', message));
  }
  const { slug } = exchange.params;
  if (slug !== undefined && product.code !== decoded(slug)) return refuseSlug(exchange);
  if (!product.dialects.includes('licenseseat'))
    return refuseCredential(exchange, compatApiOff('licenseseat'));
  return product;
}

/** Reads any route style: the key is in the path, or else in the body. */
export async function openCall(
  exchange: Exchange,
  operation: string,
  need: 'device' | 'any',
): Promise<Call> {
  const { id: productId, code } = await productOf(exchange);
  const { key } = exchange.params;
  const sent = await readJson(exchange.request);
  const given = parsePart(fields, key ? { ...Object(sent), license_key: decoded(key) } : sent);
  if (given.product_slug && given.product_slug !== code) return refuseSlug(exchange);
  const fingerprint =
    given.device_id ??
    given.fingerprint ??
    given.device_fingerprint ??
    given.device_identifier ??
    undefined;
  if (!fingerprint && need === 'device') throw invalidField('device_id', 'This is required.');

  const body = { fingerprint, hostname: given.device_name ?? given.hostname };
  const asking = { operation, key: given.license_key, body, productId };
  return { given, context: await loadContext(exchange, { compatApi: 'licenseseat', ...asking }) };
}
