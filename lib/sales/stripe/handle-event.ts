import type { Context } from '@/lib/api/context';
import { asApiError } from '@/lib/api/errors';
import type { Prisma, StripeEvent, StripeEventStatus } from '@/lib/platform/generated/client';
import { addJob, type Job } from '@/lib/platform/queue';
import { requireAccount, stripeContext } from './account';
import { stripeFault, stripeOf } from './client';
import { syncPurchase } from './sync-purchase';
import { tracePurchase } from './trace-purchase';

const UNSETTLED: StripeEventStatus[] = ['pending', 'retrying'];

async function note(
  ctx: Context,
  id: string,
  data: Prisma.StripeEventUpdateManyMutationInput,
): Promise<void> {
  await ctx.db.stripeEvent.updateMany({
    where: { id, status: { in: UNSETTLED } },
    data: { ...data, attempts: { increment: 1 } },
  });
}

/** The latest word on a purchase replaces the earlier ones, so that each asks for attention once. */
async function conclude(
  ctx: Context,
  id: string,
  purchase: string,
  concerns: string[],
): Promise<void> {
  await ctx.db.stripeEvent.updateMany({
    where: { purchase, status: 'needs_attention' },
    data: { status: 'handled', message: null },
  });
  const message = concerns.join(' ') || null;
  await note(ctx, id, { purchase, message, status: message ? 'needs_attention' : 'handled' });
}

async function handle(ctx: Context, { id, object_type, object_id }: StripeEvent): Promise<void> {
  const stripe = await stripeOf(await requireAccount(ctx));
  const purchase = await tracePurchase(stripe, object_type, object_id);
  if (!purchase)
    return note(ctx, id, { status: 'handled', message: 'Not of a Checkout or a subscription.' });
  await syncPurchase(ctx, stripe, purchase, (ctx, concerns) =>
    conclude(ctx, id, purchase, concerns),
  );
}

/** The reason for a failure, as staff may read it. */
export function reasonOf(error: unknown): string {
  return (stripeFault(error) ?? asApiError(error))?.message ?? 'The log of the server says why.';
}

export const handleStripeEvent: Job<Pick<StripeEvent, 'vendor_id' | 'id'>> = {
  name: 'handle_stripe_event',
  lane: ({ vendor_id }) => `stripe of ${vendor_id}`,
  vendor: ({ vendor_id }) => vendor_id,
  capacity: 24,
  async run({ vendor_id, id }, { last }) {
    const ctx = stripeContext(vendor_id);
    const event = await ctx.db.stripeEvent.findFirst({ where: { id, status: { in: UNSETTLED } } });
    if (!event) return;
    try {
      await handle(ctx, event);
    } catch (error) {
      await note(ctx, id, {
        status: last ? 'needs_attention' : 'retrying',
        message: reasonOf(error),
      });
      throw error;
    }
  },
};

/** Has these events handled again, now. */
export async function retryEvents(
  ctx: Context,
  where: Prisma.StripeEventWhereInput,
): Promise<void> {
  const events = await ctx.db.stripeEvent.updateManyAndReturn({
    where,
    data: { status: 'pending' },
    select: { vendor_id: true, id: true },
  });
  for (const event of events) await addJob(ctx.db, handleStripeEvent, event);
}

/** After a new key or price, which may be what they were waiting for. */
export function retryStuckEvents(ctx: Context): Promise<void> {
  return retryEvents(ctx, { status: { in: ['retrying', 'needs_attention'] } });
}
