import { Webhook } from 'standardwebhooks';
import { afterAll, afterEach, expect, test } from 'vitest';
import { startApi, times } from '@/e2e/support/api';
import { hurryJobs, jobsDone } from '@/e2e/support/jobs';
import { freePort } from '@/e2e/support/program';
import { answering, type Received, startReceiver } from '@/e2e/support/receiver';

const { server, api } = await startApi({ env: { LICET_WEBHOOK_ALLOW_PRIVATE: '1' } });
afterAll(() => server.stop());

const receivers: { stop(): void }[] = [];
afterEach(async () => {
  for (const { id } of await api.data('GET /webhooks')) await api.data(`DELETE /webhooks/${id}`);
  for (const receiver of receivers.splice(0)) receiver.stop();
});

async function register(url: string, fields = {}) {
  const body = { name: 'CRM', url, event_types: ['customer.*'], ...fields };
  const { webhook, secret } = await api.data('POST /webhooks', body);
  const path = `/webhooks/${webhook.id}`;
  return { secret, path, deliveries: () => api.data(`GET ${path}/deliveries`) };
}

async function listen(behave?: Parameters<typeof startReceiver>[0], fields = {}) {
  const receiver = await startReceiver(behave);
  receivers.push(receiver);
  return { receiver, ...(await register(receiver.url, fields)) };
}

async function addCustomer() {
  const customer = await api.data('POST /customers', { name: 'Glöbex "✓"' });
  await jobsDone(server);
  return customer;
}

const verify = (secret: string, { body, headers }: Received) =>
  new Webhook(secret).verify(body, headers);

test("a change is delivered, and the specification's own library verifies it", async () => {
  const { receiver, secret, path } = await listen(undefined, { event_types: [] });
  const { license, key, app } = await api.issue();
  await app('activate', { fingerprint: 'secret-machine' });
  await jobsDone(server);

  const created = receiver.requests.find(({ type }) => type === 'license.created')!;
  expect(verify(secret, created)).toEqual({
    type: 'license.created',
    timestamp: expect.stringMatching(/^\d{4}-.*Z$/),
    data: expect.objectContaining({ id: license.id, product_id: license.product_id }),
  });
  expect(receiver.requests.map(({ type }) => type)).toContain('license.activated');
  expect(() => verify(secret, { ...created, body: `${created.body} ` })).toThrow();
  const everything = JSON.stringify(receiver.requests);
  for (const hidden of [key, 'secret-machine', secret]) expect(everything).not.toContain(hidden);
  expect(await api.data(`GET ${path}`)).toHaveProperty('last_delivery_at');
  expect(JSON.stringify(await server.sql('TABLE webhook_endpoints'))).not.toContain(secret);
});

test('an endpoint gets only its types, and nothing of a change that was refused', async () => {
  const { receiver } = await listen(undefined, { event_types: ['customer.updated', 'order.*'] });
  const { id } = await addCustomer();
  const { product } = await api.issue();
  const order = { external_system: 'shop', external_id: '1', status: 'paid' };
  await api.data(`PATCH /customers/${id}`, { name: 'Initech' });
  await api.data(`POST /products/${product.id}/orders`, order);
  expect(await api.outcome(`POST /products/${product.id}/orders`, order)).toBe('409 CONFLICT');
  await jobsDone(server);
  const types = receiver.requests.map(({ type }) => type);
  expect(types.sort()).toEqual(['customer.updated', 'order.created']);
});

