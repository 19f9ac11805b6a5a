import { z } from 'zod';
import type { Endpoint } from '@/lib/api/endpoint';
import { ApiError } from '@/lib/api/errors';
import { API_BASE, envelope, readBytes, type Exchange } from '@/lib/api/http';
import { refuseCredential } from '@/lib/api/rate-limit';
import type { StripeAccount } from '@/lib/platform/generated/client';
import { ID_PATTERN } from '@/lib/platform/ids';
import { vault } from '@/lib/platform/vault';
import { findAccount, stripeContext } from './account';
import { stripeLibrary } from './client';
import { acceptEvent } from './inbox';

async function verifiedEvent(exchange: Exchange, account: StripeAccount): Promise<unknown> {
  const { request } = exchange;
  const body = Buffer.from(await readBytes(request));
  const secret = (await vault()).open(account.sealed_webhook_secret);
  const { webhooks } = await stripeLibrary();
  try {
    return webhooks.constructEvent(body, request.header('stripe-signature') ?? '', secret);
  } catch {
    const message =
      'Stripe-Signature is missing, over five minutes old, or of another secret or body.';
    return refuseCredential(exchange, new ApiError('INVALID_REQUEST', message));
  }
}

export const receiveStripeEvent: Endpoint = {
  id: 'receiveStripeEvent',
  kind: 'system',
  summary: "Where Stripe sends a vendor's events, signed with the webhook secret",
  method: 'POST',
  path: `${API_BASE}/stripe/webhook/{vendor_id}`,
  output: z.object({ received: z.literal(true) }),
  statuses: [200],
  errors: [400, 404, 413, 429, 503],
  async serve(exchange) {
    const { vendor_id = '' } = exchange.params;
    const ctx = stripeContext(vendor_id);
    const account = ID_PATTERN.test(vendor_id) && (await findAccount(ctx));
    if (!account)
      return refuseCredential(exchange, new ApiError('NOT_FOUND', 'Stripe is not connected.'));
    await acceptEvent(ctx, await verifiedEvent(exchange, account));
    return envelope(exchange, 200, { data: { received: true } });
  },
};
