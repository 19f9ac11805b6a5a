import { randomBytes } from 'node:crypto';
import type Stripe from 'stripe';

/** An object with only the fields that matter here, each named and typed as the SDK has it. */
export type Some<T> = T extends string | number | boolean | null | undefined
  ? T
  : { [Field in keyof T]?: Some<T[Field]> };

type Stored<T> = Some<T> & { id: string };

export type Price = Stored<Stripe.Price>;
export type Session = Stored<Stripe.Checkout.Session>;
export type Subscription = Stored<Stripe.Subscription>;
export type Invoice = Stored<Stripe.Invoice>;
export type Charge = Stored<Stripe.Charge>;
export type Refund = Stored<Stripe.Refund>;
export type Dispute = Stored<Stripe.Dispute>;
export type StripeEvent = Pick<Stripe.Event, 'id' | 'object' | 'type' | 'created'> & {
  data: { object: object };
};

export const SECRET_KEY = 'sk_test_standin0000';
export const WEBHOOK_SECRET = 'whsec_standin0000';

/** What the stand-in holds that the whole run shares. */
export const EXAMPLE_PRICE = 'price_example';
export const EXAMPLE_INVOICE = 'in_example';

export const newId = (prefix: string) => `${prefix}_${randomBytes(12).toString('hex')}`;
export const now = () => Math.floor(Date.now() / 1000);
export const listOf = <T>(data: T[]) => ({ object: 'list' as const, data, has_more: false });

/** All that a Stripe account holds, oldest first, under the paths that its API serves them at. */
export class Books {
  prices: Price[] = [];
  customers: Stored<Stripe.Customer>[] = [];
  'checkout/sessions': Session[] = [];
  subscriptions: Subscription[] = [];
  invoices: Invoice[] = [];
  invoice_payments: Stored<Stripe.InvoicePayment>[] = [];
  charges: Charge[] = [];
  refunds: Refund[] = [];
  disputes: Dispute[] = [];
  events: StripeEvent[] = [];
}

export function add<T>(list: T[], object: NoInfer<T>): T {
  list.push(object);
  return object;
}

export function addPrice(books: Books, interval?: 'month' | 'year', fields: Some<Price> = {}) {
  return add(books.prices, {
    id: newId('price'),
    object: 'price',
    active: true,
    livemode: false,
    currency: 'usd',
    unit_amount: 1900,
    recurring: interval ? { interval, interval_count: 1, usage_type: 'licensed' } : null,
    ...fields,
  });
}
