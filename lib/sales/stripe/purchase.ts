import * as input from '@/lib/api/input';
import { LIMITS } from '@/lib/api/limits';
import type { OrderStatus, Subscription } from '@/lib/platform/generated/client';

/** What has become of the money since it was paid, from the worst to the best. */
export const PAYMENT_OUTCOMES = ['charged_back', 'refunded', 'in_doubt', 'kept'] as const;
export type PaymentOutcome = (typeof PAYMENT_OUTCOMES)[number];

export interface Buyer {
  stripeId?: string;
  name?: string | null;
  email?: string | null;
}

export interface Line {
  price: string;
  quantity: number;
  /** Recurring prices only: the end of the last period that was paid for, or of the trial. */
  paidThrough?: Date;
}

/** A subscription or a single payment, as Stripe has it now. */
export interface Purchase {
  /** The id of the subscription, of the Checkout Session, or of the invoice that began a subscription. */
  id: string;
  /** What its order is known by. Never a session's id, which helps to open the success page. */
  reference: string;
  buyer: Buyer;
  lines: Line[];
  payment: 'awaited' | 'made' | 'failed';
  outcome: PaymentOutcome;
  subscription?: Pick<
    Subscription,
    | 'status'
    | 'current_period_start'
    | 'current_period_end'
    | 'cancel_at_period_end'
    | 'canceled_at'
  >;
}

/** Whatever a buyer typed as their name, they have paid: it is made to fit rather than refused. */
export function nameOf({ name, email }: Buyer): string {
  const fitted = (name || email || '').replace(/[\p{Cc}\s]+/gu, ' ').slice(0, LIMITS.textLength);
  return fitted.toWellFormed().trim() || 'Stripe customer';
}

export function emailOf({ email }: Buyer): string | undefined {
  return input.email.safeParse(email).data;
}

export function isTakenBack({ outcome }: Purchase): boolean {
  return outcome === 'refunded' || outcome === 'charged_back';
}

export function orderStatusOf(purchase: Purchase): OrderStatus {
  if (isTakenBack(purchase)) return 'refunded';
  return ({ awaited: 'pending', made: 'fulfilled', failed: 'canceled' } as const)[purchase.payment];
}
