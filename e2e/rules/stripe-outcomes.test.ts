// What each thing that happens in Stripe does to a license.
import { afterAll, describe, expect, test } from 'vitest';
import { inDays } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { mailTo } from '@/e2e/support/mail';
import { startShop } from '@/e2e/support/shop';

const shop = await startShop({}, startInProcess);
afterAll(shop.stop);
const { api, server, checkout, deliver } = shop;

const lifetime = await shop.sell();
const monthly = await shop.sell('month', { grace_period_days: 3 });
const team = await shop.sell('month', { max_activations: 5 });

async function subscribe() {
  const sale = checkout([[monthly.price, 1]]).complete();
  const { license } = await deliver(sale);
  return { sale, license, path: `/licenses/${license.id}` };
}

const keyOf = async ({ id }: { id: string }) =>
  (await api.data(`GET /licenses/${id}/key`)).license_key;

describe('a checkout', () => {
  test('makes a customer, an order and a license with its seats, and mails the key', async () => {
    const sale = checkout([[lifetime.price, 3]]).complete();
    const { licenses, order } = await deliver(sale);
    expect(licenses).toMatchObject([
      { status: 'active', policy_id: lifetime.policy.id, seat_limit: 3, customer_name: 'Globex' },
    ]);
    expect(licenses[0]).not.toHaveProperty('expires_at');
    expect(order).toMatchObject({ status: 'fulfilled', customer_id: licenses[0].customer_id });

    const key = await keyOf(licenses[0]);
    expect(await mailTo(server, sale.email)).toMatchObject([
      { subject: 'Your Atlas license key', text: expect.stringContaining(key) },
    ]);
    expect((await api.app(key)('validate', { fingerprint: 'laptop' })).outcome).toBe('200');
  });

  test.each([
    ['once', lifetime],
    ['monthly', monthly],
  ])('paid %s by bank debit gives a license only when the money comes', async (_how, { price }) => {
    const sale = checkout([[price, 1]]).complete({ delayed: true });
    expect(await deliver(sale)).toMatchObject({ licenses: [], order: { status: 'pending' } });
    expect(await mailTo(server, sale.email)).toEqual([]);
    expect(await deliver(sale.settle('succeeded'))).toMatchObject({
      licenses: [{ status: 'active' }],
      orders: [{ status: 'fulfilled' }],
    });
  });

  test('whose bank debit fails gives none', async () => {
    const sale = checkout([[lifetime.price, 1]]).complete({ delayed: true });
    await deliver(sale);
    const failed = { licenses: [], order: { status: 'canceled' } };
    expect(await deliver(sale.settle('failed'))).toMatchObject(failed);
  });

  test('with a free trial gives a license to the end of the trial', async () => {
    const sale = checkout([[monthly.price, 1]], { trialDays: 14 }).complete();
    expect(await deliver(sale)).toMatchObject({
      licenses: [{ expires_at: sale.periodEnd }],
      subscription: { status: 'trialing' },
    });
    expect((await deliver(sale.renew())).license.expires_at).toBe(sale.periodEnd);
  });

  test('of several products gives a license for each', async () => {
    const extra = async (name: string, policy = {}) =>
      shop.sell(undefined, {
        product_id: (await api.data('POST /products', { name })).id,
        ...policy,
      });
    const [maps, pass] = [
      await extra('Maps'),
      await extra('Pass', { license_type: 'time_limited', duration_days: 10 }),
    ];
    for (const { price } of [lifetime, monthly]) {
      const { licenses } = await deliver(
        checkout([
          [price, 1],
          [maps.price, 2],
          [pass.price, 1],
        ]).complete(),
      );
      const summary = licenses.map((made) => [
        made.product_name,
        made.seat_limit,
        made.expires_at?.slice(0, 10),
      ]);
      expect(summary.sort()).toEqual([
        ['Atlas', 1, price.recurring ? inDays(30).slice(0, 10) : undefined],
        ['Maps', 2, undefined],
        ['Pass', 1, inDays(10).slice(0, 10)],
      ]);
    }
  });

  test("joins the customer of the same address, without showing that one's name", async () => {
    const customer = await api.data('POST /customers', {
      name: 'Known',
      email: 'It_1@example.com',
    });
    const buy = (email: string) =>
      deliver(checkout([[lifetime.price, 1]]).complete({ email, name: `A\r\n${'b'.repeat(300)}` }));
    const { license } = await buy('it_1@EXAMPLE.com');
    expect(license).toMatchObject({
      customer_id: customer.id,
      customer_name: `A ${'b'.repeat(253)}`,
    });
    expect((await buy('it__@example.com')).license.customer_id).not.toBe(customer.id);
  });
});

