import type Stripe from 'stripe';
import { z } from 'zod';
import { transaction } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import * as input from '@/lib/api/input';
import { newId } from '@/lib/platform/ids';
import { addJob } from '@/lib/platform/queue';
import { handleStripeEvent } from './handle-event';

/** What the vendor's webhook endpoint in Stripe has to send. */
export const STRIPE_EVENT_TYPES: Stripe.Event.Type[] = [
  'checkout.session.completed',
  'checkout.session.async_payment_succeeded',
  'checkout.session.async_payment_failed',
  'customer.subscription.created',
  'customer.subscription.updated',
  'customer.subscription.deleted',
  'invoice.paid',
  'invoice.payment_failed',
  'charge.refunded',
  'charge.dispute.created',
  'charge.dispute.updated',
  'charge.dispute.closed',
  'refund.updated',
  'refund.failed',
];

const heeded = z.object({
  id: input.id,
  type: z.enum(STRIPE_EVENT_TYPES),
  data: z.object({ object: z.object({ id: input.id, object: input.name }) }),
});

/** Stores an event together with the job that handles it, unless it is known or of no concern. */
export async function acceptEvent(ctx: Context, given: unknown): Promise<void> {
  const event = heeded.safeParse(given).data;
  if (!event) return;
  const stored = { vendor_id: ctx.vendorId, id: newId('sev') };
  const { id: object_id, object: object_type } = event.data.object;
  await transaction(ctx, async (ctx) => {
    const { count } = await ctx.db.stripeEvent.createMany({
      data: { ...stored, external_id: event.id, type: event.type, object_type, object_id },
      skipDuplicates: true,
    });
    if (count > 0) await addJob(ctx.db, handleStripeEvent, stored);
  });
}
