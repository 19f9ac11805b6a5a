// The requests of that service's clients, each as it is described to send them.
import { afterAll, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { scene } from './scene';

const { server, api } = await startApi();
afterAll(() => server.stop());

test('JUCE and Unreal post under the base, and get the fields that they read', async () => {
  const { ask, bearer, key, path, policy } = await scene(api, {
    features: ['export'],
    policy: { max_activations: 1 },
    license: { customer_name: 'Ada', metadata: { tier: 'gold' } },
  });
  const post = (action: string, more = {}) =>
    ask(
      `licenseseat/api/v1/licenses/${action}`,
      { license_key: key, device_identifier: 'studio', ...more },
      bearer,
    );
  const has = async (entitlement_key: string) =>
    (await post('entitlement', { entitlement_key, device_identifier: undefined })).json;

  const { json: activated } = await post('activate', { hostname: 'Studio' });
  const id = expect.stringMatching(/^\d+$/);
  expect(activated).toEqual({
    success: true,
    message: expect.any(String),
    id,
    activation_id: id,
    seats_used: 1,
    seats_total: 1,
  });
  expect(await api.all(`${path}/devices`)).toMatchObject([{ hostname: 'Studio' }]);
  expect((await post('validate')).json).toEqual({
    valid: true,
    licensee: 'Ada',
    license_type: policy.code,
    metadata: { tier: 'gold' },
    entitlements: ['export'],
    license: expect.objectContaining({ key, status: 'active' }),
  });
  expect([await has('export'), await has('other')]).toEqual([
    { has_entitlement: true },
    { has_entitlement: false },
  ]);

  const text = expect.stringContaining('seat');
  const full = await post('activate', { device_identifier: 'stage' });
  expect([full.status, full.json]).toEqual([
    422,
    { error: text, message: text, code: 'seat_limit_exceeded' },
  ]);
  expect((await post('validate', { product_slug: 'another' })).status).toBe(404);
  expect(await post('deactivate')).toMatchObject({ status: 200, json: { success: true } });

  await api.data(`POST ${path}/suspend`);
  const refused = {
    valid: false,
    reason: expect.any(String),
    entitlements: [],
    license: { status: 'suspended' },
  };
  expect((await post('validate')).json).toMatchObject(refused);
  expect(await has('export')).toEqual({ has_entitlement: false });
});

test('under a floating policy, a token that names no device ends with the lease', async () => {
  const { licenseseat } = await scene(api, {
    policy: { max_floating_users: 2, floating_timeout_minutes: 10 },
  });
  expect((await licenseseat('offline_token')).json.error.code).toBe('activation_not_found');
  await licenseseat('activate', 'a');
  const { iat, exp } = (await licenseseat('offline_token')).json.token;
  expect(exp - iat).toBeGreaterThan(300);
  expect(exp - iat).toBeLessThanOrEqual(600);
});

test('an unknown route has a code in lower case', async () => {
  const { ask } = await scene(api);
  expect(await ask('licenseseat/api/v1/nothing')).toMatchObject({
    status: 404,
    json: { error: { code: 'not_found' } },
  });
});

test("a license's metadata takes no number that another language would spell otherwise", async () => {
  const { path } = await api.issue();
  for (const rate of [0.00001, -1e-7, 1e21])
    expect(await api.faultyFields(`PATCH ${path}`, { metadata: { deep: [{ rate }] } })).toEqual([
      'metadata',
    ]);
  expect(
    await api.outcome(`PATCH ${path}`, { metadata: { fine: [0, 0.0001, 1.5, 1e15, null] } }),
  ).toBe('200');
});