describe('a subscription', () => {
  test('is extended by a paid invoice, and not by a new period alone', async () => {
    const { sale, license } = await subscribe();
    expect(license.expires_at).toBe(sale.periodEnd);
    expect((await deliver(sale.renew('pending'))).license.expires_at).toBe(license.expires_at);
    expect((await deliver(sale.collect())).license.expires_at).toBe(sale.periodEnd);
    expect((await deliver(sale.renew().renew())).license.expires_at).toBe(sale.periodEnd);
  });

  test('never moves an expiry backwards, and keeps a seat that staff gave', async () => {
    const { sale, path } = await subscribe();
    const gift = { expires_at: inDays(400), max_activations: 2 };
    await api.data(`PATCH ${path}`, gift);
    expect((await deliver(sale.renew())).license).toMatchObject(gift);
  });

  test('whose payment fails is past due, and runs out through its grace period', async () => {
    const { sale, license, path } = await subscribe();
    expect(await deliver(sale.renew('failed'))).toMatchObject({
      license: { status: 'active', expires_at: license.expires_at },
      subscription: { status: 'past_due' },
    });
    await api.data(`PATCH ${path}`, { expires_at: inDays(-1) });
    expect((await deliver(sale.update({}))).license.status).toBe('grace_period');
    await api.data(`PATCH ${path}`, { expires_at: inDays(-4) });
    expect((await deliver(sale.update({ status: 'unpaid' }))).license.status).toBe('expired');
    expect(await deliver(sale.collect())).toMatchObject({
      license: { status: 'active', expires_at: sale.periodEnd },
      subscription: { status: 'active' },
    });
  });

  test('passes on a change of plan or quantity', async () => {
    const { sale, license } = await subscribe();
    const { id, expires_at } = license;
    for (const [plan, quantity, seat_limit] of [
      [monthly, 4, 4],
      [team, 2, 10],
      [monthly, 1, 1],
    ] as const)
      expect((await deliver(sale.changePlan(plan.price, quantity))).licenses).toMatchObject([
        { id, expires_at, policy_id: plan.policy.id, seat_limit },
      ]);
  });

  test('that is canceled runs to the end of what was paid', async () => {
    const { sale, license } = await subscribe();
    const running = { status: 'active', expires_at: license.expires_at };
    expect(await deliver(sale.update({ cancel_at: sale.item.current_period_end }))).toMatchObject({
      license: running,
      subscription: { status: 'active', cancel_at_period_end: true },
    });
    expect(await deliver(sale.cancel())).toMatchObject({
      license: running,
      subscription: { status: 'canceled', canceled_at: expect.any(String) },
    });
  });

  test('goes on when an earlier month or an upgrade is refunded', async () => {
    const { sale } = await subscribe();
    sale.renew().refund({ charge: sale.charges[0] });
    sale.changePlan(team.price, 1, { invoiceNow: true }).refund();
    expect((await deliver(sale)).license.status).toBe('active');
    expect((await deliver(sale.refund({ charge: sale.charges[1] }))).license.status).toBe(
      'revoked',
    );
  });

  test('extends a license that was linked to it by hand, and issues no other', async () => {
    const sale = checkout([[monthly.price, 1]]).complete();
    const { id } = await api.data(`POST /products/${shop.product.id}/subscriptions`, {
      ...{ external_system: 'stripe', external_id: sale.subscription!.id, status: 'active' },
      ...{ current_period_start: inDays(-30), current_period_end: inDays(1) },
    });
    await api.issueUnder(monthly.policy, { subscription_id: id, expires_at: inDays(1) });
    await deliver(sale);
    const licenses = await api.data(`GET /licenses?subscription_id=${id}`);
    expect(licenses).toMatchObject([{ expires_at: sale.periodEnd }]);
  });
});

