import { type Api, unique } from './api';
import { CONNECTION, sendEvent } from './shop';
import { EXAMPLE_INVOICE, EXAMPLE_PRICE } from './stripe/books';

export async function furnishWebhook(api: Api) {
  // The server itself, which its address guard refuses: nothing is ever sent.
  const url = `${api.url}/healthz`;
  // Room for this one, however many were furnished before.
  for (const { id } of (await api.data('GET /webhooks')).slice(5))
    await api.data(`PATCH /webhooks/${id}`, { is_active: false });
  const fields = { name: 'CRM', url, event_types: ['webhook.test'] };
  const { webhook } = await api.data('POST /webhooks', fields);
  const delivery = await api.data(`POST /webhooks/${webhook.id}/test`);
  return { webhook_id: webhook.id, delivery_id: delivery.id };
}

export async function furnishStripe(api: Api) {
  const { webhook_url } = await api.data('PATCH /stripe', CONNECTION);
  const data = { object: { id: EXAMPLE_INVOICE, object: 'invoice' } };
  await sendEvent(api, webhook_url, { id: unique('evt'), type: 'invoice.paid', data });
  return {
    price_id: (await api.data('POST /stripe/prices', { price: EXAMPLE_PRICE })).id,
    event_id: (await api.data('GET /stripe/events?limit=1'))[0].id,
  };
}

/** Its node is on loopback, which the address guard refuses: nothing is ever sent. */
export const WALLET_GRANT = {
  standard: 'erc721',
  chain_id: 1,
  contract: `0x${'ab'.repeat(20)}`,
  rpc_url: 'http://127.0.0.1:4399/',
};

/** Counts events, but for the failed check of that grant, which a job records at a time of its own. */
export const EVENT_COUNT =
  "SELECT count(*) FROM events WHERE event_type <> 'policy.wallet_check_failed'";
