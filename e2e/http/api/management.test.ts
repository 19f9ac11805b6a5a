import { verifyLicenseFile } from '@licet/sdk';
import { afterAll, describe, expect, test } from 'vitest';
import { DAY, ids, inDays, startApi, unique } from '@/e2e/support/api';

const { server, api } = await startApi();
afterAll(() => server.stop());

describe('catalog', () => {
  test('a policy has its defaults, and takes the other names of two fields', async () => {
    const { product } = await api.issue();
    const route = `POST /products/${product.id}/policies`;
    expect(
      await api.data(route, { name: 'Café Plus!', type: 'trial', max_devices: 4 }),
    ).toMatchObject({
      code: 'cafe-plus',
      license_type: 'trial',
      max_activations: 4,
      grace_period_days: 0,
      degraded_period_days: 0,
      validation_interval_minutes: 5,
      offline_grace_days: 3,
      floating_timeout_minutes: 10,
      binding: 'automatic',
      fingerprint_match_threshold: 2,
      allow_offline_activation: true,
      allow_vm: true,
      allow_container: true,
      allow_unbound_files: true,
      release_channel: 'stable',
      keep_releases_after_expiry: false,
      customer_can_free_seats: true,
      require_heartbeat: false,
      feature_ids: [],
      config: {},
    });
    expect(await api.faultyFields(route, { name: 'A' })).toEqual(['license_type']);
    expect(
      await api.faultyFields(route, { name: 'A', type: 'trial', license_type: 'perpetual' }),
    ).toEqual(['type']);
    expect(await api.send(route, { name: 'Pro', type: 'trial' })).toMatchObject({
      status: 409,
      error: { fields: { code: [expect.any(String)] } },
    });
  });

  test('an edit changes only what it names, and null clears', async () => {
    const { policy, product } = await api.issue({
      policy: { duration_days: 30, max_activations: 7 },
      features: ['export'],
    });
    const { duration_days: _cleared, updated_at: _moved, ...kept } = policy;
    expect(await api.data(`PATCH /policies/${policy.id}`, { duration_days: null })).toEqual({
      ...kept,
      updated_at: expect.any(String),
    });
    expect(await api.data(`PATCH /products/${product.id}`, { name: 'Atlas 2' })).toMatchObject({
      code: product.code,
      key_prefix: 'ATLAS',
    });
    await api.data(`PATCH /products/${product.id}`, { key_prefix: '' });
    expect((await api.issueUnder(policy)).key).toMatch(/^\w{5}(-\w{5}){4}$/);
  });

  test('nothing that was sold is deleted along with its product, policy or customer', async () => {
    const customer = await api.data('POST /customers', { name: 'Globex' });
    const { product, policy, path } = await api.issue({
      license: { customer_id: customer.id },
      features: ['export'],
    });
    const owners = [
      `/policies/${policy.id}`,
      `/customers/${customer.id}`,
      `/products/${product.id}`,
    ];
    for (const owner of owners) expect(await api.outcome(`DELETE ${owner}`)).toBe('409 CONFLICT');
    for (const target of [path, ...owners]) {
      expect(await api.outcome(`DELETE ${target}`)).toBe('204');
      expect(await api.outcome(`GET ${target}`)).toBe('404 NOT_FOUND');
    }
  });

  test('metadata comes back as it was sent', async () => {
    const metadata = {
      none: null,
      list: [1.5, { '': '\n' }],
      $type: 'DateTime',
      value: 'x',
      toJSON: 1,
      constructor: '🔑',
    };
    const { id } = await api.data('POST /products', { name: unique('Meta'), metadata });
    expect((await api.data(`GET /products/${id}`)).metadata).toEqual(metadata);
  });
});

