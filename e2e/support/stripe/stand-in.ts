// Stripe cannot run here. This answers the real SDK on a loopback port, from books that tests keep.
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Books, newId, SECRET_KEY } from './books';
import { read } from './read-api';
import { Sale } from './sale';

type Answer = [status: number, body: object | string, headers?: Record<string, string>];

const fault = (status: number, type: string, message: string, code?: string): Answer => [
  status,
  { error: { type, message, code } },
];
const page = (title: string, body = ''): Answer => [
  200,
  `<!doctype html><title>${title}</title><h1>${title}</h1>${body}`,
  { 'Content-Type': 'text/html' },
];

export async function startStandIn() {
  const books = new Books();
  /** Those that began at the store. */
  const sales: Sale[] = [];
  const faults = {
    down: false,
    /** Runs after an answer has been worked out, and delays it. */
    beforeAnswer: undefined as ((path: string) => unknown) | undefined,
  };

  function createSession(form: URLSearchParams): Answer {
    const price = books.prices.find(({ id }) => id === form.get('line_items[0][price]'))!;
    const sale = new Sale(books, {
      items: [[price, Number(form.get('line_items[0][quantity]'))]],
      trialDays: Number(form.get('subscription_data[trial_period_days]')) || undefined,
      successUrl: form.get('success_url')!,
    });
    if (form.get('mode') !== sale.session.mode)
      return fault(400, 'invalid_request_error', 'The mode does not suit the price.');
    sales.push(sale);
    return [200, { ...sale.session, url: `${url}/pay/${sale.session.id}` }];
  }

  /** In place of the pages that Stripe hosts. */
  function hosted(method: string, path: string): Answer {
    if (path.startsWith('/billing/')) return page(`Billing of ${path.split('/')[2]}`);
    const sale = sales.find(({ session }) => path === `/pay/${session.id}`);
    if (!sale) return [404, ''];
    if (method === 'GET')
      return page('Checkout', '<form method="post"><button>Pay</button></form>');
    const { id, success_url } = sale.complete().session;
    return [303, '', { Location: success_url!.replace('{CHECKOUT_SESSION_ID}', id) }];
  }

  async function answer(request: IncomingMessage): Promise<Answer> {
    const { pathname, searchParams } = new URL(request.url!, url);
    const form = new URLSearchParams(await text(request));
    if (!pathname.startsWith('/v1/')) return hosted(request.method!, pathname);
    if (request.headers.authorization !== `Bearer ${SECRET_KEY}`)
      return fault(401, 'invalid_request_error', 'Invalid API Key provided');
    if (faults.down) return fault(503, 'api_error', 'Unavailable');

    const path = pathname.slice('/v1/'.length);
    if (request.method === 'POST' && path === 'checkout/sessions') return createSession(form);
    if (request.method === 'POST' && path === 'billing_portal/sessions')
      return [200, { id: newId('bps'), url: `${url}/billing/${form.get('customer')}` }];
    const found = structuredClone(read(books, path, searchParams));
    await faults.beforeAnswer?.(path);
    return found
      ? [200, found]
      : fault(404, 'invalid_request_error', `No such object: ${path}`, 'resource_missing');
  }

  const server = createServer(async (request, response) => {
    const [status, body, headers] = await answer(request);
    response.writeHead(status, { 'Stripe-Should-Retry': 'false', ...headers });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, books, sales, faults, stop: () => server.close().closeAllConnections() };
}
