import { LicenseClient, LicenseError } from '@licet/sdk';
import { describe, expect, test, vi } from 'vitest';
import { DAY, fromNow, startRigs } from '../support/client-rig';
import { drop, loseAnswer } from '../support/fault-proxy';

const rig = await startRigs();

test('a valid key gives a verdict, and the getters follow it', async () => {
  const { app, sale, options } = await rig();
  const license = app({
    licenseKey: ` ${options.licenseKey.toLowerCase().replaceAll('-', ' ')}\r\n`,
  });
  expect([license.isValid, license.status, license.hasFeature('export')]).toEqual([
    false,
    'missing',
    false,
  ]);

  const verdict = await license.validate();
  expect(verdict).toMatchObject({ valid: true, code: 'VALID', source: 'online' });
  expect(verdict.license.licensee.name).toBe('Example Works');
  expect((await sale.devices()).map(({ id }) => id)).toEqual([verdict.deviceId]);
  expect([license.isValid, license.status, license.config]).toEqual([
    true,
    'active',
    { region: 'eu' },
  ]);
  expect(license.hasFeature('export')).toBe(true);
  expect(license.checkFeature('maps')).toMatchObject({ enabled: false, reason: 'not_licensed' });
});

test.each([
  [{ licenseKey: undefined }, 'missing', 'LICENSE_MISSING'],
  [{ licenseKey: 'AAAAA-BBBBB-CCCCC-DDDDD' }, 'invalid', 'LICENSE_NOT_FOUND'],
  [{ licenseKey: 'ключ\u0000' }, 'invalid', 'LICENSE_NOT_FOUND'],
  [{ product: 'another' }, 'invalid', 'PRODUCT_MISMATCH'],
  [{ fingerprint: '' }, 'invalid', 'MISCONFIGURED'],
  [{ fingerprint: () => Promise.reject(new Error('no id')) }, 'invalid', 'MISCONFIGURED'],
])('%o is a verdict, not an exception', async (changes, status, code) => {
  const { app } = await rig();
  expect(await app(changes).validate()).toMatchObject({ valid: false, status, code });
});

test.each(['baseUrl', 'publicKey', 'product'])(
  'a missing %s throws, and is named',
  async (option) => {
    const { app } = await rig();
    expect(() => app({ [option]: undefined })).toThrow(new RegExp(`^${option} is`));
  },
);

describe('seats', () => {
  test('move from one device to another, and a refusal keeps its detail and request id', async () => {
    const { app } = await rig();
    const [desk, laptop] = [app(), app({ fingerprint: 'laptop' })];
    const { deviceId } = await desk.activate();
    expect((await desk.activate()).deviceId).toBe(deviceId);
    expect(await laptop.activate()).toMatchObject({
      code: 'ACTIVATION_LIMIT_EXCEEDED',
      error: {
        httpStatus: 409,
        detail: expect.stringMatching(/free one/),
        requestId: expect.any(String),
      },
    });

    await desk.deactivate();
    expect(desk.verdict.code).toBe('DEVICE_NOT_ACTIVATED');
    await desk.deactivate();
    expect((await desk.validate()).code).toBe('DEVICE_NOT_ACTIVATED');
    expect((await laptop.activate()).valid).toBe(true);
  });

  test('stay given up after a restart in an outage', async () => {
    const { app, proxy } = await rig();
    await app().activate();
    await app().deactivate();
    proxy.always(drop);
    expect((await app().validate()).code).toBe('DEVICE_NOT_ACTIVATED');
  });

  test('are kept when a deactivation does not reach the server', async () => {
    const { app, proxy } = await rig();
    const license = app();
    await license.activate();
    proxy.always(drop);
    const error = await license.deactivate().catch((it) => it);
    expect(error).toBeInstanceOf(LicenseError);
    expect([error.code, license.isValid]).toEqual(['UNREACHABLE', true]);
  });

  test('are not taken by check, which lets no seatless device in', async () => {
    const { app, sale } = await rig();
    const license = app();
    expect((await license.check()).code).toBe('DEVICE_NOT_ACTIVATED');
    expect(await sale.devices()).toEqual([]);
    await license.validate();
    expect(await license.check()).toMatchObject({ valid: true, source: 'online' });
  });

  test('are kept alive by heartbeats', async () => {
    const { app, sale, server } = await rig({ policy: { require_heartbeat: true } });
    const license = app();
    await license.activate();
    const lapse = async () =>
      (await server.sql('SELECT seat_expires_at FROM devices WHERE license_id = $1', [sale.id]))[0]
        .seat_expires_at;
    await server.sql(`UPDATE devices SET seat_expires_at = now() + '1 min' WHERE license_id = $1`, [
      sale.id,
    ]);
    const before = await lapse();
    expect((await license.heartbeat()).valid).toBe(true);
    await expect.poll(async () => +(await lapse()), { timeout: 30_000 }).toBeGreaterThan(+before);
  });

  test('are taken once without a fingerprint, however many clients start on the store', async () => {
    const { app, sale, store } = await rig();
    const start = (changes) =>
      app({ fingerprint: undefined, ...changes }).validate({ force: true });
    const verdicts = [
      ...(await Promise.all([start(), start()])),
      await start({ store: new Map(store) }),
    ];
    expect(verdicts.map(({ valid }) => valid)).toEqual([true, true, true]);
    expect(await sale.devices()).toHaveLength(1);
  });

  test('come with a warning when the app can keep no identity', async () => {
    const { sale } = await rig();
    using warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect((await new LicenseClient(sale.options).validate()).valid).toBe(true);
    expect((await new LicenseClient(sale.options).validate()).valid).toBe(true);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/another seat/));
  });
});

