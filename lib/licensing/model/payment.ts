// What the order and the subscription of a license mean for it.
import type { Order, Subscription } from '@/lib/platform/generated/client';

/** A time from Prisma, or from a row that PostgreSQL gave as JSON. */
export type StoredTime = Date | string | null;

type Renewal = Pick<Subscription, 'status' | 'cancel_at_period_end' | 'external_system'>;

export interface Purchased {
  expires_at: StoredTime;
  order?: Pick<Order, 'status'> | null;
  subscription?: (Renewal & { current_period_end: StoredTime }) | null;
}

const RUNNING: Subscription['status'][] = ['active', 'trialing'];

const RUNNING_SQL = `status IN (${RUNNING.map((status) => `'${status}'`).join()})`;

/** A license with neither an order nor a subscription owes nothing. */
export function isPaid({ order, subscription, expires_at }: Purchased, now: Date): boolean {
  if (order && order.status !== 'paid' && order.status !== 'fulfilled') return false;
  if (!subscription || RUNNING.includes(subscription.status)) return true;
  // One that was canceled for want of payment has a period that outlasts the license.
  const ends = [subscription.current_period_end, expires_at];
  return subscription.status === 'canceled' && ends.every((end) => !end || now < new Date(end));
}

/** `isPaid`, as a condition on the license `l`. */
export const PAID_SQL = `(
  (l.order_id IS NULL OR (SELECT status IN ('paid', 'fulfilled') FROM orders WHERE id = l.order_id))
  AND (l.subscription_id IS NULL OR (
    SELECT ${RUNNING_SQL} OR status = 'canceled' AND now() < least(current_period_end, l.expires_at)
    FROM subscriptions WHERE id = l.subscription_id)))`;

/** Whether its payer can expect another invoice. */
export function goesOnBilling(subscription: Omit<Renewal, 'external_system'>): boolean {
  return subscription.status !== 'canceled' && !subscription.cancel_at_period_end;
}

export function renewsItself(subscription: Renewal | null | undefined): boolean {
  return (
    !!subscription && !subscription.cancel_at_period_end && RUNNING.includes(subscription.status)
  );
}

/**
 * Stripe collects a renewal an hour or more after the period has ended. So that nobody is locked
 * out in between, a license has at least this much grace while its subscription is set to renew.
 */
export const RENEWAL_GRACE_DAYS = 1;

export function awaitsRenewal({ subscription }: Purchased): boolean {
  return subscription?.external_system === 'stripe' && renewsItself(subscription);
}

/** `awaitsRenewal`, as a condition on subscriptions. */
export const RENEWING_SQL = `external_system = 'stripe' AND NOT cancel_at_period_end AND ${RUNNING_SQL}`;

/** The `order` and `subscription` of `Purchased` for the license `l`, as SQL values. */
export const PURCHASE_SQL = {
  order: `CASE WHEN l.order_id IS NOT NULL THEN (
    SELECT json_build_object('status', status) FROM orders WHERE id = l.order_id) END`,
  subscription: `CASE WHEN l.subscription_id IS NOT NULL THEN (
    SELECT to_json(s) FROM (
      SELECT status, cancel_at_period_end, external_system, current_period_end
      FROM subscriptions WHERE id = l.subscription_id) s) END`,
};
