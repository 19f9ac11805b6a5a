import type Stripe from 'stripe';
import { add, type Books, type Charge, type Invoice, listOf, newId, now } from './books';
import type { Price, Session, Some, StripeEvent, Subscription } from './books';

const DAY = 86_400;

export interface Basket {
  items: [price: Price, quantity: number][];
  trialDays?: number;
  successUrl?: string;
}

/** One buyer's way through Stripe: each step changes the books as Stripe would, and adds events. */
export class Sale {
  readonly events: StripeEvent[] = [];
  readonly charges: Charge[] = [];
  readonly session: Session;
  subscription?: Subscription;
  firstInvoice?: Invoice;
  private invoice?: Invoice;

  constructor(
    private readonly books: Books,
    private readonly basket: Basket,
  ) {
    this.session = add(books['checkout/sessions'], {
      id: newId('cs_test'),
      object: 'checkout.session',
      created: now(),
      mode: basket.items.some(([price]) => price.recurring) ? 'subscription' : 'payment',
      status: 'open',
      payment_status: 'unpaid',
      success_url: basket.successUrl,
      line_items: listOf(
        basket.items.map(([price, quantity]) => ({ id: newId('li'), price, quantity })),
      ),
    });
  }

  get item() {
    return this.subscription!.items!.data![0]!;
  }

  get email() {
    return this.session.customer_details!.email!;
  }

  get periodEnd() {
    return new Date(this.item.current_period_end! * 1000).toISOString();
  }

  /** With `delayed`, as by bank debit: `settle` brings the outcome. */
  complete({ name = 'Globex', email = `${newId('buyer')}@example.com`, delayed = false } = {}) {
    const { session, basket } = this;
    session.customer = add(this.books.customers, { id: newId('cus'), name, email }).id;
    session.customer_details = { name, email };
    session.status = 'complete';
    if (session.mode === 'subscription') this.subscribe();
    else session.payment_intent = this.charge().payment_intent;
    if (!delayed) this.collect();
    if (basket.trialDays) session.payment_status = 'no_payment_required';
    return this.emit('checkout.session.completed', session);
  }

  settle(outcome: 'succeeded' | 'failed') {
    if (outcome === 'succeeded') this.collect();
    else this.charges.at(-1)!.status = 'failed';
    return this.emit(`checkout.session.async_payment_${outcome}`, this.session);
  }

  /** The period moves on whether or not its invoice gets paid. */
  renew(outcome: 'paid' | 'pending' | 'failed' = 'paid') {
    for (const item of this.subscription!.items!.data!) {
      item!.current_period_start = item!.current_period_end;
      item!.current_period_end! += 30 * DAY;
    }
    this.bill('subscription_cycle', [this.line()]);
    if (outcome === 'paid') return this.collect();
    if (outcome === 'pending') return this.update({ status: 'active' });
    this.charges.at(-1)!.status = 'failed';
    this.emit('invoice.payment_failed', this.invoice!);
    return this.update({ status: 'past_due' });
  }

  /** The money for the last charge arrives. */
  collect() {
    if (this.charges.length > 0) this.charges.at(-1)!.status = 'succeeded';
    this.session.payment_status = 'paid';
    if (!this.invoice) return this;
    this.invoice.status = 'paid';
    this.subscription!.status = this.charges.length > 0 ? 'active' : 'trialing';
    return this.emit('invoice.paid', this.invoice);
  }

  changePlan(price: Price, quantity: number, { invoiceNow = false } = {}) {
    const unused = { ...this.line(true), amount: -900 };
    Object.assign(this.item, { price, quantity });
    if (invoiceNow) this.bill('subscription_update', [unused, this.line(true)]).collect();
    return this.update({});
  }

  update(fields: Some<Stripe.Subscription>) {
    return this.emit('customer.subscription.updated', Object.assign(this.subscription!, fields));
  }

  cancel() {
    Object.assign(this.subscription!, { status: 'canceled', canceled_at: now() });
    return this.emit('customer.subscription.deleted', this.subscription!);
  }

  refund({ amount = 1900, status = 'succeeded', charge = this.charges.at(-1)! } = {}) {
    const { id, payment_intent } = charge;
    const fields = { charge: id, payment_intent, amount, status };
    add(this.books.refunds, { id: newId('re'), object: 'refund', ...fields });
    charge.amount_refunded! += amount;
    charge.refunded = charge.amount_refunded === charge.amount_captured;
    return this.emit('charge.refunded', charge);
  }

