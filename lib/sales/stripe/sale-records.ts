// The customer, subscription and order of a sale, kept through the operations that staff use.
import { isDeepStrictEqual } from 'node:util';
import { call } from '@/lib/api/call';
import { takeAdvisoryLock } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { createOrder, updateOrder } from '@/lib/licensing/commerce/orders';
import { createSubscription, updateSubscription } from '@/lib/licensing/commerce/subscriptions';
import { createCustomer } from '@/lib/licensing/customers/customers';
import { sameAddressSql } from '@/lib/platform/email-address';
import { emailOf, nameOf, orderStatusOf, type Buyer, type Purchase } from './purchase';

export interface Links {
  product_id: string;
  customer_id: string;
  order_id: string;
  subscription_id?: string;
}

function referenceOf({ reference }: Purchase): { external_system: string; external_id: string } {
  return { external_system: 'stripe', external_id: reference };
}

/** Operations take times as text. */
const asBody = (fields: object): object => JSON.parse(JSON.stringify(fields));

/** The customer who bought before as this Stripe customer, or has this address, or else a new one. */
async function customerFor(ctx: Context, buyer: Buyer): Promise<string> {
  const email = emailOf(buyer);
  await takeAdvisoryLock(ctx, 'buyers');
  const [known] = await ctx.db.$queryRaw<{ id: string }[]>`
    (SELECT c.id FROM stripe_sales s JOIN customers c ON c.id = s.customer_id
     WHERE s.vendor_id = ${ctx.vendorId} AND s.stripe_customer = ${buyer.stripeId} LIMIT 1)
    UNION ALL
    (SELECT id FROM customers
     WHERE vendor_id = ${ctx.vendorId} AND ${sameAddressSql('email', email ?? '')} ORDER BY id LIMIT 1)
    LIMIT 1`;
  return (known ?? (await call(createCustomer, ctx, { body: { name: nameOf(buyer), email } }))).id;
}

/** Creates whichever of them the product does not have yet. */
export async function openRecords(
  ctx: Context,
  purchase: Purchase,
  product_id: string,
): Promise<Links> {
  const where = { product_id, ...referenceOf(purchase) };
  const order = await ctx.db.order.findFirst({ where });
  const subscription = await ctx.db.subscription.findFirst({ where });
  const customer_id =
    order?.customer_id ?? subscription?.customer_id ?? (await customerFor(ctx, purchase.buyer));

  const params = { id: product_id };
  const common = { ...referenceOf(purchase), customer_id };
  let subscription_id = subscription?.id;
  if (purchase.subscription && !subscription) {
    const body = asBody({ ...common, ...purchase.subscription });
    subscription_id = (await call(createSubscription, ctx, { params, body })).id;
  }
  const body = { ...common, subscription_id, status: orderStatusOf(purchase) };
  const order_id = (order ?? (await call(createOrder, ctx, { params, body }))).id;
  return { product_id, customer_id, order_id, subscription_id };
}

/** Writes only what differs, so that a replay leaves no trace in the audit log. */
export async function updateRecords(ctx: Context, purchase: Purchase): Promise<void> {
  const sales = await ctx.db.stripeSale.findMany({ where: { purchase: purchase.id } });
  const product_id = { in: sales.map((sale) => sale.product_id) };
  const where = { product_id, ...referenceOf(purchase) };

  const status = orderStatusOf(purchase);
  for (const { id, status: stored } of await ctx.db.order.findMany({ where }))
    if (stored !== status && stored !== 'refunded')
      await call(updateOrder, ctx, { params: { id }, body: { status } });

  const terms = purchase.subscription;
  if (!terms) return;
  for (const stored of await ctx.db.subscription.findMany({ where }))
    if (!isDeepStrictEqual(stored, { ...stored, ...terms }))
      await call(updateSubscription, ctx, { params: { id: stored.id }, body: asBody(terms) });
}
