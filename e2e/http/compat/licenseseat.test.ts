import { createPublicKey, verify } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { inDays, startApi } from '@/e2e/support/api';
import { machine, scene } from './scene';

const { server, api } = await startApi();
afterAll(() => server.stop());

const TIME = expect.stringMatching(/^[\d-]{10}T[\d:]{8}Z$/);
const DAY_SECONDS = 86_400;
const refusalOf = ({ status, json }: { status: number; json: any }) =>
  `${status} ${json.error?.code}`;

test('activate, validate, heartbeat and deactivate answer in its objects', async () => {
  const { licenseseat, key, product, policy } = await scene(api, {
    features: ['export'],
    policy: { max_activations: 2 },
    license: { expires_at: '2099-01-01T00:00:00Z', metadata: { tier: 'gold' } },
  });
  const sent = { device_name: 'Studio', metadata: { daw: 'Live' }, telemetry: { os: 'macOS' } };
  const { status, json } = await licenseseat('activate', 'a', sent);
  const { license, ...activation } = json;
  expect([status, activation]).toEqual([
    201,
    {
      object: 'activation',
      id: expect.stringMatching(/^\d+$/),
      device_id: machine('a'),
      device_name: 'Studio',
      license_key: key,
      activated_at: TIME,
      deactivated_at: null,
      ip_address: '127.0.0.1',
      metadata: { daw: 'Live' },
    },
  ]);
  expect({ ...license, starts_at: null }).toEqual({
    object: 'license',
    key,
    status: 'active',
    mode: 'hardware_locked',
    plan_key: policy.code,
    seat_limit: 2,
    active_seats: 1,
    starts_at: null,
    expires_at: '2099-01-01T00:00:00Z',
    active_entitlements: [{ key: 'export', expires_at: null, metadata: {} }],
    metadata: { tier: 'gold' },
    product: { object: 'product', slug: product.code, name: 'Atlas' },
  });

  const valid = { object: 'validation_result', valid: true, warnings: [], license };
  expect((await licenseseat('validate', 'a')).json).toEqual({ ...valid, activation });
  const noDevice = await licenseseat('validate', undefined, { device_id: null });
  expect(noDevice.json).toEqual({ ...valid, activation: null });
  expect((await licenseseat('heartbeat', 'a')).json).toEqual({
    object: 'heartbeat',
    received_at: TIME,
    license,
  });
  expect((await licenseseat('deactivate', 'a')).json).toEqual({
    object: 'deactivation',
    activation_id: activation.id,
    deactivated_at: TIME,
  });
  for (const action of ['deactivate', 'heartbeat'])
    expect(refusalOf(await licenseseat(action, 'a'))).toBe('404 activation_not_found');
});

test('the key may be in the body, and the device under any of three names', async () => {
  const { ask, licenses, bearer, key: license_key, licenseseat } = await scene(api);
  await licenseseat('activate', 'a');
  for (const name of ['device_id', 'fingerprint', 'device_fingerprint']) {
    const { json } = await ask(
      `${licenses}/validate`,
      { license_key, [name]: machine('a') },
      bearer,
    );
    expect(json.activation.device_id).toBe(machine('a'));
  }
  expect((await ask('licenseseat/api/v1/health')).json).toEqual({
    object: 'health',
    status: 'healthy',
    timestamp: TIME,
    api_version: 'v1',
  });
});

test('a wrong credential, product or field is an error with its code', async () => {
  const { ask, licenses, bearer, key, licenseseat } = await scene(api);
  const other = await scene(api);
  const validate = `${licenses}/${key}/validate`;
  expect(
    [
      await ask(validate, {}),
      await ask(validate, {}, { authorization: `Bearer ${server.adminToken}` }),
      await ask(validate, {}, other.bearer),
      await ask(`${licenses}/${other.key}/validate`, {}, bearer),
      await ask(`${licenses}/%E0%00/validate`, {}, bearer),
      await ask(`${licenses}/validate`, {}, bearer),
      await licenseseat('activate'),
      await licenseseat('activate', undefined, { device_id: 'a\0b' }),
      await licenseseat('offline_token', undefined, { ttl_days: -1 }),
      await ask(validate, '[', bearer),
      await ask('licenseseat/api/v1/signing_keys/%00'),
    ].map(refusalOf),
  ).toEqual([
    '401 unauthorized',
    '401 unauthorized',
    '404 product_not_found',
    '404 license_not_found',
    '404 license_not_found',
    '422 missing_parameter',
    '422 missing_parameter',
    '422 invalid_parameter',
    '422 invalid_parameter',
    '422 invalid_parameter',
    '404 signing_key_not_found',
  ]);
});