describe('what is bought once, together with a subscription,', async () => {
  const { id: product_id } = await api.data('POST /products', { name: 'Globe' });
  const globe = await shop.sell(undefined, { product_id, require_payment: true });
  const buy = () =>
    checkout([
      [monthly.price, 1],
      [globe.price, 1],
    ]).complete();
  const verdictsAfter = async (sale: ReturnType<typeof buy>) =>
    (await deliver(sale)).licenses.map(({ verdict }) => verdict.reason ?? verdict.status);

  test('outlasts its failed payment, its refund and its end', async () => {
    const sale = buy();
    expect(await verdictsAfter(sale.renew('failed'))).toEqual(['active', 'active']);
    expect(await verdictsAfter(sale.collect().refund().cancel())).toEqual(['revoked', 'active']);
  });

  test('ends with the refund of its own invoice, however late', async () => {
    const sale = buy();
    await deliver(sale.renew());
    const refunded = sale.refund({ charge: sale.charges[0] });
    expect(await verdictsAfter(refunded)).toEqual(['active', 'revoked']);
  });
});

describe.each([
  ['a single payment', lifetime],
  ['a subscription', monthly],
])('for %s', (_kind, { price }) => {
  async function buy() {
    const sale = checkout([[price, 1]]).complete();
    const { license } = await deliver(sale);
    const statusAfter = async (changed: typeof sale) => (await deliver(changed)).license.status;
    return { sale, license, statusAfter, path: `/licenses/${license.id}` };
  }

  test('a partial refund changes nothing, and a full one ends the license', async () => {
    const { sale, license } = await buy();
    expect((await deliver(sale.refund({ amount: 900 }))).license).toEqual(license);
    const ended = { license: { status: 'revoked' }, order: { status: 'refunded' } };
    expect(await deliver(sale.refund({ amount: 1000 }))).toMatchObject(ended);
  });

  test('a refund that is under way suspends the license, since it can fail', async () => {
    const { sale, statusAfter } = await buy();
    expect(await statusAfter(sale.refund({ status: 'pending' }))).toBe('suspended');
    expect(await statusAfter(sale.endRefund('failed'))).toBe('active');
    expect(await statusAfter(sale.refund({ status: 'pending' }).endRefund('succeeded'))).toBe(
      'revoked',
    );
  });

  test.each([
    ['won', 'active'],
    ['warning_closed', 'active'],
    ['lost', 'revoked'],
    ['a_status_of_the_future', 'suspended'],
  ])('a dispute suspends the license, and when %s leaves it %s', async (outcome, status) => {
    const { sale, license, statusAfter } = await buy();
    await deliver(sale.dispute());
    const answer = await api.app(await keyOf(license))('validate', { fingerprint: 'laptop' });
    expect(answer.outcome).toBe('403 LICENSE_INACTIVE suspended');
    expect(await statusAfter(sale.closeDispute(outcome))).toBe(status);
  });

  test.each(['before', 'during'])('a suspension by staff %s a won dispute stays', async (when) => {
    const { sale, path } = await buy();
    if (when === 'during') await deliver(sale.dispute());
    await api.data(`POST ${path}/suspend`);
    if (when === 'before') await deliver(sale.dispute());
    const { license } = await deliver(sale.closeDispute('won'));
    expect(license).toMatchObject({ status: 'suspended', suspended_by: ['staff'] });
    expect((await api.data(`POST ${path}/reinstate`)).status).toBe('active');
  });

  test("staff lift their own suspension first, and can then overrule Stripe's", async () => {
    const { sale, path, statusAfter } = await buy();
    await api.data(`POST ${path}/suspend`);
    await deliver(sale.dispute());
    const reinstate = () => api.data(`POST ${path}/reinstate`);
    expect(await reinstate()).toMatchObject({ status: 'suspended', suspended_by: ['stripe'] });
    expect(await reinstate()).toMatchObject({ status: 'active', suspended_by: [] });
    expect(await statusAfter(sale.closeDispute('under_review'))).toBe('active');
  });
});
