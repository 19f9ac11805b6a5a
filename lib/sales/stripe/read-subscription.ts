import type Stripe from 'stripe';
import type { SubscriptionStatus } from '@/lib/platform/generated/enums';
import { dateOf, FULL_PAGE, idOf, wholeOf } from './client';
import type { Buyer, Purchase } from './purchase';
import { readInvoicesOutcome, readPaidInvoices, type PaidInvoice } from './read-invoices';

/** The rest, `incomplete`, `past_due` and `unpaid`, all wait for money. */
const STATUSES: Record<string, SubscriptionStatus> = {
  trialing: 'trialing',
  active: 'active',
  paused: 'paused',
  canceled: 'canceled',
  incomplete_expired: 'canceled',
};

function buyerOf({ customer }: Stripe.Subscription): Buyer {
  const { name, email } =
    typeof customer === 'string' || customer.deleted ? ({} as Buyer) : customer;
  return { stripeId: idOf(customer), name, email };
}

/** `active` does not mean paid, so this goes by invoices alone, and by a trial that is running. */
function paidThroughOf(
  { status, trial_end }: Stripe.Subscription,
  item: Stripe.SubscriptionItem,
  invoices: PaidInvoice[],
): Date | undefined {
  const all = invoices.flatMap(({ periods }) => periods);
  const own = all.filter((period) => period.item === item.id);
  // An item that replaced another in mid-period lives on what was paid for that one.
  const ends = (own.length > 0 ? own : all).map(({ end }) => end);
  if (status === 'trialing' && trial_end) ends.push(trial_end);
  return ends.length > 0 ? dateOf(Math.max(...ends)) : undefined;
}

function termsOf(
  subscription: Stripe.Subscription,
  items: Stripe.SubscriptionItem[],
): NonNullable<Purchase['subscription']> {
  const { cancel_at, cancel_at_period_end, canceled_at, pause_collection } = subscription;
  const known = STATUSES[subscription.status] ?? 'past_due';
  const status = known === 'active' && pause_collection ? 'paused' : known;
  const start = Math.max(...items.map((item) => item.current_period_start));
  const end = Math.max(start + 1, Math.min(...items.map((item) => item.current_period_end)));
  return {
    status,
    current_period_start: dateOf(start),
    current_period_end: dateOf(end),
    cancel_at_period_end: cancel_at_period_end || (cancel_at !== null && cancel_at <= end),
    canceled_at: status === 'canceled' && canceled_at ? dateOf(canceled_at) : null,
  };
}

/** What was bought once stands and falls with its own invoice, whatever becomes of the subscription. */
async function readExtras(
  stripe: Stripe,
  buyer: Buyer,
  invoices: PaidInvoice[],
): Promise<Purchase[]> {
  const invoice = invoices.find(({ extras }) => extras.length > 0);
  if (!invoice) return [];
  const { id, extras: lines } = invoice;
  const outcome = await readInvoicesOutcome(stripe, buyer.stripeId, [invoice]);
  return [{ id, reference: id, buyer, lines, payment: 'made', outcome }];
}

/** The subscription, and then whatever was bought once along with it. */
export async function readSubscription(stripe: Stripe, id: string): Promise<Purchase[]> {
  const subscription = await stripe.subscriptions.retrieve(id, { expand: ['customer'] });
  const items = await wholeOf(subscription.items, () =>
    stripe.subscriptionItems.list({ subscription: id, ...FULL_PAGE }),
  );
  const invoices = await readPaidInvoices(stripe, id);
  const lines = items.map((item) => ({
    price: item.price.id,
    quantity: item.quantity ?? 1,
    paidThrough: paidThroughOf(subscription, item, invoices),
  }));
  const terms = termsOf(subscription, items);
  const unpaid = terms.status === 'canceled' ? 'failed' : 'awaited';
  const buyer = buyerOf(subscription);
  const subscribed: Purchase = {
    id,
    reference: id,
    buyer,
    lines,
    payment: lines.some(({ paidThrough }) => paidThrough) ? 'made' : unpaid,
    outcome: await readInvoicesOutcome(stripe, buyer.stripeId, invoices),
    subscription: terms,
  };
  return [subscribed, ...(await readExtras(stripe, buyer, invoices))];
}
