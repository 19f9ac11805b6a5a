import { refusalFor } from '@licet/sdk/core';
import { z } from 'zod';
import { ApiError, isApiError, refused } from '@/lib/api/errors';
import { queryOf, type Exchange, type Reply } from '@/lib/api/http';
import { refuseCredential } from '@/lib/api/rate-limit';
import { isPaid } from '@/lib/licensing/model/payment';
import { checkRequest } from '@/lib/runtime/check-request';
import { validateLicense } from '@/lib/runtime/validate';
import type { RequestContext } from '@/lib/runtime/request-context';
import { licenseKey } from '../fields';
import { json, readFields, routesOf } from '../route';
import { decide, decideOrRefusal, loadContext } from '@/lib/compat/run-request';
import { injectablesFor } from './injectables';

const fields = z.object({ license: licenseKey.nullish() });

async function contextFor(exchange: Exchange, operation: string): Promise<RequestContext> {
  const { request } = exchange;
  const key = request.header('x-license-key') || (await readFields(exchange, fields)).license;
  if (!key) {
    const message = 'Send a license key as the header X-LICENSE-KEY.';
    return refuseCredential(exchange, new ApiError('LICENSE_NOT_FOUND', message));
  }
  const body = { domain: request.header('x-devpayr-domain') };
  return loadContext(exchange, { compatApi: 'devpayr', operation, key, body });
}

/** Here an unpaid license counts as refused, whether or not its policy lets it run. */
function checkPaid(context: RequestContext): void {
  checkRequest(context);
  if (!isPaid(context.snapshot.license, context.now)) throw refused(refusalFor('unpaid'));
}

async function hasPaid(exchange: Exchange): Promise<Reply> {
  const context = await contextFor(exchange, validateLicense.id);
  const refusal = await decideOrRefusal(context, checkPaid);
  if (isApiError(refusal))
    return json(200, { data: { has_paid: false, injectables: [] }, message: refusal.message });
  const wanted = queryOf(exchange.request).include?.split(',').includes('injectables');
  const injectables = wanted ? await injectablesFor(context) : [];
  return json(200, { data: { has_paid: true, injectables } });
}

async function stream(exchange: Exchange): Promise<Reply> {
  const context = await contextFor(exchange, 'fetchLicenseContent');
  await decide(context, checkPaid);
  return json(200, { data: await injectablesFor(context) });
}

const route = routesOf('devpayr', {
  requestHeaders: 'X-LICENSE-KEY, X-Devpayr-Domain, X-Requested-With, Content-Type, *',
  wordError: ({ status, message }) => json(status, { message }),
});

export const DEVPAYR = [
  route('POST /project/has-paid', 'has_paid', hasPaid),
  route('GET /injectable/stream', 'stream', stream),
  route('POST /injectable/stream', 'stream', stream),
];
