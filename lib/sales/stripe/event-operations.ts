import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import type { StripeEvent } from '@/lib/platform/generated/client';
import { StripeEventStatus } from '@/lib/platform/generated/enums';
import { STRIPE_ACCESS } from './account';
import { retryEvents } from './handle-event';

const eventSchema = z
  .object({
    id: z.string(),
    external_id: z.string(),
    type: z.string(),
    object_id: z.string(),
    status: z.enum(StripeEventStatus),
    message: output.maybeText,
    attempts: z.int(),
    created_at: output.time,
  })
  .meta({ id: 'StripeEvent' });

async function findEvent(ctx: Context, id: string): Promise<StripeEvent> {
  return found(await ctx.db.stripeEvent.findUnique({ where: { id } }), 'Stripe event');
}

export const listStripeEvents = listOperation({
  id: 'listStripeEvents',
  route: 'GET /stripe/events',
  summary: 'List the events that came from Stripe, and what became of each',
  ...STRIPE_ACCESS,
  filters: { status: z.enum(StripeEventStatus).optional() },
  item: eventSchema,
  handle: (ctx, { query: { status }, page }) => ctx.db.stripeEvent.findMany(page({ status })),
});

export const retryStripeEvent = operation({
  id: 'retryStripeEvent',
  route: 'POST /stripe/events/{id}/retry',
  summary: 'Handle an event again, in the background',
  ...STRIPE_ACCESS,
  output: eventSchema,
  async handle(ctx, { params }) {
    const { id, external_id } = await findEvent(ctx, params.id);
    await retryEvents(ctx, { id });
    await emitEvent(ctx, 'stripe_event.retried', { id }, { external_id });
    return findEvent(ctx, id);
  },
});

export const dismissStripeEvent = operation({
  id: 'dismissStripeEvent',
  route: 'POST /stripe/events/{id}/dismiss',
  summary: 'Stop an event from asking for attention, and from being retried',
  ...STRIPE_ACCESS,
  output: eventSchema,
  async handle(ctx, { params }) {
    const { id, external_id } = await findEvent(ctx, params.id);
    await emitEvent(ctx, 'stripe_event.dismissed', { id }, { external_id });
    return ctx.db.stripeEvent.update({ where: { id }, data: { status: 'dismissed' } });
  },
});
