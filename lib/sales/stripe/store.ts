import type { Context } from '@/lib/api/context';
import { ApiError, found } from '@/lib/api/errors';
import { database } from '@/lib/platform/database';
import type { Prisma, StripeAccount, Vendor } from '@/lib/platform/generated/client';
import { settings } from '@/lib/platform/settings';
import { stripeContext } from './account';
import { callStripe } from './call-stripe';
import { claimSession } from './buyer';

const MOST_UNITS = 10_000;

const WITH_PLAN = {
  policy: { include: { product: true, features: { include: { feature: true } } } },
} as const;

type Mapping = Prisma.StripePriceGetPayload<{ include: typeof WITH_PLAN }>;
export type Offer = Mapping & { policy: NonNullable<Mapping['policy']> };

export interface Store {
  ctx: Context;
  vendor: Vendor;
  account: StripeAccount;
}

export function storeUrl({ slug }: Vendor): string {
  return `${settings().LICET_URL}/store/${slug}`;
}

/** Stripe fills in the braces. */
export function successUrl(vendor: Vendor): string {
  return `${storeUrl(vendor)}/success?session_id={CHECKOUT_SESSION_ID}`;
}

/** A vendor has a store for as long as Stripe is connected. */
export async function findStore(slug: string): Promise<Store | undefined> {
  if (!/^[a-z0-9-]+$/.test(slug)) return undefined;
  const vendor = await database().vendor.findUnique({ where: { slug }, include: { stripe: true } });
  if (!vendor?.stripe) return undefined;
  return { ctx: stripeContext(vendor.id), vendor, account: vendor.stripe };
}

export async function listOffers({ ctx, account }: Store): Promise<Offer[]> {
  const mappings = await ctx.db.stripePrice.findMany({
    where: { in_store: true, livemode: account.livemode },
    include: WITH_PLAN,
    orderBy: [{ policy: { product_id: 'asc' } }, { unit_amount: 'asc' }],
  });
  return mappings.filter((mapping): mapping is Offer => mapping.policy !== null);
}

export interface Visitor {
  address: string | undefined;
  /** What their browser is known by. */
  token: string;
}

/** Gives the address of a new Checkout, whose result only this visitor will be shown. */
export async function startCheckout(
  store: Store,
  visitor: Visitor,
  { offerId, quantity }: { offerId: string; quantity: number },
): Promise<string> {
  const offers = await listOffers(store);
  const { price, interval, trial_days } = found(
    offers.find(({ id }) => id === offerId),
    'offer',
  );
  if (!Number.isInteger(quantity) || quantity < 1 || quantity > MOST_UNITS)
    throw new ApiError(
      'VALIDATION_ERROR',
      `Use a whole number from 1 to ${MOST_UNITS} as the quantity.`,
    );

  const session = await callStripe(store.account, visitor.address, (stripe) =>
    stripe.checkout.sessions.create({
      line_items: [{ price, quantity }],
      ...(interval
        ? {
            mode: 'subscription',
            subscription_data: { trial_period_days: trial_days ?? undefined },
          }
        : { mode: 'payment', customer_creation: 'always' }),
      allow_promotion_codes: true,
      success_url: successUrl(store.vendor),
      cancel_url: storeUrl(store.vendor),
    }),
  );
  await claimSession(store.ctx, session.id, visitor.token);
  return found(session.url, 'Checkout page');
}