  endRefund(status: 'succeeded' | 'failed') {
    const charge = this.charges.at(-1)!;
    const refund = this.books.refunds.findLast((made) => made.charge === charge.id)!;
    refund.status = status;
    if (status === 'failed') Object.assign(charge, { refunded: false, amount_refunded: 0 });
    return this.emit(status === 'failed' ? 'refund.failed' : 'refund.updated', refund);
  }

  dispute(charge = this.charges.at(-1)!) {
    charge.disputed = true;
    const { id, payment_intent } = charge;
    const fields = { charge: id, payment_intent, status: 'needs_response' };
    const dispute = add(this.books.disputes, { id: newId('dp'), object: 'dispute', ...fields });
    return this.emit('charge.dispute.created', dispute);
  }

  closeDispute(status: Stripe.Dispute.Status) {
    const own = this.charges.map(({ id }) => id);
    const dispute = this.books.disputes.findLast(({ charge }) => own.includes(charge as string))!;
    dispute.status = status;
    return this.emit('charge.dispute.closed', dispute);
  }

  private emit(type: Stripe.Event.Type, object: object) {
    const data = { object: structuredClone(object) };
    const event = { id: newId('evt'), object: 'event' as const, type, created: now(), data };
    this.events.push(add(this.books.events, event));
    return this;
  }

  private subscribe() {
    const { items, trialDays } = this.basket;
    const end = now() + (trialDays ?? 30) * DAY;
    const period = { current_period_start: now(), current_period_end: end };
    this.subscription = add(this.books.subscriptions, {
      id: newId('sub'),
      object: 'subscription',
      customer: this.session.customer!,
      // Also while a bank debit is under way.
      status: trialDays ? 'trialing' : 'active',
      trial_end: trialDays ? end : null,
      cancel_at: null,
      cancel_at_period_end: false,
      items: listOf(
        items
          .filter(([price]) => price.recurring)
          .map(([price, quantity]) => ({ id: newId('si'), price, quantity, ...period })),
      ),
    });
    this.session.subscription = this.subscription.id;
    const once = items.filter(([price]) => !price.recurring);
    const extras = once.map(([price, quantity]): Some<Stripe.InvoiceLineItem> => ({
      ...this.line(),
      quantity,
      parent: { type: 'invoice_item_details', invoice_item_details: { proration: false } },
      pricing: { price_details: { price: price.id } },
    }));
    this.emit('customer.subscription.created', this.subscription);
    this.bill('subscription_create', [this.line(), ...extras], !trialDays);
    this.firstInvoice = this.invoice;
  }

  private line(proration = false): Some<Stripe.InvoiceLineItem> {
    const { id, price, quantity, current_period_start, current_period_end } = this.item;
    const subscription_item_details = { subscription_item: id, proration };
    return {
      id: newId('il'),
      amount: 1900,
      quantity,
      period: { start: current_period_start, end: current_period_end },
      parent: { type: 'subscription_item_details', subscription_item_details },
      pricing: { price_details: { price: price!.id } },
    };
  }

  private bill(
    billing_reason: Stripe.Invoice.BillingReason,
    lines: Some<Stripe.InvoiceLineItem>[],
    charged = true,
  ) {
    const id = newId('in');
    const pay = () =>
      add(this.books.invoice_payments, {
        id: newId('inpay'),
        invoice: id,
        payment: { type: 'payment_intent', payment_intent: this.charge().payment_intent! },
      });
    this.invoice = add(this.books.invoices, {
      id,
      object: 'invoice',
      status: 'open',
      billing_reason,
      period_end: this.item.current_period_start,
      parent: { subscription_details: { subscription: this.subscription!.id } },
      lines: listOf(lines),
      payments: listOf(charged ? [pay()] : []),
    });
    return this;
  }

  private charge() {
    const charge = add(this.books.charges, {
      id: newId('ch'),
      object: 'charge',
      status: 'pending',
      customer: this.session.customer,
      payment_intent: newId('pi'),
      amount_captured: 1900,
      amount_refunded: 0,
      refunded: false,
      disputed: false,
    });
    return add(this.charges, charge);
  }
}
