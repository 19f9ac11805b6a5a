import { afterAll, expect, test } from 'vitest';
import { times } from '@/e2e/support/api';
import { jobsDone } from '@/e2e/support/jobs';
import { mailTo } from '@/e2e/support/mail';
import { startShop } from '@/e2e/support/shop';
import { newId } from '@/e2e/support/stripe/books';
import type { Sale } from '@/e2e/support/stripe/sale';

const shop = await startShop({ env: { LICET_LOG_LEVEL: 'warn' } });
afterAll(shop.stop);
const { api, server, checkout, deliver, send, stateOf } = shop;
const [solo, team] = [await shop.sell('month'), await shop.sell('month', { max_activations: 5 })];

function ordersOf(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first) =>
    ordersOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest]),
  );
}

/**
 * Tells the story once for each order of its events. Stripe goes only as far as the next event
 * needs, so Licet meets every stage on the way. Each event is delivered twice at once.
 */
async function inEveryOrder(eventCount: number, skipped: number, story: ((sale: Sale) => Sale)[]) {
  const runs = ordersOf(times(eventCount, (index) => skipped + index)).map((order) => ({
    order,
    sale: checkout([[solo.price, 1]]),
    steps: [...story],
  }));
  for (let round = 0; round < eventCount; round++) {
    const deliveries = runs.flatMap(({ order, sale, steps }) => {
      while (!sale.events[order[round]!]) steps.shift()!(sale);
      return times(2, () => send(sale.events[order[round]!]!));
    });
    await Promise.all(deliveries);
    await jobsDone(server);
  }
  return runs.map(({ sale }) => sale);
}

const count = async (rows: string, values?: unknown[]) =>
  Number((await server.sql(`SELECT count(*) FROM ${rows}`, values))[0].count);

test('all 120 orders of a purchase, a renewal and an upgrade end in one license in one state', async () => {
  const sales = await inEveryOrder(5, 0, [
    (sale) => sale.complete(),
    (sale) => sale.renew(),
    (sale) => sale.changePlan(team.price, 2),
  ]);
  for (const sale of sales)
    expect(await stateOf(sale)).toMatchObject({
      orders: [{ status: 'fulfilled' }],
      licenses: [
        { status: 'active', expires_at: sale.periodEnd, policy_id: team.policy.id, seat_limit: 10 },
      ],
      subscription: { status: 'active', current_period_end: sale.periodEnd },
    });
  for (const table of ['customers', 'orders', 'subscriptions', 'licenses'])
    expect(await count(table), table).toBe(120);
  expect(await count("stripe_events WHERE status = 'handled' AND attempts = 1")).toBe(600);
  expect(await mailTo(server, sales.at(-1)!.email)).toHaveLength(1);
}, 300_000);

test('all 24 orders of a purchase, a dispute that is lost and a cancellation end revoked', async () => {
  const sales = await inEveryOrder(4, 2, [
    (sale) => sale.complete(),
    (sale) => sale.dispute(),
    (sale) => sale.closeDispute('lost'),
    (sale) => sale.cancel(),
  ]);
  for (const sale of sales)
    expect(await stateOf(sale)).toMatchObject({
      orders: [{ status: 'refunded' }],
      licenses: [{ status: 'revoked' }],
      subscription: { status: 'canceled' },
    });
});

/** The sale's events again, all at once and under new ids, so that none is known as a repetition. */
async function replay(sale: Sale) {
  await Promise.all(sale.events.map((event) => send({ ...event, id: newId('evt') })));
  return deliver(sale, []);
}

test('all the events of a purchase at once make one license and one mail', async () => {
  const sale = checkout([[solo.price, 1]])
    .complete()
    .renew()
    .renew();
  expect((await replay(sale)).licenses).toMatchObject([{ expires_at: sale.periodEnd }]);
  expect(await mailTo(server, sale.email)).toHaveLength(1);
  const before = await count('events');
  await replay(sale);
  expect(await count('events')).toBe(before);
});

test('no replay or later payment revives a license that was revoked or deleted', async () => {
  const [refunded, revoked, deleted] = times(3, () => checkout([[solo.price, 1]]).complete()) as [
    Sale,
    Sale,
    Sale,
  ];
  await deliver(refunded);
  await deliver(refunded.refund());
  await api.data(`POST /licenses/${(await deliver(revoked)).license.id}/revoke`);
  await api.data(`DELETE /licenses/${(await deliver(deleted)).license.id}`);

  for (const sale of [refunded, revoked, deleted]) {
    const { licenses } = await replay(sale.renew().dispute().closeDispute('won'));
    expect(licenses).toMatchObject(sale === deleted ? [] : [{ status: 'revoked' }]);
    const flagged = "stripe_events WHERE purchase = $1 AND message LIKE '%Cancel it in Stripe.'";
    expect(await count(flagged, [sale.subscription!.id])).toBe(1);
  }
});

test('a slow reading of Stripe does not undo a later one', async () => {
  const sale = checkout([[solo.price, 1]]).complete();
  await deliver(sale);
  const seats = async () => (await stateOf(sale)).license.seat_limit;
  await new Promise<void>((overtaken) => {
    shop.stripe.faults.beforeAnswer = async () => {
      shop.stripe.faults.beforeAnswer = undefined;
      await send(sale.changePlan(solo.price, 9).events.at(-1)!);
      await expect.poll(seats, { timeout: 10_000 }).toBe(9);
      overtaken();
    };
    void send(sale.changePlan(solo.price, 2).events.at(-1)!);
  });
  await jobsDone(server);
  expect(await seats()).toBe(9);
});
