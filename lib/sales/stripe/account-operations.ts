import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { invalidField } from '@/lib/api/errors';
import { API_BASE } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import type { StripeAccount } from '@/lib/platform/generated/client';
import { addJob } from '@/lib/platform/queue';
import { settings } from '@/lib/platform/settings';
import { vault } from '@/lib/platform/vault';
import { findAccount, requireAccount, STRIPE_ACCESS } from './account';
import { blameField, stripeWithKey } from './client';
import { retryStuckEvents } from './handle-event';
import { STRIPE_EVENT_TYPES } from './inbox';
import { reconcileVendor } from './reconcile-events';
import { storeUrl, successUrl } from './store';

const settingsSchema = z
  .object({
    connected: z.boolean(),
    key_hint: output.maybeText,
    livemode: output.maybe(z.boolean()),
    billing_login_url: output.maybeText,
    reconciled_at: output.maybeTime,
    reconcile_error: output.maybeText,
    events_needing_attention: z.int(),
    webhook_url: z.string().describe('For the webhook endpoint in Stripe.'),
    event_types: z.array(z.string()).describe('What that endpoint has to send.'),
    store_url: z.string(),
    success_url: z.string().describe('Where a Payment Link should send its buyer.'),
  })
  .meta({ id: 'StripeSettings' });

const secretKey = input
  .line()
  .regex(/^[sr]k_(test|live)_\w{8,}$/, 'Use a secret key (sk_…) or a restricted key (rk_…).');
const webhookSecret = input
  .line()
  .regex(/^whsec_\S{8,}$/, "Use the endpoint's signing secret (whsec_…).");

async function readSettings(ctx: Context): Promise<z.input<typeof settingsSchema>> {
  const vendor = await ctx.db.vendor.findUniqueOrThrow({ where: { id: ctx.vendorId } });
  const account = await findAccount(ctx);
  const stuck = await ctx.db.stripeEvent.count({ where: { status: 'needs_attention' } });
  return {
    ...(account as StripeAccount),
    connected: account !== null,
    events_needing_attention: stuck,
    webhook_url: `${settings().LICET_URL}${API_BASE}/stripe/webhook/${vendor.id}`,
    event_types: STRIPE_EVENT_TYPES,
    store_url: storeUrl(vendor),
    success_url: successUrl(vendor),
  };
}

/** Asks Stripe at once, so that a wrong key is found by staff and not by the first buyer. */
async function keyColumns(
  key: string,
): Promise<Pick<StripeAccount, 'sealed_secret_key' | 'key_hint' | 'livemode'>> {
  await (await stripeWithKey(key)).events.list({ limit: 1 }).catch(blameField('secret_key'));
  return {
    sealed_secret_key: (await vault()).seal(key),
    key_hint: `${key.slice(0, 8)}…${key.slice(-4)}`,
    livemode: key.startsWith('_live_', 2),
  };
}

export const getStripeSettings = operation({
  id: 'getStripeSettings',
  route: 'GET /stripe',
  summary: 'Whether Stripe is connected, and the addresses to give it',
  ...STRIPE_ACCESS,
  output: settingsSchema,
  handle: readSettings,
});

export const updateStripeSettings = operation({
  id: 'updateStripeSettings',
  route: 'PATCH /stripe',
  summary: 'Connect Stripe, which needs both secrets, or change a setting',
  ...STRIPE_ACCESS,
  body: z.strictObject({
    secret_key: secretKey.optional(),
    webhook_secret: webhookSecret.optional(),
    billing_login_url: input
      .clearable(input.webAddress)
      .describe(
        "The billing portal's login link. Customers who have not signed in as the buyer are sent there.",
      ),
  }),
  output: settingsSchema,
  async handle(ctx, { body: { secret_key, webhook_secret, ...plain } }) {
    const changes = {
      ...plain,
      ...(secret_key && (await keyColumns(secret_key))),
      ...(webhook_secret && { sealed_webhook_secret: (await vault()).seal(webhook_secret) }),
    };
    const before = await findAccount(ctx);
    if (!before && !(secret_key && webhook_secret))
      throw invalidField(secret_key ? 'webhook_secret' : 'secret_key', 'Connecting needs this.');

    const data = { ...changes, vendor_id: ctx.vendorId };
    if (before) await ctx.db.stripeAccount.updateMany({ data });
    else await ctx.db.stripeAccount.create({ data: data as StripeAccount });
    if (secret_key) await retryStuckEvents(ctx);
    const details = { ...plain, key_hint: changes.key_hint, new_webhook_secret: !!webhook_secret };
    await emitEvent(
      ctx,
      before ? 'stripe.updated' : 'stripe.connected',
      { id: ctx.vendorId },
      details,
    );
    return readSettings(ctx);
  },
});

export const disconnectStripe = operation({
  id: 'disconnectStripe',
  route: 'DELETE /stripe',
  summary: 'Forget the Stripe key and close the store. Licenses and prices stay',
  ...STRIPE_ACCESS,
  async handle(ctx) {
    const { count } = await ctx.db.stripeAccount.deleteMany();
    if (count > 0) await emitEvent(ctx, 'stripe.disconnected', { id: ctx.vendorId });
  },
});

export const reconcileStripe = operation({
  id: 'reconcileStripe',
  route: 'POST /stripe/reconcile',
  summary: 'Look for missed events now, in the background',
  ...STRIPE_ACCESS,
  async handle(ctx) {
    const { vendor_id } = await requireAccount(ctx);
    await addJob(ctx.db, reconcileVendor, { vendor_id });
    await emitEvent(ctx, 'stripe.reconcile_requested', { id: vendor_id });
  },
});
