import type Stripe from 'stripe';
import { ApiError } from '@/lib/api/errors';
import { rateLimit } from '@/lib/api/rate-limit';
import { networkOf } from '@/lib/platform/address';
import type { StripeAccount } from '@/lib/platform/generated/client';
import { log } from '@/lib/platform/log';
import { stripeFault, stripeOf } from './client';

const countVisit = rateLimit('stripe-visits', {
  points: 60,
  seconds: 60,
  refusal: 'Too many requests.',
  liftable: true,
});

/** Calls Stripe for a visitor, who can neither use up the vendor's quota there nor read its errors. */
export async function callStripe<T>(
  account: StripeAccount,
  visitor: string | undefined,
  ask: (stripe: Stripe) => Promise<T>,
): Promise<T> {
  await countVisit(networkOf(visitor));
  try {
    return await ask(await stripeOf(account));
  } catch (error) {
    const fault = stripeFault(error);
    if (!fault) throw error;
    log().warn({ vendor_id: account.vendor_id, cause: fault.message }, 'a call to Stripe failed');
    if (fault.missing) throw new ApiError('NOT_FOUND', 'Stripe has no record of this.');
    throw new ApiError('UNAVAILABLE', 'Stripe could not be opened. Try again shortly.');
  }
}
