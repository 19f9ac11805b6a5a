import { ApiError, found } from '@/lib/api/errors';
import { portalUrl } from '@/lib/vendor/branding/brand';
import { Prisma } from '@/lib/platform/generated/client';
import { billingPortalUrl, findBilling, type Billing } from '@/lib/sales/stripe/billing-portal';
import type { Holding } from './open-license';
import { sameAddress } from './ownership';

/** Keys sit in apps and are passed around, and a license may name an employee. Neither is the payer. */
async function isPayer({ visitor, ctx }: Holding, { customerId }: Billing): Promise<boolean> {
  if (visitor.by !== 'email') return false;
  const rows = await ctx.db.$queryRaw<unknown[]>`
    SELECT id FROM customers WHERE vendor_id = ${ctx.vendorId} AND id = ${customerId}
      AND ${sameAddress(Prisma.sql`email`, visitor.email)}`;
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
