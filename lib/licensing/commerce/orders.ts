import { z } from 'zod';
import { invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation, searchText } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import type { Order } from '@/lib/platform/generated/client';
import { OrderStatus } from '@/lib/platform/generated/enums';
import { saleFields, saleShape } from './sale';
import { saleHandlers } from './sale-handlers';

const orderSchema = z
  .object({
    ...saleShape,
    subscription_id: output.maybeText,
    status: z.enum(OrderStatus),
    period_start: output.maybeTime,
    period_end: output.maybeTime,
  })
  .meta({ id: 'Order' });

const orderFields = z.strictObject({
  ...saleFields,
  subscription_id: input.clearable(input.id),
  status: z.enum(OrderStatus),
  period_start: input.time.nullish(),
  period_end: input.endTime.nullish(),
});

const orders = saleHandlers<Order, z.output<typeof orderFields>>({
  noun: 'order',
  idPrefix: 'ord',
  table: (ctx) => ctx.db.order,
  check({ period_start: start, period_end: end }) {
    if (!start !== !end)
      throw invalidField(start ? 'period_end' : 'period_start', 'Give both ends of the period.');
    if (start && end && end <= start)
      throw invalidField('period_end', 'The period must end after it starts.');
  },
});

export const listProductOrders = listOperation({
  id: 'listProductOrders',
  route: 'GET /products/{id}/orders',
  summary: "List a product's orders",
  scope: 'product:read',
  filters: {
    q: searchText.describe('A whole external id or, if no record has that, a part of one.'),
    status: z.enum(OrderStatus).optional(),
  },
  item: orderSchema,
  handle: orders.list,
});

export const createOrder = operation({
  id: 'createOrder',
  route: 'POST /products/{id}/orders',
  summary: 'Record an order from a billing system',
  scope: 'product:write',
  body: orderFields,
  output: orderSchema,
  statuses: [201],
  handle: orders.create,
});

export const getOrder = operation({
  id: 'getOrder',
  route: 'GET /orders/{id}',
  summary: 'Get an order',
  scope: 'product:read',
  output: orderSchema,
  handle: orders.get,
});

export const updateOrder = operation({
  id: 'updateOrder',
  route: 'PATCH /orders/{id}',
  summary: 'Edit an order',
  scope: 'product:write',
  body: orderFields.partial(),
  output: orderSchema,
  handle: orders.update,
});

export const deleteOrder = operation({
  id: 'deleteOrder',
  route: 'DELETE /orders/{id}',
  summary: 'Delete an order that no license is linked to',
  scope: 'product:write',
  handle: orders.delete,
});
