import type { Context } from '@/lib/api/context';
import type { StripeAccount } from '@/lib/platform/generated/client';
import { findAccount } from './account';
import { callStripe } from './call-stripe';
import { stillTheBuyers } from './buyer';

/** Who pays for a license, as Licet and as Stripe know them. */
export interface Billing {
  account: StripeAccount;
  customerId: string | null;
  stripeCustomer: string;
}

/** A transfer does not pass the buyer's billing on. */
export async function findBilling(ctx: Context, licenseId: string): Promise<Billing | undefined> {
  const sale = await ctx.db.stripeSale.findFirst({ where: { license_id: licenseId } });
  if (!sale?.stripe_customer) return undefined;
  const account = await findAccount(ctx);
  if (!account || !(await ctx.db.license.count({ where: stillTheBuyers(sale) }))) return undefined;
  return { account, customerId: sale.customer_id, stripeCustomer: sale.stripe_customer };
}

/** Opens invoices, card, plan and cancellation with no further question: for the payer alone. */
export async function billingPortalUrl(
  billing: Omit<Billing, 'customerId'>,
  return_url: string,
): Promise<string> {
  const { account, stripeCustomer: customer } = billing;
  const session = await callStripe(account, customer, (stripe) =>
    stripe.billingPortal.sessions.create({ customer, return_url }),
  );
  return session.url;
}
