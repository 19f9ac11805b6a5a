import { call } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { findCustomer } from '@/lib/licensing/customers/customers';
import { createLicense } from '@/lib/licensing/licenses/create-license';
import { followTerms } from './follow-purchase';
import { seatsOf, type LineItem } from './line-items';
import { mailKey } from './mail-key';
import { emailOf, isTakenBack, nameOf, type Purchase } from './purchase';
import { openRecords, type Links } from './sale-records';

/** A license that the vendor had linked to this subscription or order by hand. */
async function linkedLicense(
  ctx: Context,
  { order_id, subscription_id }: Links,
): Promise<string | undefined> {
  const where = subscription_id ? { subscription_id } : { order_id };
  return (await ctx.db.license.findFirst({ where, orderBy: { id: 'asc' } }))?.id;
}

async function issue(
  ctx: Context,
  purchase: Purchase,
  item: LineItem,
  links: Links,
): Promise<string> {
  const name = nameOf(purchase.buyer);
  const customer = await findCustomer(ctx, links.customer_id);
  const { license, license_key } = await call(createLicense, ctx, {
    body: {
      ...links,
      policy_id: item.policy.id,
      max_activations: seatsOf(item),
      // Stripe does not verify an address, so a buyer is never shown the name that it has here.
      ...(customer.name !== name && { customer_name: name }),
      ...(item.paidThrough && { expires_at: item.paidThrough.toISOString() }),
    },
  });
  const to = emailOf(purchase.buyer);
  if (to && !isTakenBack(purchase)) await mailKey(ctx, to, license, license_key);
  return license.id;
}

/** Gives one product of a purchase its records and, once it is paid, its license on its terms. */
export async function applySale(
  ctx: Context,
  purchase: Purchase,
  item: LineItem,
  read_at: Date,
): Promise<void> {
  const { product_id } = item.policy;
  const key = { vendor_id: ctx.vendorId, purchase: purchase.id, product_id };
  const where = { vendor_id_purchase_product_id: key };
  const before = await ctx.db.stripeSale.findUnique({ where });
  const terms = {
    policy_id: item.policy.id,
    quantity: item.quantity,
    paid_through: item.paidThrough,
  };

  if (before?.license_id) {
    await followTerms(ctx, before.license_id, item, before);
    await ctx.db.stripeSale.update({ where, data: terms });
    return;
  }

  const links = await openRecords(ctx, purchase, product_id);
  let license_id = await linkedLicense(ctx, links);
  if (license_id) await followTerms(ctx, license_id, item);
  else if (purchase.payment === 'made') license_id = await issue(ctx, purchase, item, links);

  const payer = { stripe_customer: purchase.buyer.stripeId, customer_id: links.customer_id };
  const sale = { ...key, ...terms, ...payer, license_id, held: false, read_at };
  await ctx.db.stripeSale.upsert({ where, create: sale, update: sale });
}
