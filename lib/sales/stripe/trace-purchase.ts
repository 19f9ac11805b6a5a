// From the object of an event to the purchase that it belongs to. An event has the shape of its own
// API version and may be days old, so nothing but its object's id is believed.
import type Stripe from 'stripe';
import { idOf } from './client';

/** Gives the id of a subscription or a Checkout Session, or nothing if there is no purchase. */
type Trace = (stripe: Stripe, id: string) => Promise<string | undefined>;

export function purchaseOfSession(session: Stripe.Checkout.Session): string | undefined {
  return session.mode === 'payment' ? session.id : idOf(session.subscription);
}

const fromInvoice: Trace = async (stripe, id) =>
  idOf((await stripe.invoices.retrieve(id)).parent?.subscription_details?.subscription);

/** A payment does not name its invoice; only the invoice's payments name it. */
async function fromPayment(
  stripe: Stripe,
  paid: Stripe.Charge | Stripe.Dispute | Stripe.Refund,
): Promise<string | undefined> {
  const payment_intent = idOf(paid.payment_intent);
  if (!payment_intent) return undefined;
  const payments = await stripe.invoicePayments.list({
    payment: { type: 'payment_intent', payment_intent },
  });
  const invoice = idOf(payments.data[0]?.invoice);
  const subscription = invoice && (await fromInvoice(stripe, invoice));
  return subscription ?? (await stripe.checkout.sessions.list({ payment_intent })).data[0]?.id;
}

const TRACES: Record<string, Trace> = {
  'checkout.session': async (stripe, id) =>
    purchaseOfSession(await stripe.checkout.sessions.retrieve(id)),
  subscription: async (_stripe, id) => id,
  invoice: fromInvoice,
  charge: async (stripe, id) => fromPayment(stripe, await stripe.charges.retrieve(id)),
  dispute: async (stripe, id) => fromPayment(stripe, await stripe.disputes.retrieve(id)),
  refund: async (stripe, id) => fromPayment(stripe, await stripe.refunds.retrieve(id)),
};

export async function tracePurchase(
  stripe: Stripe,
  objectType: string,
  id: string,
): Promise<string | undefined> {
  return TRACES[objectType]?.(stripe, id);
}
