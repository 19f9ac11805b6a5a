import { describe, expect, test, vi } from 'vitest';
import * as timers from '@/sdk/src/platform/timers';
import { missDeadlinesOf } from '@/sdk/test/test-timers';
import { DAY, HOUR, startRigs } from '../support/client-rig';
import { drop, hang, loseAnswer, reply, rewrite } from '../support/fault-proxy';

const rig = await startRigs();
const force = { force: true };
const errorBody = (code) => ({ error: { code, message: `It says ${code}.`, detail: 'More.' } });

/** Changes the request on its way, so that the server signs an honest answer to another question. */
const asking = (change) => (forward, request) => forward({ ...request, ...change(request) });
const withFields = (fields) =>
  asking(({ body }) => ({ body: JSON.stringify({ ...JSON.parse(body), ...fields }) }));

describe('an answer is not believed', () => {
  test.each([
    ['when it is edited', rewrite((text) => text.replace('"reports"', '"premium"'))],
    ['without its signature', rewrite((text) => JSON.stringify({ data: JSON.parse(text).data }))],
    ['for another nonce', withFields({ nonce: 'an-earlier-nonce-0123' })],
    ['for another device', withFields({ fingerprint: 'laptop' })],
    [
      'for another operation',
      asking(({ path }) => ({ path: path.replace('validate', 'activate') })),
    ],
  ])('%s', async (_, tamper) => {
    const { app, proxy, store } = await rig();
    proxy.always(tamper);
    expect(await app().validate()).toMatchObject({ status: 'invalid', code: 'INVALID_SIGNATURE' });
    expect([proxy.requests.length, store.size]).toEqual([1, 0]);
  });

  test('for another key, or for another product', async () => {
    const { app, proxy, sale, options } = await rig();
    const authorization = `License ${(await sale.issue()).license_key}`;
    proxy.next(asking(({ headers }) => ({ headers: { ...headers, authorization } })));
    expect((await app().validate()).message).toMatch(/another license key/);
    proxy.next(withFields({ product: options.product }));
    expect((await app({ product: 'costlier' }).validate()).message).toMatch(/another product/);
  });

  test.each([{ amount: 1 }, { feature_code: 'reports' }, { event_id: 'earlier' }])(
    'for a use that was changed to %o',
    async (changed) => {
      const { app, proxy } = await rig();
      const license = app();
      await license.activate();
      proxy.next(withFields(changed));
      expect((await license.consume('export', { amount: 50 })).code).toBe('INVALID_SIGNATURE');
      expect((await license.consume('export', { amount: 50, eventId: ' a ' })).valid).toBe(true);
    },
  );

  test('when it is replayed after a suspension', async () => {
    const { app, proxy, sale } = await rig();
    let recorded;
    proxy.always(async (forward) => (recorded ??= await forward()));
    expect((await app().validate()).valid).toBe(true);
    await sale.suspend();
    expect((await app({ store: new Map() }).validate()).code).toBe('INVALID_SIGNATURE');
  });

  test("under another vendor's key", async () => {
    const { app } = await rig();
    const publicKey = 'O2onvM62pC1io6jQKm8Nc2UyFXcd4kOmOsBIoYtZ2ik=';
    expect((await app({ publicKey }).validate()).code).toBe('INVALID_SIGNATURE');
  });
});

test.each([
  ['an unsigned refusal', reply(403, errorBody('LICENSE_INACTIVE')), 'LICENSE_INACTIVE'],
  ['an unknown key', reply(401, errorBody('LICENSE_NOT_FOUND')), 'LICENSE_NOT_FOUND'],
  ['a bad signature', rewrite((text) => text.replace('"eu"', '"us"')), 'INVALID_SIGNATURE'],
  ["a hotel's sign-in page", reply(200, '<html>Welcome</html>'), 'UNREACHABLE'],
])('%s neither ends the offline grace nor extends it', async (_, fault, code) => {
  const { app, proxy, clock } = await rig();
  const license = app();
  await license.validate();
  proxy.always(fault);
  clock.ahead = HOUR;
  expect(await license.validate()).toMatchObject({ valid: true, source: 'grace', error: { code } });
  clock.ahead = 4 * DAY;
  expect(await license.validate()).toMatchObject({ valid: false, error: { code } });
});

describe('retries', () => {
  test('share one idempotency key, each with a nonce of its own', async () => {
    const { app, proxy, sale } = await rig();
    proxy.next(drop, reply(503), reply(408), loseAnswer, reply(429));
    expect((await app({ retries: 5 }).activate()).valid).toBe(true);
    const distinct = (pick) => new Set(proxy.requests.map(pick)).size;
    expect(distinct(({ headers }) => headers['idempotency-key'])).toBe(1);
    expect(distinct(({ body }) => JSON.parse(body).nonce)).toBe(6);
    expect(await sale.devices()).toHaveLength(1);
  });

  test('follow a timeout', async () => {
    const { app, proxy } = await rig();
    proxy.always(hang);
    missDeadlinesOf(700);
    const send = vi.fn(fetch);
    expect((await app({ timeoutMs: 700, fetch: send }).validate()).code).toBe('UNREACHABLE');
    expect(send.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([true, true, true]);
  });

  test('end after two, and keep the last request id', async () => {
    const { app, proxy } = await rig();
    proxy.always(reply(500, errorBody('INTERNAL'), { 'x-request-id': 'req_1' }));
    expect(await app().validate()).toMatchObject({
      code: 'UNREACHABLE',
      error: { requestId: 'req_1', httpStatus: 500 },
    });
    expect(proxy.requests).toHaveLength(3);
  });

  test.each([400, 401, 403, 404, 409, 422])(
    'do not follow a %i, whose unknown code is kept',
    async (status) => {
      const { app, proxy } = await rig();
      proxy.always(reply(status, errorBody('FROM_THE_FUTURE')));
      expect((await app().validate()).error).toMatchObject({
        code: 'FROM_THE_FUTURE',
        detail: 'More.',
      });
      expect(proxy.requests).toHaveLength(1);
    },
  );

  test('wait for a short Retry-After, and give up on a long one', async () => {
    const { app, proxy } = await rig();
    const license = app();
    proxy.next(reply(429, '', { 'retry-after': '1' }));
    using sleep = vi.spyOn(timers, 'sleep').mockResolvedValue();
    expect((await license.validate()).valid).toBe(true);
    expect(sleep.mock.calls).toEqual([[expect.toSatisfy((ms) => ms >= 1000 && ms <= 1001)]]);

    proxy.next(reply(429, '', { 'retry-after': '600' }));
    expect(await license.validate(force)).toMatchObject({
      valid: true,
      error: { httpStatus: 429 },
    });
    expect(proxy.requests).toHaveLength(3);
  });
});

test('a supplied fetch carries the request, and unknown fields are ignored', async () => {
  const { app, proxy } = await rig();
  proxy.always(rewrite((text) => JSON.stringify({ ...JSON.parse(text), later: [1] }, null, 2)));
  const supplied = vi.fn((url, init) =>
    fetch(url.replace('https://licenses.example.com', proxy.url), init),
  );
  const license = app({ baseUrl: 'https://licenses.example.com/', fetch: supplied });
  expect((await license.validate()).valid).toBe(true);
  expect(supplied).toHaveBeenCalledOnce();
});
