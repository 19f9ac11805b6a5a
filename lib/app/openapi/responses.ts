import { INACTIVE_REASONS } from '@licet/sdk/core';
import { z } from 'zod';
import type { ZodOpenApiResponseObject, ZodOpenApiResponsesObject } from 'zod-openapi';
import type { Endpoint } from '@/lib/api/endpoint';
import { STATUS_BY_CODE } from '@/lib/api/errors';

const text = z.string();

const meta = z.object({ request_id: text, timestamp: z.iso.datetime() }).meta({ id: 'Meta' });

const signature = z
  .object({
    alg: z.literal('Ed25519'),
    kid: text,
    value: text.describe('Over the UTF-8 bytes of `data` or `error` as sent, in base64.'),
    chain: z.array(text).optional().describe('Proof that earlier keys vouch for this one.'),
  })
  .meta({ id: 'Signature' });

const error = z.object({
  code: text,
  message: text,
  detail: text.optional(),
  reason: z.enum(INACTIVE_REASONS).optional(),
  fields: z.record(text, z.array(text)).optional(),
});

const addressed = z
  .object({
    operation: text,
    key_digest: text,
    issued_at: z.iso.datetime(),
    fingerprint: text,
    nonce: text,
    product: text,
    seat_lapsed: z.literal(true).describe('The seat ran out for want of heartbeats.'),
    seat_freed_at: z.iso.datetime().describe("When somebody freed the device's seat."),
  })
  .partial();

const errorEnvelope = z.object({ error, meta }).meta({ id: 'Error' });

const refusalEnvelope = z
  .object({ error: error.extend(addressed.shape), signature: signature.optional(), meta })
  .meta({ id: 'Refusal', description: 'Signed whenever it is about a known license key.' });

function json(description: string, schema: z.ZodType): ZodOpenApiResponseObject {
  return { description, content: { 'application/json': { schema } } };
}

function success(
  { kind, unsigned, output, cursor, contentType }: Endpoint,
  status: number,
): ZodOpenApiResponseObject {
  if (contentType) {
    const content = [contentType]
      .flat()
      .map((type) => [
        type,
        { schema: { type: type === 'application/json' ? 'object' : 'string' } },
      ]);
    return { description: 'The document itself', content: Object.fromEntries(content) };
  }
  if (status === 204 || !output) return { description: 'No content' };
  if (kind === 'runtime' && !unsigned)
    return json('A signed answer', z.object({ data: output, signature, meta }));
  if (cursor) {
    const page_info = z.object({ next_cursor: cursor.nullable() });
    return json('One page', z.object({ data: z.array(output), page_info, meta }));
  }
  const data = output instanceof z.ZodOptional ? output.unwrap() : output;
  return json(status < 300 ? 'Success' : 'Not ready', z.object({ data, meta }));
}

function errorStatuses({ kind, method, path, errors = [] }: Endpoint): number[] {
  if (kind === 'system') return errors;
  const usual = method !== 'GET' ? [404, 409, 413, 422] : path.includes('{') ? [404] : [];
  return [400, 401, 403, 429, 503, ...usual, ...errors];
}

function codesOf(status: number): string {
  const codes = Object.entries(STATUS_BY_CODE).filter(([, given]) => given === status);
  return codes.map(([code]) => code).join(', ');
}

function failure({ kind, upload, output }: Endpoint, status: number): z.ZodType {
  // A file that is refused for its rows is still answered with what was found in it.
  if (upload && output && status === 422) return z.object({ error, data: output.optional(), meta });
  return kind === 'runtime' ? refusalEnvelope : errorEnvelope;
}

export function responsesOf(endpoint: Endpoint): ZodOpenApiResponsesObject {
  return Object.fromEntries([
    ...endpoint.statuses.map((status) => [status, success(endpoint, status)]),
    ...errorStatuses(endpoint).map((status) => [
      status,
      json(codesOf(status), failure(endpoint, status)),
    ]),
  ]);
}
