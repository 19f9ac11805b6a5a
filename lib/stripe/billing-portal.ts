import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import { settings } from '@/lib/platform/settings';
import { stillTheBuyers } from './buyer';
import { findAccount, requireAccount } from './client';
import { askStripe } from './store';

/** The Stripe customer who pays for a license. A transfer does not pass their billing on. */
async function payerOf(ctx: Context, id: string): Promise<string | undefined> {
  const sale = await ctx.db.stripeSale.findFirst({ where: { license_id: id } });
  if (!sale?.stripe_customer) return undefined;
  return (await ctx.db.license.count({ where: stillTheBuyers(sale) }))
    ? sale.stripe_customer
    : undefined;
}

export async function hasBillingPortal(ctx: Context, licenseId: string): Promise<boolean> {
  return (await payerOf(ctx, licenseId)) !== undefined && (await findAccount(ctx)) !== null;
}

/** Where the holder of a license finds its invoices, card, plan and cancellation. */
export async function billingPortalUrl(ctx: Context, licenseId: string): Promise<string> {
  const customer = found(await payerOf(ctx, licenseId), 'billing account');
  const account = await requireAccount(ctx);
  if (account.billing_login_url) return account.billing_login_url;
  const return_url = `${settings().LICET_URL}/portal`;
  const session = await askStripe(account, licenseId, (stripe) =>
    stripe.billingPortal.sessions.create({ customer, return_url }),
  );
  return session.url;
}
