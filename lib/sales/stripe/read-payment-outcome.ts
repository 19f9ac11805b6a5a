import type Stripe from 'stripe';
import { everyOf, FULL_PAGE } from './client';
import { PAYMENT_OUTCOMES, type PaymentOutcome } from './purchase';

/** Stripe adds statuses. One that is not known here suspends the license, which can be undone. */
const OUTCOME_BY_DISPUTE: Record<string, PaymentOutcome> = {
  lost: 'charged_back',
  won: 'kept',
  warning_closed: 'kept',
  prevented: 'kept',
};

export function worstOf(outcomes: PaymentOutcome[]): PaymentOutcome {
  return PAYMENT_OUTCOMES.find((outcome) => outcomes.includes(outcome)) ?? 'kept';
}

export async function readDisputes(stripe: Stripe, charge: Stripe.Charge): Promise<PaymentOutcome> {
  if (!charge.disputed) return 'kept';
  const disputes = await everyOf(stripe.disputes.list({ charge: charge.id, ...FULL_PAGE }));
  return worstOf(disputes.map(({ status }) => OUTCOME_BY_DISPUTE[status] ?? 'in_doubt'));
}

/** A charge counts as `refunded` while its refund is still under way, and that can fail. */
export async function readRefunds(stripe: Stripe, charge: Stripe.Charge): Promise<PaymentOutcome> {
  if (!charge.refunded) return 'kept';
  const refunds = await everyOf(stripe.refunds.list({ charge: charge.id, ...FULL_PAGE }));
  const covered = (statuses: (string | null)[]): boolean =>
    refunds.reduce(
      (sum, { status, amount }) => sum + (statuses.includes(status) ? amount : 0),
      0,
    ) >= charge.amount_captured;
  if (covered(['succeeded'])) return 'refunded';
  return covered(['succeeded', 'pending', 'requires_action']) ? 'in_doubt' : 'kept';
}
