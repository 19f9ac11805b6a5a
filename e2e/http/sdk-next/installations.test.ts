import { setTimeout as sleep } from 'node:timers/promises';
import { LicenseClient, LicetError } from '@licet/sdk';
import {
  assertLicense,
  LicenseError,
  limitOf,
  requireLicense,
  storedInstanceId,
} from '@licet/sdk/next';
import { fileStore } from '@licet/sdk/node';
import { describe, expect, test, vi } from 'vitest';
import { drop, hang } from '@/e2e/support/fault-proxy';
import * as compression from '@/sdk/src/next/compress';
import { missDeadlinesOf, stopClocks } from '@/sdk/test/test-timers';
import { DAY, MINUTE, travel, withServer } from './scene';

const setScene = withServer();
const [HOUR, PATIENCE_MS] = [60 * MINUTE, 1500];

describe('seats', () => {
  test('replicas on one store are one, even if they start together, and two stores are two', async () => {
    const { start, devices } = await setScene({ policy: { max_activations: 5 } });
    const [ours, theirs] = [new Map(), new Map()];
    const replicas = [ours, ours, ours, theirs].map((store) =>
      start({ instanceId: storedInstanceId(store) }),
    );
    expect(await Promise.all(replicas.map((visit) => visit.state()))).toEqual(
      Array(4).fill('open'),
    );
    expect(await devices()).toHaveLength(2);
  });

  test.each([
    ['no instance', () => ({})],
    ['a store', () => ({ store: new Map() })],
    ['an instance', () => ({ instanceId: 'site-1' })],
    ['a fingerprint', () => ({ fingerprint: 'desk-1' })],
  ])("a client with the middleware's options shares its seat, given %s", async (_, more) => {
    const { start, options, devices } = await setScene();
    const shared = { ...options, ...more() };
    const visit = start(shared);
    const { code } = await new LicenseClient(shared).validate();
    expect([code, await visit.state(), (await devices()).length]).toEqual(['VALID', 'open', 1]);
  });

  test('a client whose store cannot keep its id takes none, and says why', async () => {
    const { options, devices } = await setScene();
    const client = new LicenseClient({
      ...options,
      store: fileStore('a', { dir: '/dev/null/home' }),
    });
    client.on('storeError', () => {});
    expect(await client.validate()).toMatchObject({
      code: 'MISCONFIGURED',
      message: expect.stringMatching(/Make the store writable/),
    });
    expect(await devices()).toEqual([]);
  });

  test('one that lapsed under explicit binding is taken again', async () => {
    const { start, server, id } = await setScene({
      policy: { binding: 'explicit', require_heartbeat: true },
    });
    const visit = start();
    await visit();
    await server.sql(
      `UPDATE devices SET seat_expires_at = now() - interval '1 s' WHERE license_id = $1`,
      [id],
    );
    travel(HOUR);
    expect(await visit.state()).toBe('open');
  });

  test('one that staff have freed is not taken back by the first requireLicense', async () => {
    const { options, start, licet, id, devices } = await setScene();
    await start()();
    await licet.resetLicenseDevice({ id, device_id: (await devices())[0].id });
    expect((await requireLicense(options)).code).toBe('DEVICE_NOT_ACTIVATED');
    expect(await devices()).toMatchObject([{ status: 'reset' }]);
  });
});

describe('a key from a function', () => {
  test('is read once an interval, however many requests come', async () => {
    const { start, options } = await setScene();
    const licenseKey = vi.fn(async () => options.licenseKey);
    const visit = start({ licenseKey });
    for (const wait of [0, MINUTE, 5 * MINUTE]) {
      travel(wait);
      await Promise.all(Array.from({ length: 50 }, () => visit()));
    }
    expect(licenseKey).toHaveBeenCalledTimes(2);
  });

  test('that replaces a key of the same license keeps the seat', async () => {
    const { start, options, licet, id, devices } = await setScene();
    let key = options.licenseKey;
    const visit = start({ licenseKey: () => key });
    await visit();
    key = (await licet.replaceLicenseKey({ id })).license_key;
    travel(6 * MINUTE);
    expect(await visit.state()).toBe('open');
    await visit.settle();
    expect(await devices()).toMatchObject([{ status: 'active' }]);
  });

  test("is not served by the old key's cookie, nor by another function's license", async () => {
    const { start, options, proxy } = await setScene();
    let key = options.licenseKey;
    const visit = start({ licenseKey: () => key });
    const { cookie } = await visit();
    const codeFor = async (one) =>
      (await requireLicense({ ...options, licenseKey: () => one })).code;
    expect([await codeFor(key), await codeFor('WRONG')]).toEqual(['VALID', 'LICENSE_NOT_FOUND']);
    key = 'WRONG';
    proxy.always(drop);
    travel(6 * MINUTE);
    expect(await visit.state('/', { cookie })).toBe('UNREACHABLE');
  });

  test('cannot be made to be read for every request by a visitor', async () => {
    const { start, options } = await setScene();
    const licenseKey = vi.fn(() => options.licenseKey);
    const visit = start({ licenseKey });
    for (let note = 0; note < 40; note++)
      await visit('/', { cookie: `licet_${options.product}.changed=${note}` });
    expect(licenseKey).toHaveBeenCalledTimes(10);
  });
});

