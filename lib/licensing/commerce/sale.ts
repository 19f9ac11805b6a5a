// What orders and subscriptions have in common, and how they and licenses link to each other.
import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { found, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import * as output from '@/lib/api/output';
import { findCustomer } from '@/lib/licensing/customers/customers';

export const saleShape = {
  id: z.string(),
  product_id: z.string(),
  customer_id: output.maybeText,
  external_system: z.string(),
  external_id: z.string(),
  metadata: output.metadata,
  ...output.timestamps,
};

export const saleFields = {
  customer_id: input.clearable(input.id),
  external_system: input.code,
  external_id: input.name,
  metadata: input.metadata,
};

export interface SaleLinks {
  customer_id?: string | null;
  order_id?: string | null;
  subscription_id?: string | null;
}

/**
 * Checks that the linked records exist, are of this product and agree with each other. Gives the
 * subscription, which comes from the order unless it was named.
 */
export async function checkLinks(
  ctx: Context,
  productId: string,
  { customer_id, order_id, subscription_id }: SaleLinks,
): Promise<{ subscription_id?: string }> {
  if (customer_id) await findCustomer(ctx, customer_id, 'customer_id');

  const order = order_id
    ? found(await ctx.db.order.findUnique({ where: { id: order_id } }), 'order', 'order_id')
    : undefined;
  if (order && order.product_id !== productId)
    throw invalidField('order_id', 'This order is for another product.');

  const id = subscription_id ?? order?.subscription_id;
  if (!id) return {};
  const subscription = await ctx.db.subscription.findUnique({ where: { id } });
  if (found(subscription, 'subscription', 'subscription_id').product_id !== productId)
    throw invalidField('subscription_id', 'This subscription is for another product.');
  if (order?.subscription_id && order.subscription_id !== id)
    throw invalidField('subscription_id', 'The order belongs to another subscription.');
  return { subscription_id: id };
}
