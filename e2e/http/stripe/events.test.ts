// How events come in, and what becomes of those that cannot be handled.
import { afterAll, describe, expect, test } from 'vitest';
import { hurryJobs, jobsDone, runJob } from '@/e2e/support/jobs';
import { addVendor } from '@/e2e/support/second-vendor';
import { CONNECTION, sendEvent, startShop } from '@/e2e/support/shop';
import { addPrice, now } from '@/e2e/support/stripe/books';

const shop = await startShop();
afterAll(shop.stop);
const { api, server, stripe, settings, checkout, deliver, stateOf } = shop;
const [lifetime, monthly] = [await shop.sell(), await shop.sell('month')];

const eventsIn = (status: string) => api.data(`GET /stripe/events?status=${status}`);

describe('the webhook', () => {
  const [event] = checkout([[lifetime.price, 1]]).complete().events as [any];

  test.each([
    ['another secret', { secret: 'whsec_another' }],
    ['the same JSON in other bytes', { payload: JSON.stringify(event) }],
    ['six minutes ago', { timestamp: now() - 360 }],
  ])('refuses a signature of %s', async (_what, signing) => {
    const { outcome } = await sendEvent(api, settings.webhook_url, event, signing);
    expect(outcome).toBe('400 INVALID_REQUEST');
    expect(await api.data('GET /stripe/events')).toEqual([]);
  });

  test('refuses no signature, a huge body and an unknown vendor', async () => {
    const route = `POST ~${new URL(settings.webhook_url).pathname}`;
    expect(await api.outcome(route, event)).toBe('400 INVALID_REQUEST');
    expect(await api.outcome(route, 'x'.repeat(2 ** 20 + 1))).toBe('413 PAYLOAD_TOO_LARGE');
    expect(await api.outcome('POST /stripe/webhook/%00', event)).toBe('404 NOT_FOUND');
  });

  test('accepts and ignores other types', async () => {
    await shop.send({ ...event, type: 'payout.paid' });
    expect(await api.data('GET /stripe/events')).toEqual([]);
  });

  test("believes Stripe's API, not the event", async () => {
    const sale = checkout([[lifetime.price, 1]]).complete({ delayed: true });
    Object.assign(sale.events[0]!.data.object, { payment_status: 'paid' });
    expect((await deliver(sale)).licenses).toEqual([]);
  });

  test('keeps vendors apart: each has its own secret, prices and licenses', async () => {
    const rival = api.as(await addVendor(server, 'Rival'));
    const secret = 'whsec_of_the_rival';
    const theirs = await rival.data('PATCH /stripe', { ...CONNECTION, webhook_secret: secret });
    expect((await sendEvent(api, theirs.webhook_url, event)).status).toBe(400);
    await sendEvent(api, theirs.webhook_url, event, { secret });
    await jobsDone(server);
    expect(await rival.data('GET /stripe/events')).toMatchObject([{ status: 'needs_attention' }]);
    expect(await server.sql('TABLE licenses')).toEqual([]);
    await rival.data('DELETE /stripe');
    expect((await sendEvent(api, theirs.webhook_url, event, { secret })).status).toBe(404);
  });
});

test('an event that fails is visible, and is retried', async () => {
  const sale = checkout([[lifetime.price, 1]]).complete();
  stripe.faults.down = true;
  await deliver(sale);
  expect(await eventsIn('retrying')).toMatchObject([{ message: 'Stripe: Unavailable' }]);
  stripe.faults.down = false;
  await hurryJobs(server);
  expect(await eventsIn('retrying')).toEqual([]);
  expect((await stateOf(sale)).licenses).toHaveLength(1);
});

test('an event that keeps failing needs attention, and staff can retry it', async () => {
  const sale = checkout([[lifetime.price, 1]]).complete();
  stripe.faults.down = true;
  await deliver(sale);
  while ((await eventsIn('retrying')).length > 0) await hurryJobs(server);
  const [stuck] = await eventsIn('needs_attention');
  expect(stuck).toMatchObject({ attempts: 21, message: 'Stripe: Unavailable' });
  stripe.faults.down = false;
  await api.data(`POST /stripe/events/${stuck.id}/retry`);
  expect((await deliver(sale)).licenses).toHaveLength(1);
});

test('an unmapped price needs attention once, and mapping it issues the license', async () => {
  const price = addPrice(stripe.books, 'month');
  const sale = checkout([[price, 2]]).complete();
  expect((await deliver(sale)).licenses).toEqual([]);
  expect(await eventsIn('needs_attention')).toMatchObject([
    { message: `The price ${price.id} is not mapped to a policy.` },
  ]);
  expect((await api.data('GET /stripe')).events_needing_attention).toBe(1);

  await api.data('POST /stripe/prices', { price: price.id, policy_id: monthly.policy.id });
  expect((await deliver(sale)).licenses).toMatchObject([{ seat_limit: 2 }]);
  expect(await eventsIn('needs_attention')).toEqual([]);
});