test('an unusable license validates as false, and is an error elsewhere', async () => {
  const { licenseseat, path } = await scene(api, { policy: { grace_period_days: 5 } });
  const evaluation = async () => {
    const { status, json } = await licenseseat('validate', 'a');
    expect([status, json.valid]).toEqual([200, false]);
    expect((await licenseseat('offline_token')).status).toBe(422);
    return [json.code, json.license.status, refusalOf(await licenseseat('activate', 'a'))];
  };
  await api.data(`PATCH ${path}`, { starts_at: inDays(1) });
  expect(await evaluation()).toEqual(['suspended', 'pending', '422 license_not_started']);
  await api.data(`PATCH ${path}`, { starts_at: inDays(-30), expires_at: inDays(-1) });
  const { valid, warnings, license } = (await licenseseat('validate')).json;
  expect([valid, warnings.length, license.expires_at > inDays(3)]).toEqual([true, 1, true]);
  await api.data(`PATCH ${path}`, { expires_at: inDays(-6) });
  expect(await evaluation()).toEqual(['expired', 'expired', '422 license_expired']);
  await api.data(`POST ${path}/suspend`);
  expect(await evaluation()).toEqual(['suspended', 'suspended', '422 license_suspended']);
  await api.data(`POST ${path}/revoke`);
  expect(await evaluation()).toEqual(['revoked', 'revoked', '422 license_revoked']);
});

test("under a floating policy an activation is one of Licet's leases", async () => {
  const { licenseseat, app, license } = await scene(api, { policy: { max_floating_users: 1 } });
  const fallSilent = () =>
    server.sql(`UPDATE leases SET expires_at = now() - interval '1s' WHERE license_id = $1`, [
      license.id,
    ]);
  for (const _ of [1, 2])
    expect((await licenseseat('activate', 'a')).json.license).toMatchObject({
      mode: 'floating',
      seat_limit: 1,
      active_seats: 1,
    });
  expect((await app('floating/checkout', { fingerprint: 'native' })).status).toBe(409);
  expect((await licenseseat('heartbeat', 'a')).status).toBe(200);

  await fallSilent();
  expect((await licenseseat('activate', 'b')).status).toBe(201);
  expect((await licenseseat('validate', 'a')).json.code).toBe('seat_limit_exceeded');
  expect((await licenseseat('deactivate', 'b')).status).toBe(200);
  expect((await licenseseat('validate', 'b')).json.code).toBe('device_not_activated');
  expect((await licenseseat('validate', 'a')).json.valid).toBe(true);
  expect(refusalOf(await licenseseat('activate', 'b'))).toBe('422 seat_limit_exceeded');
});

test('an offline token has exactly its claims, signed with the published key', async () => {
  const { licenseseat, ask, key, product, policy, events } = await scene(api, {
    features: ['export'],
    policy: { max_activations: 2, offline_grace_days: 30 },
    license: { expires_at: '2099-01-01T00:00:00Z', metadata: { b: 'ü', 10: 1, 9: 2 } },
  });
  await licenseseat('activate', 'a');
  const { object, token, signature, canonical } = (
    await licenseseat('offline_token', 'a', { ttl_days: 7 })
  ).json;
  const claims = {
    device_id: machine('a'),
    entitlements: [{ expires_at: null, key: 'export' }],
    exp: token.iat + 7 * DAY_SECONDS,
    iat: expect.closeTo(Date.now() / 1000, -2),
    kid: signature.key_id,
    license_expires_at: Date.parse('2099-01-01T00:00:00Z') / 1000,
    license_key: key,
    metadata: { b: 'ü', 10: 1, 9: 2 },
    mode: 'hardware_locked',
    nbf: token.iat,
    plan_key: policy.code,
    product_slug: product.code,
    schema_version: 1,
    seat_limit: 2,
  };
  expect([object, token, signature.algorithm]).toEqual(['offline_token', claims, 'Ed25519']);
  expect(canonical).toBe(
    JSON.stringify({ ...claims, iat: token.iat }).replace('"9":2,"10":1', '"10":1,"9":2'),
  );

  const published = (await ask(`licenseseat/api/v1/signing_keys/${token.kid}`)).json;
  expect(published).toEqual({
    object: 'signing_key',
    key_id: token.kid,
    algorithm: 'Ed25519',
    public_key: expect.stringMatching(/^[\w+/]{43}=$/),
    status: 'active',
  });
  const x = Buffer.from(published.public_key, 'base64').toString('base64url');
  const publicKey = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' });
  const value = Buffer.from(signature.value, 'base64url');
  expect(verify(null, Buffer.from(canonical), publicKey, value)).toBe(true);
  expect(published.public_key).not.toBe((await api.data('GET /signing-keys'))[0].public_key);
  expect(await events()).toContain('license.file_issued');
});

test('an offline token gives no more than the policy does', async () => {
  const { licenseseat, path, policy } = await scene(api);
  const days = async () => {
    const { token } = (await licenseseat('offline-token', undefined, { ttl_days: 365 })).json;
    return Math.round((token.exp - token.iat) / DAY_SECONDS);
  };
  expect(await days()).toBe(3);
  await api.data(`PATCH ${path}`, { expires_at: inDays(1) });
  expect(await days()).toBe(1);
  expect(refusalOf(await licenseseat('offline_token', 'a'))).toBe('404 activation_not_found');

  await licenseseat('activate', 'a');
  const statuses = async () =>
    [await licenseseat('offline_token'), await licenseseat('offline_token', 'a')].map(
      ({ status }) => status,
    );
  await api.data(`PATCH /policies/${policy.id}`, { allow_unbound_files: false });
  expect(await statuses()).toEqual([422, 200]);
  await api.data(`PATCH /policies/${policy.id}`, { allow_offline_activation: false });
  expect(await statuses()).toEqual([422, 422]);
});
