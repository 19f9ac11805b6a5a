import { z } from 'zod';
import { record } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation, searchText } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { findProduct } from '@/lib/licensing/catalog/products';
import type { Subscription } from '@/lib/platform/generated/client';
import { SubscriptionStatus } from '@/lib/platform/generated/enums';
import { newId } from '@/lib/platform/ids';
import { checkLinks, saleFields, saleShape } from './sale';

const subscriptionSchema = z
  .object({
    ...saleShape,
    status: z.enum(SubscriptionStatus),
    current_period_start: output.time,
    current_period_end: output.time,
    cancel_at_period_end: z.boolean(),
    canceled_at: output.maybeTime,
  })
  .meta({ id: 'Subscription' });

const subscriptionFields = z.strictObject({
  ...saleFields,
  status: z.enum(SubscriptionStatus),
  current_period_start: input.time,
  current_period_end: input.endTime,
  cancel_at_period_end: z.boolean().optional(),
  canceled_at: input.time.nullish().describe('Needs the status canceled.'),
});

async function findSubscription(ctx: Context, id: string): Promise<Subscription> {
  return found(await ctx.db.subscription.findUnique({ where: { id } }), 'subscription');
}

/** Judges the row as written, so two edits at once cannot add up to a wrong one. */
function checked(subscription: Subscription): Subscription {
  if (subscription.current_period_end <= subscription.current_period_start)
    throw invalidField('current_period_end', 'The period must end after it starts.');
  if (subscription.canceled_at && subscription.status !== 'canceled')
    throw invalidField('canceled_at', 'This needs the status canceled.');
  return subscription;
}

export const listProductSubscriptions = listOperation({
  id: 'listProductSubscriptions',
  route: 'GET /products/{id}/subscriptions',
  summary: "List a product's subscriptions",
  scope: 'product:read',
  filters: {
    q: searchText.describe('A whole external id.'),
    status: z.enum(SubscriptionStatus).optional(),
  },
  item: subscriptionSchema,
  async handle(ctx, { params, query: { q, status }, page }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    return ctx.db.subscription.findMany(page({ product_id, status, external_id: q || undefined }));
  },
});

export const createSubscription = operation({
  id: 'createSubscription',
  route: 'POST /products/{id}/subscriptions',
  summary: 'Record a subscription from a billing system',
  scope: 'product:write',
  body: subscriptionFields,
  output: subscriptionSchema,
  statuses: [201],
  async handle(ctx, { params, body }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    await checkLinks(ctx, product_id, body);
    const data = { ...body, id: newId('sub'), vendor_id: ctx.vendorId, product_id };
    const subscription = checked(await ctx.db.subscription.create({ data }));
    await record(ctx, 'subscription.created', subscription, body);
    return subscription;
  },
});

export const getSubscription = operation({
  id: 'getSubscription',
  route: 'GET /subscriptions/{id}',
  summary: 'Get a subscription',
  scope: 'product:read',
  output: subscriptionSchema,
  handle: (ctx, { params }) => findSubscription(ctx, params.id),
});

export const updateSubscription = operation({
  id: 'updateSubscription',
  route: 'PATCH /subscriptions/{id}',
  summary: 'Edit a subscription',
  scope: 'product:write',
  body: subscriptionFields.partial(),
  output: subscriptionSchema,
  async handle(ctx, { params, body }) {
    const { id, product_id } = await findSubscription(ctx, params.id);
    await checkLinks(ctx, product_id, body);
    const resumed = body.status !== undefined && body.status !== 'canceled';
    const data = { ...(resumed && { canceled_at: null }), ...body };
    const subscription = checked(await ctx.db.subscription.update({ where: { id }, data }));
    await record(ctx, 'subscription.updated', subscription, body);
    return subscription;
  },
});
