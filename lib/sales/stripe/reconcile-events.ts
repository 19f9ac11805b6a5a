import { database } from '@/lib/platform/database';
import { log } from '@/lib/platform/log';
import { addJob, type Job } from '@/lib/platform/queue';
import { findAccount, stripeContext } from './account';
import { FULL_PAGE, stripeOf } from './client';
import { reasonOf } from './handle-event';
import { acceptEvent, STRIPE_EVENT_TYPES } from './inbox';

/** For events that reach Stripe's list late, and for clocks that differ. */
const OVERLAP_MS = 3_600_000;

/** Takes from Stripe's own list, which goes back 30 days, the events that were never delivered. */
export const reconcileVendor: Job<{ vendor_id: string }> = {
  name: 'reconcile_stripe_vendor',
  async run({ vendor_id }) {
    const ctx = stripeContext(vendor_id);
    const account = await findAccount(ctx);
    if (!account) return;

    const started = new Date();
    // What was sold before Stripe was connected has had its license in some other way.
    const since = Math.max(+account.reconciled_at - OVERLAP_MS, +account.created_at);
    const query = { types: STRIPE_EVENT_TYPES, created: { gte: Math.floor(since / 1000) } };
    try {
      const stripe = await stripeOf(account);
      for await (const event of stripe.events.list({ ...query, ...FULL_PAGE }))
        await acceptEvent(ctx, event);
      const data = { reconciled_at: started, reconcile_error: null };
      await ctx.db.stripeAccount.updateMany({ data });
    } catch (error) {
      // The next round begins where this one did, so a retry would add nothing.
      await ctx.db.stripeAccount.updateMany({ data: { reconcile_error: reasonOf(error) } });
      log().warn({ vendor_id, cause: String(error) }, 'could not reconcile with Stripe');
    }
  },
};

export const reconcileEveryVendor: Job = {
  name: 'reconcile_stripe',
  schedule: '*/15 * * * *',
  async run() {
    const accounts = await database().stripeAccount.findMany({ select: { vendor_id: true } });
    for (const account of accounts) await addJob(database(), reconcileVendor, account);
  },
};