test('a price that is mapped to no policy is passed over', async () => {
  const fee = addPrice(stripe.books);
  await api.data('POST /stripe/prices', { price: fee.id });
  const { licenses } = await deliver(
    checkout([
      [fee, 1],
      [lifetime.price, 1],
    ]).complete(),
  );
  expect([licenses.length, await eventsIn('needs_attention')]).toEqual([1, []]);
});

test('a refund ends a license even after its price was unmapped', async () => {
  const { price } = await shop.sell();
  const sale = checkout([[price, 1]]).complete();
  await deliver(sale);
  await api.data(`DELETE /stripe/prices/${(await api.data('GET /stripe/prices'))[0].id}`);
  expect(await deliver(sale.refund())).toMatchObject({
    license: { status: 'revoked' },
    order: { status: 'refunded' },
  });
});

test('two policies of one product in a purchase need attention, which can be dismissed', async () => {
  const sale = checkout([
    [lifetime.price, 1],
    [(await shop.sell()).price, 1],
  ]).complete();
  expect((await deliver(sale)).licenses).toHaveLength(1);
  const [{ id, message }] = await eventsIn('needs_attention');
  expect(message).toContain('Issue it by hand.');
  expect((await api.data(`POST /stripe/events/${id}/dismiss`)).status).toBe('dismissed');
});

test('reconciling repairs what was never delivered, also after an outage of its own', async () => {
  const [renewed, refunded] = [monthly, lifetime].map(({ price }) =>
    checkout([[price, 1]]).complete(),
  );
  await deliver(renewed!);
  await deliver(refunded!);
  renewed!.renew();
  refunded!.refund();
  const unheard = checkout([[lifetime.price, 1]]).complete();
  const earlier = checkout([[lifetime.price, 1]]).complete();
  earlier.events[0]!.created -= 600;

  stripe.faults.down = true;
  await runJob(server, 'reconcile_stripe');
  expect((await api.data('GET /stripe')).reconcile_error).toBe('Stripe: Unavailable');
  stripe.faults.down = false;
  await runJob(server, 'reconcile_stripe', 2);
  expect(await api.data('GET /stripe')).not.toHaveProperty('reconcile_error');
  expect((await stateOf(renewed!)).license.expires_at).toBe(renewed!.periodEnd);
  expect((await stateOf(refunded!)).license.status).toBe('revoked');
  expect((await stateOf(unheard)).licenses).toHaveLength(1);
  expect((await stateOf(earlier)).licenses, 'sold before Stripe was connected').toEqual([]);
});

describe('settings', () => {
  test('keep the secrets encrypted, and never show them', async () => {
    const tables = ['stripe_accounts', 'events', 'idempotency_keys'];
    const stored = await Promise.all(tables.map((table) => server.sql(`TABLE ${table}`)));
    const everything = JSON.stringify([stored, await api.data('GET /stripe'), server.output()]);
    for (const secret of Object.values(CONNECTION)) expect(everything).not.toContain(secret);
  });

  test.each([
    ['secret_key', 'pk_test_publishable'],
    ['secret_key', 'sk_test_unknown00'],
    ['webhook_secret', 'sk_test_misplaced'],
    ['billing_login_url', 'javascript:alert(1)'],
  ])('refuse the %s %s', async (field, value) => {
    expect(await api.faultyFields('PATCH /stripe', { [field]: value })).toEqual([field]);
  });

  const metered = addPrice(stripe.books, 'month', { recurring: { usage_type: 'metered' } });
  const archived = addPrice(stripe.books, 'month', { active: false });

  test.each([
    ['an unknown price', 'price', { price: 'price_unknown' }],
    ['a metered price', 'price', { price: metered.id }],
    ['an archived price in the store', 'in_store', { price: archived.id }],
    ['a recurring price for good', 'policy_id', { policy_id: lifetime.policy.id }],
    ['an endless subscription paid once', 'policy_id', { price: lifetime.price.id }],
    [
      'a trial of one payment',
      'trial_days',
      { price: lifetime.price.id, policy_id: null, trial_days: 7 },
    ],
  ])('refuse to map %s', async (_what, field, fields) => {
    const body = { price: monthly.price.id, policy_id: monthly.policy.id, ...fields };
    expect(await api.faultyFields('POST /stripe/prices', body)).toEqual([field]);
  });
});
