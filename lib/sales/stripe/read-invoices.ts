import type Stripe from 'stripe';
import { everyOf, FULL_PAGE, idOf, wholeOf } from './client';
import type { PaymentOutcome, Line } from './purchase';
import { readDisputes, readRefunds, worstOf } from './read-payment-outcome';

export interface PaidInvoice {
  id: string;
  /** The time that it bought. The invoice's own `period_end` is not that: it looks back. */
  periods: { item: string; end: number; proration: boolean }[];
  /** What was bought once, in the same Checkout as the subscription. */
  extras: Line[];
  /** The ids of the payment intents or charges that paid it. */
  payments: (string | undefined)[];
}

async function readInvoice(stripe: Stripe, invoice: Stripe.Invoice): Promise<PaidInvoice> {
  const { id, billing_reason } = invoice;
  const lines = await wholeOf(invoice.lines, () => stripe.invoices.listLineItems(id, FULL_PAGE));
  const payments = await wholeOf(invoice.payments, () =>
    stripe.invoicePayments.list({ invoice: id, ...FULL_PAGE }),
  );
  // A negative line gives back unused time.
  const bought = lines.filter(({ amount }) => amount >= 0);
  return {
    id,
    periods: bought.flatMap(({ parent, period: { end } }) => {
      const details = parent?.subscription_item_details;
      return details ? { item: details.subscription_item, end, proration: details.proration } : [];
    }),
    extras: bought.flatMap(({ parent, pricing, quantity }) => {
      const price = idOf(pricing?.price_details?.price);
      const once = billing_reason === 'subscription_create' && parent?.invoice_item_details;
      return once && price ? { price, quantity: quantity ?? 1 } : [];
    }),
    payments: payments.map(({ payment }) => idOf(payment.payment_intent ?? payment.charge)),
  };
}

export async function readPaidInvoices(
  stripe: Stripe,
  subscription: string,
): Promise<PaidInvoice[]> {
  const query = { subscription, status: 'paid', expand: ['data.payments'], ...FULL_PAGE };
  const paid: PaidInvoice[] = [];
  for await (const invoice of stripe.invoices.list(query))
    paid.push(await readInvoice(stripe, invoice));
  return paid;
}

/** The invoice that the subscription now rests on: the one for its latest whole period. */
function mainInvoiceOf(invoices: PaidInvoice[]): PaidInvoice | undefined {
  return invoices.find(({ periods }) => periods.some(({ proration }) => !proration)) ?? invoices[0];
}

/**
 * A dispute of any payment counts. A refund counts if it is of the present period: to give back an
 * earlier month or an upgrade is to refund a part of the subscription. `invoices` is newest first.
 */
export async function readInvoicesOutcome(
  stripe: Stripe,
  customer: string | undefined,
  invoices: PaidInvoice[],
): Promise<PaymentOutcome> {
  if (!customer || invoices.every(({ payments }) => payments.length === 0)) return 'kept';
  const charges = await everyOf(stripe.charges.list({ customer, ...FULL_PAGE }));
  const chargesOf = ({ payments }: PaidInvoice): Stripe.Charge[] =>
    charges.filter(
      ({ id, status, payment_intent }) =>
        status === 'succeeded' && payments.includes(idOf(payment_intent) ?? id),
    );

  const outcomes: PaymentOutcome[] = [];
  for (const charge of invoices.flatMap(chargesOf))
    outcomes.push(await readDisputes(stripe, charge));

  const main = mainInvoiceOf(invoices);
  const refunds: PaymentOutcome[] = [];
  for (const charge of main ? chargesOf(main) : []) refunds.push(await readRefunds(stripe, charge));
  // An invoice that was paid in parts is refunded only when each of them is.
  return worstOf(refunds.includes('kept') ? outcomes : [...outcomes, ...refunds]);
}