describe('requireLicense', () => {
  test('has a twin that throws, and both take a request of the Pages Router', async () => {
    const { options, start, proxy } = await setScene();
    const { cookie } = await start()();
    proxy.always(drop);
    const request = { headers: { cookie, accept: ['a', 'b'] } };
    expect((await assertLicense(options, request, { feature: 'export' })).source).toBe('cache');
    const error = await assertLicense(options, request, { feature: 'maps' }).catch((it) => it);
    expect([error instanceof LicenseError, error instanceof LicetError]).toEqual([true, true]);
    expect(error).toMatchObject({ code: 'FEATURE_NOT_LICENSED', verdict: { valid: false } });
  });

  test('waits for the config behind the middleware, or says that it is unknown', async () => {
    const [slow, down] = [await setScene(), await setScene()];
    const [toSlow, toDown] = [(await slow.start()()).handedOn, (await down.start()()).handedOn];
    missDeadlinesOf(PATIENCE_MS);
    slow.proxy.always((forward) => new Promise((done) => setTimeout(() => done(forward()), 100)));
    expect((await requireLicense(slow.options, toSlow)).config).toEqual({ region: 'eu' });
    down.proxy.always(hang);
    missDeadlinesOf(700);
    const verdict = await requireLicense({ ...down.options, timeoutMs: 700 }, toDown);
    expect(verdict).toMatchObject({ valid: true, configUnknown: true });
  });

  test("uses a later call's fetch and store", async () => {
    const { options, proxy } = await setScene();
    const broken = () => Promise.reject(new Error('no network'));
    expect((await requireLicense({ ...options, fetch: broken })).code).toBe('UNREACHABLE');
    expect((await requireLicense({ ...options, fetch })).code).toBe('VALID');
    const store = new Map();
    await requireLicense({ ...options, store });
    expect([store.size, proxy.requests.length]).toEqual([1, 1]);
  });

  test('gives the limits of the free tier or of the license', async () => {
    const { options, suspend } = await setScene({ policy: { config: { projects: '50' } } });
    const tiered = { ...options, freeTier: { limits: { projects: 3, users: 1 } } };
    const limits = async (app = tiered) => {
      const verdict = await requireLicense(app, null, { force: true });
      return ['projects', 'users', 'max_activations'].map((name) => limitOf(verdict, name));
    };
    expect(await limits()).toEqual([50, Infinity, 1]);
    await suspend();
    expect([await limits(), await limits(options)]).toEqual([
      [3, 1, Infinity],
      [0, 0, 0],
    ]);
  });
});

describe('the cookie', () => {
  test('of a license with 150 features carries a restart in an outage, within 4 KB', async () => {
    const { start, proxy, licet, product, id } = await setScene();
    const subjects =
      'invoice payroll audit inventory forecast calendar webhook ledger contact shipment ticket survey campaign contract expense';
    const verbs =
      'export import approve archive schedule share bulk_edit history templates analytics';
    const codes = subjects
      .split(' ')
      .flatMap((one) => verbs.split(' ').map((verb) => `${one}_${verb}`));
    await Promise.all(
      codes.map(async (code, index) => {
        const feature = await licet.createFeature({
          id: product.id,
          name: code,
          code,
          advanced: index % 3 === 0,
        });
        await licet.assignLicenseFeature({ id, feature_id: feature.id });
      }),
    );
    const { cookie, setCookie } = await start()();
    expect(setCookie!.length).toBeLessThan(3200);
    proxy.always(drop);
    travel(DAY);
    const visit = start({ protectedRoutes: codes.map((feature) => ({ path: '/', feature })) });
    expect([await visit.state(), await visit.state('/', { cookie })]).toEqual([
      'UNREACHABLE',
      'open',
    ]);
  });

  test('is set once an interval by replicas in turn, and never for an image', async () => {
    const { start } = await setScene();
    const replicas = [start(), start()];
    const { cookie } = await replicas[0]();
    expect((await replicas[1]()).cookie).not.toBe(cookie);
    for (const visit of replicas) expect((await visit('/', { cookie })).setCookie).toBeUndefined();
    await sleep(20);
    expect((await start({ revalidateInterval: 0.01 })('/', { cookie })).cookie).toMatch(/=eyJ/);
    const image = { headers: { 'sec-fetch-dest': 'image' } };
    for (const visited of [await replicas[0]('/avatar', image), await replicas[0]('/logo.png')])
      expect(visited).toMatchObject({ state: 'open', setCookie: undefined });
  });

  test('is expanded once a second at most, whatever visitors send', async () => {
    const { start, options } = await setScene();
    using expand = vi.spyOn(compression, 'expand');
    stopClocks();
    const visit = start();
    for (let count = 0; count < 20; count++) {
      const cookie = `licet_${options.product}=a.~AAAA.${count}`;
      expect(await visit.state('/', { cookie })).toBe('open');
    }
    expect(expand).toHaveBeenCalledOnce();
  });

  test('can be done without', async () => {
    const { start, proxy } = await setScene();
    const { cookie } = await start()();
    expect(await start({ cookie: false })()).toMatchObject({ state: 'open', setCookie: undefined });
    proxy.always(drop);
    expect(await start({ cookie: false }).state('/', { cookie })).toBe('UNREACHABLE');
  });

  test.each([-2 * HOUR, 2 * DAY])(
    'carries a restart with a clock that is %d s off',
    async (off) => {
      const { start, proxy } = await setScene({ policy: { offline_grace_days: 2 } });
      travel(off);
      const { cookie } = await start()();
      proxy.always(drop);
      travel(10 * MINUTE);
      expect(await start().state('/', { cookie })).toBe('open');
    },
  );

  test('does not spare the first call because its visitor has edited its age', async () => {
    const { start, suspend } = await setScene();
    const { cookie } = await start()();
    await suspend();
    travel(HOUR);
    expect(await start().state('/', { cookie: `${cookie}.-3600000` })).toBe('LICENSE_INACTIVE');
  });
});
