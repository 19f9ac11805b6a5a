import { z } from 'zod';
import { invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation, searchText } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import type { Subscription } from '@/lib/platform/generated/client';
import { SubscriptionStatus } from '@/lib/platform/generated/enums';
import { saleFields, saleShape } from './sale';
import { saleHandlers } from './sale-handlers';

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

const subscriptions = saleHandlers<Subscription, z.output<typeof subscriptionFields>>({
  noun: 'subscription',
  idPrefix: 'sub',
  table: (ctx) => ctx.db.subscription,
  check({ current_period_start, current_period_end, canceled_at, status }) {
    if (current_period_end <= current_period_start)
      throw invalidField('current_period_end', 'The period must end after it starts.');
    if (canceled_at && status !== 'canceled')
      throw invalidField('canceled_at', 'This needs the status canceled.');
  },
  impliedBy: ({ status }) => (status && status !== 'canceled' ? { canceled_at: null } : {}),
});

export const listProductSubscriptions = listOperation({
  id: 'listProductSubscriptions',
  route: 'GET /products/{id}/subscriptions',
  summary: "List a product's subscriptions",
  scope: 'product:read',
  filters: {
    q: searchText.describe('A whole external id or, if no record has that, a part of one.'),
    status: z.enum(SubscriptionStatus).optional(),
  },
  item: subscriptionSchema,
  handle: subscriptions.list,
});

export const createSubscription = operation({
  id: 'createSubscription',
  route: 'POST /products/{id}/subscriptions',
  summary: 'Record a subscription from a billing system',
  scope: 'product:write',
  body: subscriptionFields,
  output: subscriptionSchema,
  statuses: [201],
  handle: subscriptions.create,
});

export const getSubscription = operation({
  id: 'getSubscription',
  route: 'GET /subscriptions/{id}',
  summary: 'Get a subscription',
  scope: 'product:read',
  output: subscriptionSchema,
  handle: subscriptions.get,
});

export const updateSubscription = operation({
  id: 'updateSubscription',
  route: 'PATCH /subscriptions/{id}',
  summary: 'Edit a subscription',
  scope: 'product:write',
  body: subscriptionFields.partial(),
  output: subscriptionSchema,
  handle: subscriptions.update,
});

export const deleteSubscription = operation({
  id: 'deleteSubscription',
  route: 'DELETE /subscriptions/{id}',
  summary: 'Delete a subscription that no license or order is linked to',
  scope: 'product:write',
  handle: subscriptions.delete,
});
