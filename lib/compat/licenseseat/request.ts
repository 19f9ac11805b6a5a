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
  device_name: label,
  metadata: input.metadata.nullable(),
  ttl_days: input.integer(1, LIMITS.days).nullish(),
});

/** One request about a license. */
export interface Call {
  context: RequestContext;
  given: z.output<typeof fields>;
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

async function productIdOf(exchange: Exchange): Promise<string> {
  const publishable_key = credentialOf(exchange.request, 'bearer') ?? '';
  const product = await database().product.findUnique({
    where: { publishable_key },
    select: { id: true, code: true, dialects: true },
  });
  if (!product) {
    const message = 'Send the publishable key of the product as "Authorization: Bearer <key>".';
    return refuseCredential(exchange, new ApiError('UNAUTHORIZED', message));
  }
  if (product.code !== decoded(exchange.params.slug ?? '')) {
    const message = 'This publishable key belongs to a product with another slug.';
    return refuseCredential(exchange, new ApiError('NOT_FOUND', message));
  }
  if (!product.dialects.includes('licenseseat'))
    return refuseCredential(exchange, compatApiOff('licenseseat'));
  return product.id;
}

/** Reads either route style: the key is in the path, or else in the body. */
export async function openCall(
  exchange: Exchange,
  operation: string,
  need: 'device' | 'any',
): Promise<Call> {
  const productId = await productIdOf(exchange);
  const { key } = exchange.params;
  const sent = await readJson(exchange.request);
  const given = parsePart(fields, key ? { ...Object(sent), license_key: decoded(key) } : sent);
  const fingerprint = given.device_id ?? given.fingerprint ?? given.device_fingerprint ?? undefined;
  if (!fingerprint && need === 'device') throw invalidField('device_id', 'This is required.');

  const body = { fingerprint, hostname: given.device_name };
  const asking = { operation, key: given.license_key, body, productId };
  return { given, context: await loadContext(exchange, { compatApi: 'licenseseat', ...asking }) };
}
