import type Stripe from 'stripe';
import { change, takeTurn } from '@/lib/api/change';
import { createContext, type Context } from '@/lib/api/context';
import { applySale } from './apply-sale';
import { followFate } from './follow-purchase';
import { goodsOf } from './goods';
import type { Purchase } from './purchase';
import { readCheckout } from './read-checkout';
import { readSubscription } from './read-subscription';
import { updateRecords } from './sale-records';

/** The audit log then shows Stripe as the author of what follows from a payment. */
export function stripeContext(vendorId: string): Context {
  const actor = { type: 'system', id: 'stripe', name: 'Stripe' } as const;
  return createContext({ vendorId, actor, scopes: ['admin'] });
}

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

/**
 * Makes Licet agree with what Stripe says of a purchase now. No event says what to do, only when to
 * look, so their order and number do not matter. Stripe is read before the change begins, which
 * keeps a slow Stripe from holding locks; of two readings that overlap, the later one prevails.
 *
 * `conclude` runs in the same change, and is told what staff should look at.
 */
export async function syncPurchase(
  ctx: Context,
  stripe: Stripe,
  id: string,
  conclude?: (ctx: Context, concerns: string[]) => Promise<void>,
): Promise<void> {
  const readAt = await clock(ctx);
  const purchase = await (id.startsWith('cs_') ? readCheckout : readSubscription)(stripe, id);
  await change(ctx, async (ctx) => {
    if (!purchase) return conclude?.(ctx, []);
    await takeTurn(ctx, id);
    const { goods, concerns } = await goodsOf(ctx, purchase.lines);
    if (!(await ctx.db.stripeSale.count({ where: { purchase: id, read_at: { gt: readAt } } }))) {
      for (const good of goods) await applySale(ctx, purchase, good, readAt);
      await followFate(ctx, purchase, readAt);
      await updateRecords(ctx, purchase);
    }
    if (await isBilledInVain(ctx, purchase))
      concerns.push('The license has ended, but the subscription goes on. Cancel it in Stripe.');
    await conclude?.(ctx, concerns);
  });
}
