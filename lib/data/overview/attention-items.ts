// Each area's troubles. They follow from the records, so an item goes when its cause does.
import { DAY_MS } from '@licet/sdk/core';
import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { countDeliveries, WITH_OUTCOME } from '@/lib/vendor/webhooks/outcomes';
import { countLateJobs, failingJobs, LATE_MINUTES } from './failing-jobs';

export const attentionSchema = z
  .object({
    area: z.enum(['mail', 'webhooks', 'stripe', 'wallets', 'jobs']),
    code: z.string().describe('What kind of trouble it is, such as mail_failed.'),
    count: z.int(),
    title: z.string(),
    detail: z.string().optional(),
    path: z.string().optional().describe("The dashboard's page on which to mend it."),
  })
  .meta({ id: 'AttentionItem' });

export type Item = Omit<z.input<typeof attentionSchema>, 'area'>;

/** What has been given up stops asking for attention after this long. */
const RECENT_DAYS = 7;

const recently = (): { gt: Date } => ({ gt: new Date(Date.now() - RECENT_DAYS * DAY_MS) });

const some = (count: number, one: string, many: string): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

const MAIL_TITLES = {
  failed: ['mail could not be sent', 'mails could not be sent'],
  retrying: ['mail is waiting to be tried again', 'mails are waiting to be tried again'],
  not_sent: ['mail was not sent', 'mails were not sent'],
} as const;

export async function mailItems(ctx: Context): Promise<Item[]> {
  const items: Item[] = [];
  for (const status of ['failed', 'retrying', 'not_sent'] as const) {
    const where = { status, attempted_at: recently() };
    const count = await ctx.db.mailMessage.count({ where });
    if (count === 0) continue;
    const newest = await ctx.db.mailMessage.findFirst({ where, orderBy: { id: 'desc' } });
    const [one, many] = MAIL_TITLES[status];
    items.push({
      code: `mail_${status}`,
      count,
      title: some(count, one, many),
      detail: newest?.error ?? 'There was no mail server. The operator sets one with SMTP_URL.',
      path: `/dashboard/mail?status=${status}`,
    });
  }
  return items;
}

export async function webhookItems(ctx: Context): Promise<Item[]> {
  // One that staff turned off is as they want it.
  const endpoints = await ctx.db.webhookEndpoint.findMany({
    where: { OR: [{ is_active: true }, { disabled_reason: { not: null } }] },
    orderBy: { id: 'asc' },
  });
  const items: Item[] = [];
  for (const { id, name, disabled_reason } of endpoints) {
    const path = `/dashboard/webhooks/${id}`;
    if (disabled_reason) {
      const title = `The webhook ${name} was turned off`;
      items.push({ code: 'webhook_disabled', count: 1, title, detail: disabled_reason, path });
      continue;
    }
    const where = { webhook_id: id, ...WITH_OUTCOME.failed, created_at: recently() };
    const count = await countDeliveries(ctx, where);
    const title = `${some(count, 'delivery', 'deliveries')} to the webhook ${name} failed`;
    if (count > 0)
      items.push({ code: 'webhook_failing', count, title, path: `${path}?outcome=failed` });
  }
  return items;
}

const STRIPE_TITLES = {
  needs_attention: ['Stripe event could not be handled', 'Stripe events could not be handled'],
  retrying: ['Stripe event is being tried again', 'Stripe events are being tried again'],
} as const;

export async function stripeItems(ctx: Context): Promise<Item[]> {
  const items: Item[] = [];
  for (const status of ['needs_attention', 'retrying'] as const) {
    const count = await ctx.db.stripeEvent.count({ where: { status } });
    if (count === 0) continue;
    const newest = await ctx.db.stripeEvent.findFirst({
      where: { status },
      orderBy: { id: 'desc' },
    });
    const [one, many] = STRIPE_TITLES[status];
    items.push({
      code: `stripe_${status}`,
      count,
      title: some(count, one, many),
      detail: newest?.message ?? undefined,
      path: `/dashboard/stripe/events?status=${status}`,
    });
  }
  const detail = (await ctx.db.stripeAccount.findFirst())?.reconcile_error;
  const title = 'The search for missed Stripe events failed';
  if (detail)
    items.push({ code: 'stripe_unreconciled', count: 1, title, detail, path: '/dashboard/stripe' });
  return items;
}

export async function walletItems(ctx: Context): Promise<Item[]> {
  const grants = await ctx.db.walletGrant.findMany({
    where: { check_error: { not: null } },
    include: { policy: true },
    orderBy: { policy_id: 'asc' },
  });
  return grants.map(({ policy, check_error }) => ({
    code: 'wallet_check_failed',
    count: 1,
    title: `The wallets of ${policy.name} could not be checked`,
    detail: check_error ?? undefined,
    path: `/dashboard/policies/${policy.id}/wallet`,
  }));
}

export async function jobItems(ctx: Context): Promise<Item[]> {
  // A job's error can name the operator's hosts, or another vendor's customer.
  const items = (await failingJobs(ctx)).map(({ name, count }) => ({
    code: 'job_failed',
    count,
    title: `The background job ${name} failed`,
    detail: "Licet tries again by itself. The operator finds the cause in the server's log.",
  }));
  const count = await countLateJobs(ctx);
  const title = `${some(count, 'background job has', 'background jobs have')} waited for over ${LATE_MINUTES} minutes`;
  const detail = 'Mail and webhooks are late. If this lasts, tell the operator.';
  return count > 0 ? [...items, { code: 'jobs_late', count, title, detail }] : items;
}