describe('licenses', () => {
  test('search finds a key, its last four, and a customer; wildcards are text', async () => {
    const customer = await api.data('POST /customers', {
      name: 'Initech 100%',
      email: 'it@initech.example',
    });
    const { license, key, policy } = await api.issue({ license: { customer_id: customer.id } });
    const other = await api.issueUnder(policy, {
      customer_name: 'Umbrella 1000',
      key: 'legacy-key-0000-zz_z',
    });
    const search = async (q: string) =>
      ids(await api.data(`GET /licenses?policy_id=${policy.id}&q=${encodeURIComponent(q)}`));
    for (const q of [
      key.toLowerCase(),
      key.slice(-4).toLowerCase(),
      'INITECH',
      '@initech.ex',
      '100%',
      license.id,
    ])
      expect(await search(q)).toEqual([license.id]);
    for (const q of ['umbrella', 'zz_z', 'LEGACYKEY0000ZZ_Z'])
      expect(await search(q)).toEqual([other.license.id]);
    for (const q of ['_', '\\', "' OR 1=1 --"]) expect(await search(q)).toEqual([]);
    expect(license).toMatchObject({
      customer_name: 'Initech 100%',
      license_key_prefix: 'ATLAS',
      license_key_last4: key.slice(-4),
    });
  });

  test('lists are newest first, and filter by expiry', async () => {
    const { license: soon, policy } = await api.issue({ license: { expires_at: inDays(5) } });
    const { license: late } = await api.issueUnder(policy, { expires_at: inDays(50) });
    const listed = async (query: string) =>
      ids(await api.all(`/licenses?limit=1&policy_id=${policy.id}&${query}`));
    expect(await listed('')).toEqual([late.id, soon.id]);
    expect(await listed(`expires_before=${inDays(10)}`)).toEqual([soon.id]);
    expect(await listed(`expires_after=${inDays(10)}`)).toEqual([late.id]);
  });

  test('a kept key is unique once normalised, until its license is deleted', async () => {
    const { app, path, policy } = await api.issue({ license: { key: 'old-system-0001' } });
    const again = (key: string) =>
      api.send('POST /licenses', { product_id: policy.product_id, policy_id: policy.id, key });
    expect((await app('validate', { fingerprint: 'a' })).outcome).toBe('200');
    expect((await api.data(`GET ${path}/key`)).license_key).toBe('old-system-0001');
    expect((await again('OLD SYSTEM OOO1')).outcome).toBe('409 CONFLICT');
    for (const key of ['too-short', '------------', 'clé-de-licence-1'])
      expect((await again(key)).error.fields).toHaveProperty('key');
    await api.data(`DELETE ${path}`);
    expect((await again('old-system-0001')).outcome).toBe('201');
  });

  test('fields that do not fit together are named', async () => {
    const { path } = await api.issue({ license: { starts_at: inDays(1) } });
    const faults = {
      policy_id: (await api.issue()).policy.id,
      expires_at: inDays(0),
      maintenance_expires_at: inDays(9),
      version_range: 'soon',
      domains: ['a b'],
      customer_email: 'nobody',
    };
    for (const [field, value] of Object.entries(faults))
      expect(await api.faultyFields(`PATCH ${path}`, { [field]: value })).toEqual([field]);
  });

  test('a transfer changes the owner, may free the seats, and stops at its limit', async () => {
    const { path, app } = await api.issue({
      policy: { max_transfers: 2 },
      license: { customer_name: 'Old', customer_email: 'old@example.com' },
    });
    const buyer = await api.data('POST /customers', { name: 'New' });
    await app('activate', { fingerprint: 'a' });
    expect(await api.outcome(`POST ${path}/transfer`, { reset_devices: false })).toBe(
      '422 VALIDATION_ERROR',
    );
    const moved = await api.data(`POST ${path}/transfer`, { customer_id: buyer.id });
    expect(moved).toMatchObject({
      customer_name: 'New',
      active_device_count: 1,
      times_transferred: 1,
    });
    expect(moved).not.toHaveProperty('customer_email');
    const unlinked = await api.data(`POST ${path}/transfer`, {
      customer_id: '',
      reset_devices: true,
    });
    expect([unlinked.customer_id, unlinked.active_device_count]).toEqual([undefined, 0]);
    expect(await api.outcome(`POST ${path}/transfer`, { reset_devices: true })).toBe(
      '409 CONFLICT',
    );
  });

  test('the file verifies in the SDK, holds no key, and follows its binding and lifetime', async () => {
    const { path, key, product } = await api.issue({
      policy: { file_lifetime_days: 10 },
      license: { customer_name: '-----BEGIN LICET LICENSE-----' },
      features: ['export'],
    });
    const options = {
      publicKey: (await api.data('GET /system/public-keys'))[0].public_key,
      product: product.code,
    };
    const { text, headers } = await api.send(`GET ${path}/file`);
    expect(headers.get('content-disposition')).toMatch(
      /^attachment; filename="atlas-[\w-]+\.lic"$/,
    );
    const verdict = await verifyLicenseFile(text, options);
    expect(verdict).toMatchObject({ valid: true, features: ['export'] });
    expect(text + JSON.stringify(verdict)).not.toContain(key);
    expect(
      (await verifyLicenseFile(text, { ...options, now: new Date(Date.now() + 11 * DAY) })).valid,
    ).toBe(false);

    const { file } = await api.data(`POST ${path}/checkout`, { fingerprint: 'laptop' });
    expect((await verifyLicenseFile(file, { ...options, fingerprint: 'laptop' })).valid).toBe(true);
    expect((await verifyLicenseFile(file, { ...options, fingerprint: 'desktop' })).code).toBe(
      'HARDWARE_MISMATCH',
    );
    await api.data(`POST ${path}/suspend`);
    expect(await api.outcome(`GET ${path}/file`)).toBe('409 CONFLICT');
  });
});

