import { systemContext } from '@/lib/api/context';
import { ApiError, found } from '@/lib/api/errors';
import { LIMITS } from '@/lib/api/limits';
import { ownedByAddress } from '@/lib/licensing/model/ownership';
import { sameAddressSql } from '@/lib/platform/email-address';
import { portalUrl } from '@/lib/vendor/branding/brand';
import { Prisma } from '@/lib/platform/generated/client';
import { findAccount } from '@/lib/sales/stripe/account';
import { billingPortalUrl, findBilling, type Billing } from '@/lib/sales/stripe/billing-portal';
import type { Holding } from './open-license';
import type { Visitor } from './session';

/** Keys sit in apps and are passed around, and a license may name an employee. Neither is the payer. */
async function isPayer({ visitor, ctx }: Holding, { customerId }: Billing): Promise<boolean> {
  if (visitor.by !== 'email') return false;
  const rows = await ctx.db.$queryRaw<unknown[]>`
    SELECT id FROM customers WHERE vendor_id = ${ctx.vendorId} AND id = ${customerId}
      AND ${sameAddressSql('email', visitor.email)}`;
  return rows.length > 0;
}

/** Whether the visitor is offered the license's billing, if it has any. */
export async function billingAccess(holding: Holding): Promise<'open' | 'closed' | undefined> {
  const billing = await findBilling(holding.ctx, holding.licenseId);
  if (!billing) return undefined;
  return billing.account.billing_login_url || (await isPayer(holding, billing)) ? 'open' : 'closed';
}

/** The payer goes straight in. Anyone else goes to Stripe's own sign-in by email, if that is set up. */
export async function billingUrl(holding: Holding): Promise<string> {
  const billing = found(await findBilling(holding.ctx, holding.licenseId), 'billing account');
  if (await isPayer(holding, billing))
    return billingPortalUrl(billing, portalUrl(holding.visitor.brand));
  if (billing.account.billing_login_url) return billing.account.billing_login_url;
  throw new ApiError('UNAUTHORIZED', "Sign in with the buyer's email address to manage billing.");
}

/** A subscription of Stripe's, as its payer may see it once the license is somebody else's. */
export interface PaidSubscription {
  id: string;
  product_name: string;
  cancel_at_period_end: boolean;
  current_period_end: Date;
  stripe_customer: string;
}

/** The subscriptions that Stripe still bills an address for, whoever has their licenses. */
export function subscriptionsPaidBy(email: string): Prisma.Sql {
  return Prisma.sql`(
    SELECT c.vendor_id, c.email, s.id, s.cancel_at_period_end, s.current_period_end,
      p.name AS product_name, sale.stripe_customer, sale.license_id
    FROM customers c
    JOIN stripe_sales sale ON sale.vendor_id = c.vendor_id AND sale.customer_id = c.id
    JOIN subscriptions s ON s.product_id = sale.product_id
      AND s.external_system = 'stripe' AND s.external_id = sale.purchase
    JOIN products p ON p.id = s.product_id
    WHERE ${sameAddressSql('c.email', email)}
      AND s.status <> 'canceled' AND sale.stripe_customer IS NOT NULL) paid`;
}

/** What the visitor pays for and does not own. A license that is theirs has its billing on its page. */
export async function listPaidForOthers(visitor: Visitor): Promise<PaidSubscription[]> {
  if (visitor.by !== 'email') return [];
  const { db, vendorId } = systemContext(visitor.brand.vendorId);
  return db.$queryRaw`
    SELECT id, product_name, cancel_at_period_end, current_period_end, stripe_customer
    FROM ${subscriptionsPaidBy(visitor.email)}
    WHERE vendor_id = ${vendorId}
      AND NOT EXISTS (SELECT FROM ${ownedByAddress(visitor.email)} WHERE owned.id = paid.license_id)
    ORDER BY id DESC LIMIT ${LIMITS.listLength}`;
}

/** Where a payer cancels what they have given away. */
export async function payerBillingUrl(visitor: Visitor, subscriptionId: string): Promise<string> {
  const paid = (await listPaidForOthers(visitor)).find(({ id }) => id === subscriptionId);
  const stripeCustomer = found(paid, 'subscription').stripe_customer;
  const account = await findAccount(systemContext(visitor.brand.vendorId));
  const billing = { account: found(account, 'billing account'), stripeCustomer };
  return billingPortalUrl(billing, portalUrl(visitor.brand));
}
