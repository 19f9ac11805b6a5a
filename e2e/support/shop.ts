import Stripe from 'stripe';
import { type Api, startApi, unique } from './api';
import { jobsDone } from './jobs';
import type { ServerOptions } from './server';
import { addPrice, SECRET_KEY, type StripeEvent, WEBHOOK_SECRET } from './stripe/books';
import { type Basket, Sale } from './stripe/sale';
import { startStandIn } from './stripe/stand-in';

export const CONNECTION = { secret_key: SECRET_KEY, webhook_secret: WEBHOOK_SECRET };

/** Sends an event as Stripe does: indented, so that only the raw body matches its signature. */
export function sendEvent(
  api: Api,
  webhookUrl: string,
  event: object,
  signing: { secret?: string; timestamp?: number; payload?: string } = {},
) {
  const payload = JSON.stringify(event, null, 2);
  const signature = Stripe.webhooks.generateTestHeaderString({
    payload,
    secret: WEBHOOK_SECRET,
    ...signing,
  });
  const headers = { authorization: undefined, 'stripe-signature': signature };
  return api.send(`POST ~${new URL(webhookUrl).pathname}`, payload, headers);
}

/** A server that is connected to a stand-in of its own, and has one product. */
export async function startShop(options: ServerOptions = {}, start: any = startApi) {
  const stripe = await startStandIn();
  const env = { LICET_STRIPE_URL: stripe.url, LICET_RATE_LIMIT: '0', ...options.env };
  const { server, api }: Awaited<ReturnType<typeof startApi>> = await start({ ...options, env });
  const settings = await api.data('PATCH /stripe', CONNECTION);
  const product = await api.data('POST /products', { name: 'Atlas' });
  const sent = new Set<StripeEvent>();

  async function send(event: StripeEvent) {
    sent.add(event);
    const { outcome } = await sendEvent(api, settings.webhook_url, event);
    if (outcome !== '200') throw new Error(`${event.type} was answered ${outcome}.`);
  }

  /** A policy, and a price that is mapped to it. */
  async function sell(interval?: 'month', policyFields: any = {}, mapping = {}) {
    const { product_id = product.id, ...fields } = policyFields;
    const policy = await api.data(`POST /products/${product_id}/policies`, {
      name: unique('Plan'),
      license_type: interval ? 'subscription' : 'perpetual',
      ...fields,
    });
    const price = addPrice(stripe.books, interval);
    await api.data('POST /stripe/prices', { price: price.id, policy_id: policy.id, ...mapping });
    return { policy, price };
  }

  async function stateOf({ subscription, session, firstInvoice }: Sale) {
    const orders = await server.sql(
      'SELECT * FROM orders WHERE external_id = ANY($1) ORDER BY id',
      [[subscription?.id ?? session.payment_intent, firstInvoice?.id]],
    );
    const lists = orders.map(({ id }) => api.data(`GET /licenses?order_id=${id}`));
    const licenses = (await Promise.all(lists)).flat();
    const [order] = orders;
    const id = order?.subscription_id;
    return {
      orders,
      order,
      licenses,
      license: licenses[0],
      subscription: id ? await api.data(`GET /subscriptions/${id}`) : undefined,
    };
  }

  /** Delivers the sale's new events, or else the given ones, and gives what Licet then holds. */
  async function deliver(sale: Sale, events = sale.events.filter((event) => !sent.has(event))) {
    for (const event of events) await send(event);
    await jobsDone(server);
    return stateOf(sale);
  }

  return {
    ...{ server, api, stripe, settings, product, sell, send, deliver, stateOf },
    checkout: (items: Basket['items'], more: Partial<Basket> = {}) =>
      new Sale(stripe.books, { items, ...more }),
    stop: () => server.stop().then(stripe.stop),
  };
}

export type Shop = Awaited<ReturnType<typeof startShop>>;
