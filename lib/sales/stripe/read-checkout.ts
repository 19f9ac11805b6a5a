import type Stripe from 'stripe';
import { hashToken } from '@/lib/platform/tokens';
import { everyOf, FULL_PAGE, idOf, wholeOf } from './client';
import type { PaymentOutcome, Purchase } from './purchase';
import { readDisputes, readRefunds, worstOf } from './read-payment-outcome';

/** A Checkout that is paid by bank debit is complete days before the money comes, or fails to. */
function paymentOf(
  session: Stripe.Checkout.Session,
  charges: Stripe.Charge[],
): Purchase['payment'] {
  if (['paid', 'no_payment_required'].includes(session.payment_status)) return 'made';
  const failed = charges.length > 0 && charges.every(({ status }) => status === 'failed');
  return failed ? 'failed' : 'awaited';
}

/** A single payment. Until its buyer has finished Checkout, there is no purchase. */
export async function readCheckout(stripe: Stripe, id: string): Promise<Purchase[]> {
  const { sessions } = stripe.checkout;
  const session = await sessions.retrieve(id, { expand: ['line_items'] });
  if (session.status !== 'complete') return [];

  const items = await wholeOf(session.line_items, () => sessions.listLineItems(id, FULL_PAGE));
  const payment_intent = idOf(session.payment_intent);
  const charges = payment_intent
    ? await everyOf(stripe.charges.list({ payment_intent, ...FULL_PAGE }))
    : [];
  const outcomes: PaymentOutcome[] = [];
  for (const charge of charges.filter(({ status }) => status === 'succeeded'))
    outcomes.push(await readDisputes(stripe, charge), await readRefunds(stripe, charge));

  const { name, email } = session.customer_details ?? {};
  const purchase: Purchase = {
    id,
    reference: payment_intent ?? `free_${hashToken(id).slice(0, 24)}`,
    buyer: { stripeId: idOf(session.customer), name, email },
    lines: items.flatMap(({ price, quantity }) =>
      price ? { price: price.id, quantity: quantity ?? 1 } : [],
    ),
    payment: paymentOf(session, charges),
    outcome: worstOf(outcomes),
  };
  return [purchase];
}
