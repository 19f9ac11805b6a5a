import type Stripe from 'stripe';
import { transaction, takeAdvisoryLock } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { applySale } from './apply-sale';
import { followPaymentOutcome } from './follow-purchase';
import { lineItemsOf } from './line-items';
import type { Purchase } from './purchase';
import { readCheckout } from './read-checkout';
import { readSubscription } from './read-subscription';
import { updateRecords } from './sale-records';

/** The database's, which every process shares. */
async function clock(ctx: Context): Promise<Date> {
  const [{ now }] = await ctx.db.$queryRaw<[{ now: Date }]>`SELECT clock_timestamp() AS now`;
  return now;
}

async function isBilledInVain(ctx: Context, { id, subscription }: Purchase): Promise<boolean> {
  if (!subscription || subscription.status === 'canceled' || subscription.cancel_at_period_end)
    return false;
  const sales = await ctx.db.stripeSale.findMany({ where: { purchase: id } });
  const ids = sales.flatMap(({ license_id }) => license_id ?? []);
  const living = await ctx.db.license.count({ where: { id: { in: ids }, revoked_at: null } });
  return ids.length > 0 && living === 0;
}

/** Gives what staff should look at. */
async function applyPurchase(ctx: Context, purchase: Purchase, readAt: Date): Promise<string[]> {
  const { lineItems, concerns } = await lineItemsOf(ctx, purchase.lines);
  const readLater = { purchase: purchase.id, read_at: { gt: readAt } };
  if (!(await ctx.db.stripeSale.count({ where: readLater }))) {
    for (const item of lineItems) await applySale(ctx, purchase, item, readAt);
    await followPaymentOutcome(ctx, purchase, readAt);
    await updateRecords(ctx, purchase);
  }
  if (await isBilledInVain(ctx, purchase))
    concerns.push('The license has ended, but the subscription goes on. Cancel it in Stripe.');
  return concerns;
}

/**
 * Makes Licet agree with what Stripe says now of a Checkout or a subscription, and gives its
 * purchases. No event says what to do, only when to look, so their order and number do not matter.
 * Stripe is read before the change begins, which keeps a slow Stripe from holding locks; of two
 * readings that overlap, the later one prevails.
 *
 * `conclude` runs in the same transaction, and is told what staff should look at.
 */
export async function syncPurchase(
  ctx: Context,
  stripe: Stripe,
  id: string,
  conclude?: (ctx: Context, concerns: string[]) => Promise<void>,
): Promise<Purchase[]> {
  const readAt = await clock(ctx);
  const purchases = await (id.startsWith('cs_') ? readCheckout : readSubscription)(stripe, id);
  await transaction(ctx, async (ctx) => {
    await takeAdvisoryLock(ctx, id);
    const concerns: string[] = [];
    for (const purchase of purchases)
      concerns.push(...(await applyPurchase(ctx, purchase, readAt)));
    await conclude?.(ctx, concerns);
  });
  return purchases;
}