test('a failure is retried within ten seconds, then for three days, as the same message', async () => {
  const { receiver, deliveries } = await listen(answering(500, `No\0${'x'.repeat(100_000)}`));
  await addCustomer();
  const pauses: number[] = [];
  for (let [delivery] = await deliveries(); delivery.status === 'pending';) {
    pauses.push(Date.parse(delivery.next_attempt_at) - Date.parse(delivery.attempts.at(-1).at));
    await hurryJobs(server);
    [delivery] = await deliveries();
  }

  expect(pauses[0]).toBeLessThan(10_000);
  const hours = pauses.reduce((sum, pause) => sum + pause) / 3_600_000;
  expect(hours).toBeGreaterThan(64);
  expect(hours).toBeLessThan(80);
  const [{ status, attempts }] = await deliveries();
  expect([status, attempts.length]).toEqual(['failed', 12]);
  expect(attempts[0]).toMatchObject({ status: 500, answer: `No\uFFFD${'x'.repeat(2045)}` });
  expect(new Set(receiver.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
});

test('a refused connection is retried by itself', async () => {
  const port = await freePort();
  const { deliveries } = await register(`http://127.0.0.1:${port}/`);
  await addCustomer();
  receivers.push(await startReceiver(undefined, port));
  await expect.poll(deliveries, { timeout: 30_000 }).toMatchObject([
    {
      status: 'delivered',
      attempts: [{ error: 'The connection was refused.' }, { status: 204 }],
    },
  ]);
});

test('a name that does not resolve is retried', async () => {
  // No label may be this long, so the lookup fails without asking any name server.
  const { deliveries } = await register(`http://${'a'.repeat(64)}.invalid/`);
  await addCustomer();
  await hurryJobs(server);
  const failed = { error: expect.stringContaining('host name') };
  expect(await deliveries()).toMatchObject([{ status: 'pending', attempts: [failed, failed] }]);
});

test('a redirect is a failure, and is not followed', async () => {
  const { receiver, deliveries } = await listen((response) =>
    response.writeHead(307, { Location: '/elsewhere' }).end(),
  );
  await addCustomer();
  expect(await deliveries()).toMatchObject([{ status: 'pending', attempts: [{ status: 307 }] }]);
  expect(receiver.requests.map(({ path }) => path)).toEqual(['/hook']);
});

test('a 410 turns the endpoint off, until staff turn it on and resend', async () => {
  const { receiver, path, deliveries } = await listen(answering(410));
  await addCustomer();
  await addCustomer();
  const disabled = { is_active: false, disabled_reason: 'The receiver answered 410 Gone.' };
  expect(await api.data(`GET ${path}`)).toMatchObject(disabled);
  const [missed, failed, ...others] = await deliveries();
  expect([missed.outcome, failed.status, others]).toEqual(['missed', 'failed', []]);
  expect(receiver.requests).toHaveLength(1);

  const resend = `POST ${path}/deliveries/${failed.id}/resend`;
  expect(await api.outcome(resend)).toBe('409 CONFLICT');
  receiver.behave = answering(200);
  expect(await api.data(`PATCH ${path}`, { is_active: true })).not.toHaveProperty(
    'disabled_reason',
  );
  await api.data(resend);
  await jobsDone(server);
  const { message_id, body } = failed;
  expect((await deliveries())[0]).toMatchObject({ status: 'delivered', message_id, body });
});

test('after a rotation both secrets verify, until the overlap ends', async () => {
  const { receiver, path, secret: old } = await listen();
  const { secret, webhook } = await api.data(`PATCH ${path}`, { rotate_secret: true });
  expect(Date.parse(webhook.previous_secret_expires_at) - Date.now()).toBeGreaterThan(86_000_000);
  await api.data(`POST ${path}/test`);
  await jobsDone(server);
  await server.sql('UPDATE webhook_endpoints SET previous_secret_expires_at = now()');
  await addCustomer();

  const [during, after] = receiver.requests as [Received, Received];
  expect(verify(old, during)).toMatchObject({ type: 'webhook.test' });
  expect(verify(secret, during)).toMatchObject({ type: 'webhook.test' });
  expect(verify(secret, after)).toMatchObject({ data: { metadata: { name: 'Glöbex "✓"' } } });
  expect(() => verify(old, after)).toThrow();
});

test('a secret of your own is taken as it is written, or as plain text', async () => {
  const written = `whsec_${Buffer.alloc(24, 7).toString('base64')}`;
  const first = await listen(undefined, { secret: written });
  const second = await listen(undefined, { secret: 'plain text of some length' });
  await addCustomer();
  expect(verify(written, first.receiver.requests[0]!)).toHaveProperty('type');
  const { body, headers } = second.receiver.requests[0]!;
  const raw = new Webhook('plain text of some length', { format: 'raw' });
  expect(raw.verify(body, headers)).toHaveProperty('type');

  for (const fields of [{ secret: 'short' }, { secret: written, rotate_secret: true }])
    expect(await api.faultyFields(`PATCH ${first.path}`, fields)).toEqual(['secret']);
});

test.each([
  ['url', 'ftp://example.com'],
  ['url', 'example.com'],
  ['url', 'https://'],
  ['event_types', ['created']],
])('%s may not be %j', async (field, value) => {
  const body = { name: 'CRM', url: 'https://example.com', is_active: false, [field]: value };
  expect(await api.faultyFields('POST /webhooks', body)).toEqual([field]);
});

test('exactly twelve endpoints can be active', async () => {
  const { receiver } = await listen();
  const body = { name: 'CRM', url: receiver.url, event_types: ['customer.*'] };
  const outcomes = await Promise.all(times(15, () => api.outcome('POST /webhooks', body)));
  expect(outcomes.filter((outcome) => outcome === '201')).toHaveLength(11);
});

test('a receiver that never answers holds up nobody else', async () => {
  const slow = await listen(() => {});
  const quick = await listen();
  await Promise.all(times(70, (index) => api.data('POST /customers', { name: `C${index}` })));
  await expect.poll(() => quick.receiver.requests.length, { timeout: 60_000 }).toBe(70);
  // Had the others waited for it to time out, more than the first few would have been tried.
  expect(slow.receiver.requests.length).toBeLessThanOrEqual(6);
});