test('the log holds nothing but JSON lines once the server is ready', async () => {
  const { meta } = await api.send(`POST ${(await api.issue()).path}/suspend`);
  await server.waitFor(RegExp(meta.request_id));
  const logged = server.output().slice(server.output().indexOf('{"level"'));
  expect(logged.split('\n').filter((line) => line && !line.startsWith('{"level"'))).toEqual([]);
});

test('events name the actor and the address, redact bindings, and page by sequence', async () => {
  const { app, path, license } = await api.issue({ license: { fingerprint: 'secret-machine' } });
  const { device_id } = (await app('activate', { fingerprint: 'secret-machine' })).data;
  await api.data(`POST ${path}/devices/${device_id}/reset`);
  const events = await api.all(`/events?limit=1&license_id=${license.id}`);
  expect(events).toMatchObject([
    {
      event_type: 'device.reset',
      resource_id: device_id,
      actor_type: 'api_key',
      ip_address: '127.0.0.1',
    },
    {
      event_type: 'license.activated',
      actor_type: 'license',
      actor_id: license.id,
      ip_address: '127.0.0.1',
    },
    {
      event_type: 'license.created',
      resource_type: 'license',
      metadata: { fingerprint: '[redacted]' },
    },
  ]);
  expect(JSON.stringify(events)).not.toContain('secret-machine');
  expect(await api.all(`/events?limit=1&after=0&license_id=${license.id}`)).toEqual(
    events.toReversed(),
  );
  expect(await api.data(`GET /events?resource_id=${license.id}&actor_type=license`)).toEqual([
    events[1],
  ]);
});

test('a token that only reads gets nothing that would run the app', async () => {
  const { path } = await api.issue();
  const { token } = await api.data('POST /api-keys', { name: 'BI', scopes: ['license:read'] });
  expect(await api.as(token).outcome(`GET ${path}`)).toBe('200');
  for (const route of [`GET ${path}/key`, `GET ${path}/file`, `POST ${path}/checkout`])
    expect(await api.as(token).outcome(route), route).toBe('403 TOKEN_SCOPE_DENIED');
});
