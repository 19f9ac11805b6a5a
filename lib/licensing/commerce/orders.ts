import { z } from 'zod';
import { record } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation, searchText } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { findProduct } from '@/lib/licensing/catalog/products';
import type { Order } from '@/lib/platform/generated/client';
import { OrderStatus } from '@/lib/platform/generated/enums';
import { newId } from '@/lib/platform/ids';
import { checkLinks, saleFields, saleShape } from './sale';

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

async function findOrder(ctx: Context, id: string): Promise<Order> {
  return found(await ctx.db.order.findUnique({ where: { id } }), 'order');
}

function checked(order: Order): Order {
  const { period_start: start, period_end: end } = order;
  if (!start !== !end)
    throw invalidField(start ? 'period_end' : 'period_start', 'Give both ends of the period.');
  if (start && end && end <= start)
    throw invalidField('period_end', 'The period must end after it starts.');
  return order;
}

export const listProductOrders = listOperation({
  id: 'listProductOrders',
  route: 'GET /products/{id}/orders',
  summary: "List a product's orders",
  scope: 'product:read',
  filters: {
    q: searchText.describe('A whole external id.'),
    status: z.enum(OrderStatus).optional(),
  },
  item: orderSchema,
  async handle(ctx, { params, query: { q, status }, page }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    return ctx.db.order.findMany(page({ product_id, status, external_id: q || undefined }));
  },
});

export const createOrder = operation({
  id: 'createOrder',
  route: 'POST /products/{id}/orders',
  summary: 'Record an order from a billing system',
  scope: 'product:write',
  body: orderFields,
  output: orderSchema,
  statuses: [201],
  async handle(ctx, { params, body }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    await checkLinks(ctx, product_id, body);
    const data = { ...body, id: newId('ord'), vendor_id: ctx.vendorId, product_id };
    const order = checked(await ctx.db.order.create({ data }));
    await record(ctx, 'order.created', order, body);
    return order;
  },
});

export const getOrder = operation({
  id: 'getOrder',
  route: 'GET /orders/{id}',
  summary: 'Get an order',
  scope: 'product:read',
  output: orderSchema,
  handle: (ctx, { params }) => findOrder(ctx, params.id),
});

export const updateOrder = operation({
  id: 'updateOrder',
  route: 'PATCH /orders/{id}',
  summary: 'Edit an order',
  scope: 'product:write',
  body: orderFields.partial(),
  output: orderSchema,
  async handle(ctx, { params, body }) {
    const { id, product_id } = await findOrder(ctx, params.id);
    await checkLinks(ctx, product_id, body);
    const order = checked(await ctx.db.order.update({ where: { id }, data: body }));
    await record(ctx, 'order.updated', order, body);
    return order;
  },
});
