import type { SignedEntitlement } from '@licet/sdk/core';
import { writeLicense } from '@licet/sdk/formats/writing';
import { z } from 'zod';
import { ApiError } from '@/lib/api/errors';
import { JSON_TYPE, queryOf, type Exchange, type Reply } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { parsePart } from '@/lib/api/parse-part';
import { refuseCredential } from '@/lib/api/rate-limit';
import { database } from '@/lib/platform/database';
import { vault } from '@/lib/platform/vault';
import { activateLicense } from '@/lib/runtime/activate';
import { deactivateLicense } from '@/lib/runtime/deactivate';
import { heartbeatLicense, validateLicense } from '@/lib/runtime/validate';
import type { RequestContext } from '@/lib/runtime/request-context';
import { compatKey } from '@/lib/compat/compat-keys';
import { appVersion, label, licenseKey } from '../fields';
import { json, readFields, routesOf } from '../route';
import { decide, loadContext, statedExpiry } from '@/lib/compat/run-request';
import { wordError } from './errors';

const fields = z.object({
  license_key: licenseKey,
  machine_id: z.string().regex(/^[\da-f]{64}$/i, 'Use 64 hexadecimal digits.'),
  machine_name: label,
  os_version: label,
  app_version: appVersion,
});

async function contextFor(exchange: Exchange, operation: string): Promise<RequestContext> {
  const given = await readFields(exchange, fields);
  const body = {
    fingerprint: given.machine_id,
    hostname: given.machine_name,
    os: given.os_version,
    app_version: given.app_version ?? undefined,
  };
  return loadContext(exchange, { compatApi: 'tablepro', operation, key: given.license_key, body });
}

async function signedDocument(
  context: RequestContext,
  { license }: SignedEntitlement,
): Promise<Reply> {
  const stored = context.snapshot.license;
  const draft = {
    // The format cannot hold these limits. The request has just been judged by them.
    license: {
      ...license,
      starts_at: undefined,
      domains: undefined,
      version_range: undefined,
      maintenance_expires_at: undefined,
      expires_at: statedExpiry(context)?.toISOString(),
    },
    licenseKey: (await vault()).open(stored.sealed_key),
    now: context.now,
  };
  const { privateKey } = await compatKey(stored, 'tablepro');
  return {
    status: 200,
    headers: JSON_TYPE,
    body: await writeLicense('rsa-json', draft, privateKey),
  };
}

async function activate(exchange: Exchange): Promise<Reply> {
  const context = await contextFor(exchange, activateLicense.id);
  return signedDocument(context, await decide(context, activateLicense.answer));
}

/** A heartbeat is the validation that never binds. */
async function validate(exchange: Exchange): Promise<Reply> {
  const context = await contextFor(exchange, validateLicense.id);
  return signedDocument(context, await decide(context, heartbeatLicense.answer));
}

async function deactivate(exchange: Exchange): Promise<Reply> {
  await decide(await contextFor(exchange, deactivateLicense.id), deactivateLicense.answer);
  return json(200, { message: 'This machine has been deactivated.' });
}

async function publicKey(exchange: Exchange): Promise<Reply> {
  const { product: id } = parsePart(z.object({ product: input.id }), queryOf(exchange.request));
  const where = { id, dialects: { has: 'tablepro' } };
  const product = await database().product.findFirst({ where });
  if (!product) {
    const message = 'No product with this id has the tablepro compatibility API turned on.';
    return refuseCredential(exchange, new ApiError('NOT_FOUND', message));
  }
  const key = await compatKey({ vendor_id: product.vendor_id, product_id: id }, 'tablepro');
  return { status: 200, headers: { 'Content-Type': 'text/plain' }, body: key.publicKey };
}

const route = routesOf('tablepro', { wordError });

export const TABLEPRO = [
  route('POST /license/activate', 'activate', activate),
  route('POST /license/validate', 'validate', validate),
  route('POST /license/deactivate', 'deactivate', deactivate),
  route('GET /public-key', 'public_key', publicKey),
];
