import { createHash } from 'node:crypto';
import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Api, DAY, inDays, startApi } from '@/e2e/support/api';
import { ADAPTERS, type RunningServer } from '@/e2e/support/server';

const laptop = { fingerprint: 'laptop' };
const desktop = { fingerprint: 'desktop' };

describe.each(ADAPTERS)('through the %s adapter', (adapter) => {
  let server: RunningServer, api: Api;
  beforeAll(async () => void ({ server, api } = await startApi({ adapter })));
  afterAll(() => server.stop());

  test('a device activates, validates, checks and deactivates', async () => {
    const { app, path } = await api.issue();
    const activated = await app('activate', { ...laptop, hostname: 'ada', os: 'linux' });
    const { device_id } = activated.data;
    for (const action of ['activate', 'validate', 'check', 'heartbeat'])
      expect((await app(action, laptop)).data).toMatchObject({ valid: true, device_id });
    expect(await api.data(`GET ${path}`)).toMatchObject({
      active_device_count: 1,
      times_activated: 1,
    });
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([
      { id: device_id, status: 'active', hostname: 'ada', os: 'linux', ip_address: '127.0.0.1' },
    ]);

    const { data } = await app('deactivate', laptop);
    expect(data.device_id).toBe(device_id);
    for (const field of ['valid', 'config', 'offline_until'])
      expect(data).not.toHaveProperty(field);
    for (const action of ['validate', 'check', 'heartbeat', 'deactivate'])
      expect((await app(action, laptop)).outcome).toBe('404 DEVICE_NOT_ACTIVATED');
    expect((await app('activate', laptop)).data.device_id).toBe(device_id);
  });

  test('an answer keeps the field order, and names the request that it answers', async () => {
    const { app, key, product } = await api.issue({
      features: ['export'],
      policy: { config: { theme: 'dark', region: 'eu' } },
      license: { expires_at: inDays(30), config: { theme: '<light> & “bright” 🌞' } },
    });
    const { data, meta, headers } = await app('activate', {
      ...laptop,
      nonce: 'n1',
      product: product.code,
      app_version: '1.0.0',
    });
    expect(Object.keys(data).slice(0, 10).join(' ')).toBe(
      'license_id status license_type entitlement_version issued_at next_check_at expires_at device_id features version_eligibility',
    );
    const normalised = key.replaceAll('-', '').replace(/[IL]/g, '1').replaceAll('O', '0');
    expect(data).toMatchObject({
      operation: 'activateLicense',
      nonce: 'n1',
      fingerprint: 'laptop',
      product_id: product.id,
      key_digest: createHash('sha256').update(`licet key digest v1:${normalised}`).digest('hex'),
      entitlement_version: 1,
      features: [{ code: 'export', enabled: true }],
      config: { theme: '<light> & “bright” 🌞', region: 'eu' },
    });
    expect(Date.parse(data.next_check_at) - Date.parse(data.issued_at)).toBe(5 * 60_000);
    expect(Date.parse(data.offline_until) - Date.parse(data.issued_at)).toBe(3 * DAY);
    expect(headers.get('x-request-id')).toBe(meta.request_id);
    await server.waitFor(RegExp(`"request_id":"${meta.request_id}","operation":"activateLicense"`));
  });

  test('offline_until never passes the last usable day', async () => {
    const expires_at = inDays(0.5);
    const { app } = await api.issue({ policy: { grace_period_days: 1 }, license: { expires_at } });
    const { data } = await app('activate', laptop);
    expect(Date.parse(data.offline_until)).toBe(Date.parse(expires_at) + DAY);
  });

  test('check takes no seat and changes nothing; validate refreshes the validation time', async () => {
    const { app, path } = await api.issue();
    expect((await app('check', laptop)).outcome).toBe('404 DEVICE_NOT_ACTIVATED');
    expect(await api.data(`GET ${path}/devices`)).toEqual([]);
    await app('activate', laptop);
    const before = await api.data(`GET ${path}/devices`);
    await app('check', laptop);
    expect(await api.data(`GET ${path}/devices`)).toEqual(before);
    const { data } = await app('validate', laptop);
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([
      { last_validated_at: data.issued_at },
    ]);
  });

  test('a key is accepted however it was typed', async () => {
    const { key, license } = await api.issue();
    expect(key).toMatch(/^ATLAS(-[0-9A-HJKMNP-TV-Z]{5}){5}$/);
    const typed = [
      key.toLowerCase(),
      key.replaceAll('-', ''),
      key.replaceAll('-', ' '),
      key.replaceAll('0', 'O').replaceAll('1', 'l'),
    ];
    for (const spelling of typed)
      expect((await api.app(spelling)('validate', laptop)).data.license_id).toBe(license.id);
  });

  test("one scheme never opens the other's routes", async () => {
    const { key } = await api.issue();
    for (const authorization of [
      `Bearer ${api.token}`,
      `Bearer ${key}`,
      `License ${api.token}`,
      undefined,
    ])
      expect(await api.outcome('POST /license/validate', laptop, { authorization })).toBe(
        '401 LICENSE_NOT_FOUND',
      );
    for (const authorization of [`License ${key}`, `Bearer ${key}`, `License ${api.token}`])
      expect(await api.outcome('GET /licenses', undefined, { authorization })).toBe(
        '401 UNAUTHORIZED',
      );
  });

  test('a seat-limit refusal is signed, and says where to free a seat', async () => {
    const { app } = await api.issue();
    await app('activate', laptop);
    const { error, outcome } = await app('activate', { ...desktop, nonce: 'n2' });
    expect(outcome).toBe('409 ACTIVATION_LIMIT_EXCEEDED');
    expect(error).toMatchObject({
      operation: 'activateLicense',
      nonce: 'n2',
      fingerprint: 'desktop',
    });
    expect(error.detail).toContain(`${server.url}/portal`);
  });

  test('a refusal of a faulty request still echoes its nonce', async () => {
    const { error } = await (await api.issue()).app('validate', { ...laptop, nonce: 'n3', os: 7 });
    expect(error).toMatchObject({ code: 'VALIDATION_ERROR', nonce: 'n3', ...laptop });
  });

  test('a replaced key and a deleted license get signed refusals', async () => {
    const { app, path } = await api.issue();
    const { device_id } = (await app('activate', laptop)).data;
    const renewed = api.app((await api.data(`POST ${path}/replace-key`)).license_key);
    expect((await app('validate', laptop)).outcome).toBe('403 LICENSE_INACTIVE key_replaced');
    expect((await app('deactivate', laptop)).outcome).toBe('403 LICENSE_INACTIVE key_replaced');
    expect((await renewed('check', laptop)).data.device_id).toBe(device_id);
    await api.data(`DELETE ${path}`);
    expect((await renewed('validate', laptop)).outcome).toBe('403 LICENSE_INACTIVE deleted');
  });

  test('a grant verifies with the published keys, and says nothing about the customer', async () => {
    const { app, key } = await api.issue({
      license: { customer_name: 'Globex', metadata: { tier: 'gold' } },
    });
    const { grant } = (await app('validate', { ...laptop, grant: true })).data;
    const keys = createLocalJWKSet(
      JSON.parse((await api.send('GET ~/.well-known/jwks.json')).text),
    );
    const { payload } = await jwtVerify(grant, keys, { typ: 'licet-grant+jwt' });
    expect(payload.fingerprint).toBe('laptop');
    expect(JSON.stringify(decodeJwt(grant))).not.toMatch(RegExp(`Globex|gold|${key}`));
  });

  test('runtime routes answer preflights, and management routes do not', async () => {
    const preflight = (path: string) => fetch(`${server.url}/api/v1${path}`, { method: 'OPTIONS' });
    const { status, headers } = await preflight('/license/validate');
    expect([status, headers.get('access-control-allow-origin')]).toEqual([204, '*']);
    expect(headers.get('access-control-allow-headers')).toContain('Authorization');
    expect((await preflight('/licenses')).headers.has('access-control-allow-origin')).toBe(false);
    expect(
      (await api.app('unknown')('validate', laptop)).headers.get('access-control-allow-origin'),
    ).toBe('*');
  });

  test('a forwarded address is not believed without a trusted proxy', async () => {
    const { app, path } = await api.issue();
    await app('activate', laptop, {
      'x-forwarded-for': '203.0.113.9',
      'x-licet-peer': 'guess 203.0.113.9',
    });
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([{ ip_address: '127.0.0.1' }]);
  });

  test('a body past the limit gets a 413, with or without a declared length', async () => {
    const { app, key } = await api.issue();
    const huge = JSON.stringify({ fingerprint: 'x'.repeat(1_100_000) });
    expect((await app('validate', huge)).outcome).toBe('413 PAYLOAD_TOO_LARGE');
    const streamed = { method: 'POST', body: new Blob([huge]).stream(), duplex: 'half' };
    const response = await fetch(`${server.url}/api/v1/license/validate`, {
      ...streamed,
      headers: { authorization: `License ${key}` },
    });
    expect(response.status).toBe(413);
  });

  test('system routes need no credential; unknown routes and methods get an envelope', async () => {
    const anonymous = { authorization: undefined };
    for (const path of ['~/health', '~/healthz?probe=1'])
      expect(await api.data(`GET ${path}`, undefined, anonymous)).toEqual({ status: 'ok' });
    expect(await api.data('GET ~/readyz', undefined, anonymous)).toEqual({
      status: 'ready',
      db: 'ok',
    });
    const [key] = await api.data('GET /system/public-keys', undefined, anonymous);
    expect(key).toMatchObject({
      algorithm: 'Ed25519',
      status: 'active',
      public_key: expect.stringMatching(/^[\w+/]{43}=$/),
    });
    expect((await api.send('GET ~/metrics', undefined, anonymous)).text).toContain(
      'licet_requests_total{operation="health"',
    );
    expect(await api.outcome('GET /nothing')).toBe('404 NOT_FOUND');
    expect(await api.outcome('GET /license/validate')).toBe('405 METHOD_NOT_ALLOWED');
  });

  test('no key or token is in the log or readable in the database', async () => {
    const { app, key } = await api.issue({ policy: { max_floating_users: 1 } });
    const { token } = await api.data('POST /api-keys', { name: 'CI' });
    const { lease_token } = (await app('floating/checkout', laptop)).data;
    const { meta } = await api.as(token).send(`GET /licenses?q=${key}`);
    await server.waitFor(RegExp(meta.request_id));

    const tables = await server.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
    const rows = await Promise.all(
      tables.map(({ tablename }) => server.sql(`SELECT * FROM ${tablename}`)),
    );
    const everything = JSON.stringify(rows) + server.output();
    for (const secret of [
      key,
      key.replaceAll('-', '').slice(5),
      token,
      api.token,
      lease_token,
      'PRIVATE KEY',
    ])
      expect(everything).not.toContain(secret);
  });
});
