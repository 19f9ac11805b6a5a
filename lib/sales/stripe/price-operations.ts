import type Stripe from 'stripe';
import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { findPolicy } from '@/lib/licensing/catalog/policies';
import { RENEWABLE } from '@/lib/licensing/model/status';
import type { Policy } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { requireAccount, STRIPE_ACCESS } from './account';
import { blameField, stripeOf } from './client';
import { retryStuckEvents } from './handle-event';

const LONGEST_TRIAL_DAYS = 730;

const priceSchema = z
  .object({
    id: z.string(),
    price: z.string(),
    livemode: z.boolean(),
    policy_id: output.maybeText,
    in_store: z.boolean(),
    trial_days: output.maybeInteger,
    currency: z.string(),
    unit_amount: output.maybeInteger.describe('In the smallest unit, as Stripe has it.'),
    interval: output.maybeText,
    interval_count: output.maybeInteger,
    created_at: output.time,
  })
  .meta({ id: 'StripePrice' });

async function readPrice(ctx: Context, id: string): Promise<Stripe.Price> {
  const stripe = await stripeOf(await requireAccount(ctx));
  return stripe.prices.retrieve(id).catch(blameField('price'));
}

/** Refuses a pair whose licenses would not end when the money does. */
function checkPair({ recurring }: Stripe.Price, { license_type, duration_days }: Policy): void {
  const expires = RENEWABLE.includes(license_type);
  if (recurring?.usage_type === 'metered')
    throw invalidField(
      'price',
      'A metered price is paid afterwards, so it cannot extend a license.',
    );
  if (recurring && !expires)
    throw invalidField('policy_id', `A recurring price cannot renew a ${license_type} license.`);
  if (!recurring && expires && !duration_days)
    throw invalidField('policy_id', 'Paid once, this policy would never end. Give it a duration.');
}

export const listStripePrices = listOperation({
  id: 'listStripePrices',
  route: 'GET /stripe/prices',
  summary: 'List which policy each Stripe price sells',
  ...STRIPE_ACCESS,
  item: priceSchema,
  handle: (ctx, { page }) => ctx.db.stripePrice.findMany(page({})),
});

export const mapStripePrice = operation({
  id: 'mapStripePrice',
  route: 'POST /stripe/prices',
  summary: 'Say which policy a price sells, in place of any earlier mapping',
  ...STRIPE_ACCESS,
  body: z.strictObject({
    price: input.line().regex(/^[\w-]+$/, "Use the price's id in Stripe, such as price_1Abc."),
    policy_id: input.id.nullish().describe('None for a price that is not for a license.'),
    in_store: z.boolean().default(true),
    trial_days: input.integer(1, LONGEST_TRIAL_DAYS).nullish().describe('Offered by the store.'),
  }),
  output: priceSchema,
  async handle(ctx, { body }) {
    const policy = body.policy_id ? await findPolicy(ctx, body.policy_id, 'policy_id') : undefined;
    const price = await readPrice(ctx, body.price);
    if (policy) checkPair(price, policy);
    if (body.trial_days && !price.recurring)
      throw invalidField('trial_days', 'Only a recurring price can begin with a trial.');
    if (policy && body.in_store && !price.active)
      throw invalidField('in_store', 'This price is archived in Stripe, so nobody can buy it.');

    const key = { vendor_id: ctx.vendorId, price: price.id };
    const fields = {
      policy_id: policy?.id ?? null,
      in_store: body.in_store && policy !== undefined,
      trial_days: body.trial_days ?? null,
      livemode: price.livemode,
      currency: price.currency,
      unit_amount: price.unit_amount,
      interval: price.recurring?.interval,
      interval_count: price.recurring?.interval_count,
    };
    const mapped = await ctx.db.stripePrice.upsert({
      where: { vendor_id_price: key },
      create: { id: newId('spr'), ...key, ...fields },
      update: fields,
    });
    await retryStuckEvents(ctx);
    await emitEvent(ctx, 'stripe_price.mapped', mapped, body);
    return mapped;
  },
});

export const unmapStripePrice = operation({
  id: 'unmapStripePrice',
  route: 'DELETE /stripe/prices/{id}',
  summary: 'Forget a price. Its payments then need attention and extend no license',
  ...STRIPE_ACCESS,
  async handle(ctx, { params: { id } }) {
    const { price } = found(await ctx.db.stripePrice.findUnique({ where: { id } }), 'price');
    await ctx.db.stripePrice.delete({ where: { id } });
    await emitEvent(ctx, 'stripe_price.unmapped', { id }, { price });
  },
});