describe('consume', () => {
  const left = ({ usage }) => usage.find(({ code }) => code === 'export').remaining;

  test('counts once for each event, and a spent quota leaves the license valid', async () => {
    const { app, limitExports, proxy } = await rig();
    await limitExports(5);
    const license = app();
    await license.activate();
    expect(left(await license.consume('export', { amount: 2, eventId: 'a' }))).toBe(3);
    expect(left(await license.consume('export', { amount: 2, eventId: 'a' }))).toBe(3);
    proxy.next(loseAnswer, loseAnswer);
    expect(left(await license.consume('export'))).toBe(2);

    const rush = await Promise.all(Array.from({ length: 6 }, () => license.consume('export')));
    expect(rush.map(({ code }) => code).sort()).toEqual([
      ...Array(4).fill('FEATURE_QUOTA_EXCEEDED'),
      'VALID',
      'VALID',
    ]);
    expect((await license.consume('maps')).code).toBe('FEATURE_NOT_LICENSED');
    expect(await license.consume('export', { amount: 1, eventId: 'a' })).toMatchObject({
      code: 'REQUEST_REJECTED',
      error: { code: 'IDEMPOTENCY_CONFLICT' },
    });
    expect((await license.consume('export', { amount: -1 })).error.code).toBe('VALIDATION_ERROR');
    expect(license.verdict).toMatchObject({ valid: true, source: 'cache' });
    expect(license.verdict.error).toBeUndefined();
  });

  test('is never granted from the cache', async () => {
    const { app, proxy } = await rig();
    const license = app();
    await license.activate();
    proxy.always(drop);
    expect([(await license.consume('export')).code, license.isValid]).toEqual([
      'UNREACHABLE',
      true,
    ]);
  });
});

test('the getters walk down the expiry ladder with no further check', async () => {
  const { app, clock } = await rig({
    policy: { grace_period_days: 2, degraded_period_days: 2, offline_grace_days: 30 },
    license: { expires_at: fromNow(DAY) },
  });
  const license = app();
  await license.validate();
  const on = (days) => {
    clock.ahead = days * DAY;
    return [
      license.verdict.code,
      license.checkFeature('export').reason,
      license.hasFeature('reports'),
    ];
  };
  expect([0, 2, 4, 6].map(on)).toEqual([
    ['EXPIRING_SOON', undefined, true],
    ['GRACE_PERIOD', undefined, true],
    ['DEGRADED', 'degraded', true],
    ['LICENSE_EXPIRED', 'license', false],
  ]);
  expect(license.config).toEqual({});
});

test('a cached answer does not cover a version or a domain that the license does not', async () => {
  const { app, proxy } = await rig({ license: { version_range: '^1', domains: ['example.com'] } });
  const here = { version: '1.4.0', domain: 'example.com' };
  expect((await app(here).validate()).valid).toBe(true);
  proxy.always(drop);
  expect((await app({ ...here, version: '2.0.0' }).validate()).code).toBe('VERSION_NOT_ENTITLED');
  expect((await app({ ...here, domain: 'example.org' }).validate()).code).toBe(
    'DOMAIN_NOT_ALLOWED',
  );
  expect((await app(here).validate()).valid).toBe(true);
});
