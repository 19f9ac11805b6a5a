import type Stripe from 'stripe';
import type { Context } from '@/lib/api/context';
import { WITH_RELATIONS, type FullLicense } from '@/lib/licensing/model/find-license';
import { vault } from '@/lib/platform/vault';
import { callStripe } from './call-stripe';
import { claimSession, SHOWN_FOR_HOURS, stillTheBuyers } from './buyer';
import { dateOf } from './client';
import type { Purchase } from './purchase';
import type { Store, Visitor } from './store';
import { syncPurchase } from './sync-purchase';
import { purchaseOfSession } from './trace-purchase';

export interface Receipt {
  /** `hidden` from all but the buyer, and from them too once the page has had its time. */
  state: 'hidden' | 'unfinished' | 'awaiting_payment' | 'no_license' | 'issued';
  licenses: (FullLicense & { key: string })[];
}

function isRecent({ created }: Stripe.Checkout.Session): boolean {
  return Date.now() - +dateOf(created) < SHOWN_FOR_HOURS * 3_600_000;
}

/** Those that are still the buyer's: neither revoked nor passed on to somebody else. */
async function licensesOf(ctx: Context, purchases: Purchase[]): Promise<Receipt['licenses']> {
  const where = { purchase: { in: purchases.map(({ id }) => id) } };
  const sales = await ctx.db.stripeSale.findMany({ where });
  if (sales.length === 0) return [];
  const licenses = await ctx.db.license.findMany({
    where: { OR: sales.map(stillTheBuyers), revoked_at: null },
    include: WITH_RELATIONS,
    orderBy: { id: 'asc' },
  });
  const { open } = await vault();
  return licenses.map((license) => ({ ...license, key: open(license.sealed_key) }));
}

/** What a Checkout bought. If Stripe's event has not come yet, the license is issued here. */
export async function readReceipt(
  { ctx, account }: Store,
  visitor: Visitor,
  sessionId: string,
): Promise<Receipt> {
  const nothing = (state: Receipt['state']): Receipt => ({ state, licenses: [] });
  if (!/^cs_\w{1,250}$/.test(sessionId)) return nothing('hidden');

  return callStripe(account, visitor.address, async (stripe) => {
    const session = await stripe.checkout.sessions.retrieve(sessionId);
    if (!isRecent(session)) return nothing('hidden');
    const purchase = purchaseOfSession(session);
    if (session.status !== 'complete' || !purchase) return nothing('unfinished');
    if (!(await claimSession(ctx, sessionId, visitor.token))) return nothing('hidden');

    const licenses = await licensesOf(ctx, await syncPurchase(ctx, stripe, purchase));
    if (licenses.length > 0) return { state: 'issued', licenses };
    return nothing(session.payment_status === 'unpaid' ? 'awaiting_payment' : 'no_license');
  });
}
