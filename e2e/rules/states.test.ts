import { describe, expect, test } from 'vitest';
import { DAY, inDays } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';

const { api } = await startInProcess();

const laptop = { fingerprint: 'laptop' };
const stranger = { fingerprint: 'stranger' };
const use = (feature_code: string) => ({ ...laptop, feature_code, event_id: crypto.randomUUID() });

/** A license with a seat and a lease taken, and room for more of each. */
async function inUse() {
  const issued = await api.issue({
    policy: { max_activations: 5, max_floating_users: 5 },
    features: ['export'],
  });
  await issued.app('activate', laptop);
  const { lease_token } = (await issued.app('floating/checkout', laptop)).data;
  const granting: [string, object][] = [
    ...['activate', 'validate', 'check', 'heartbeat', 'floating/checkout'].flatMap(
      (action): [string, object][] => [
        [action, laptop],
        [action, stranger],
      ],
    ),
    ['consume', use('export')],
    ['floating/heartbeat', { lease_token }],
  ];
  return { ...issued, lease_token, granting };
}

describe.each([
  ['expired', 'PATCH ', { expires_at: inDays(-1) }, '403 LICENSE_EXPIRED'],
  ['suspended', 'POST /suspend', undefined, '403 LICENSE_INACTIVE suspended'],
  ['revoked', 'POST /revoke', undefined, '403 LICENSE_INACTIVE revoked'],
  ['not yet started', 'PATCH ', { starts_at: inDays(1) }, '403 LICENSE_INACTIVE not_started'],
])('a license that is %s', (_state, route, body, refusal) => {
  test('gets the same refusal from everything that grants, and can give its seats back', async () => {
    const { app, path, granting, lease_token } = await inUse();
    await api.data(route.replace(' ', ` ${path}`), body);
    for (const [action, request] of granting)
      expect([action, (await app(action, request)).outcome]).toEqual([action, refusal]);
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([laptop]);

    expect((await app('deactivate', laptop)).outcome).toBe('200');
    expect((await app('floating/checkin', { lease_token })).outcome).toBe('200');
    expect(await api.data(`GET ${path}`)).toMatchObject({
      active_device_count: 0,
      floating_seats_in_use: 0,
      total_consumptions: 0,
    });
  });
});

test("one product's key is refused by another product, and takes no seat", async () => {
  const { app, path, granting, product, lease_token } = await inUse();
  const other = (await api.issue()).product;
  for (const asked of [other.code, other.id])
    for (const [action, request] of [
      ...granting,
      ['deactivate', laptop],
      ['floating/checkin', { lease_token }],
    ] as const)
      expect((await app(action, { ...request, product: asked })).outcome).toBe(
        '403 PRODUCT_MISMATCH',
      );
  expect(await api.data(`GET ${path}/devices`)).toMatchObject([{ ...laptop, status: 'active' }]);
  for (const asked of [product.code, product.id])
    expect((await app('check', { ...laptop, product: asked })).outcome).toBe('200');
});

test('revoked is final', async () => {
  const { app, path, policy, product } = await inUse();
  await api.data(`POST ${path}/suspend`);
  expect(await api.data(`POST ${path}/revoke`)).toMatchObject({
    status: 'revoked',
    active_device_count: 0,
    floating_seats_in_use: 0,
  });
  const attempts = {
    reinstate: undefined,
    suspend: undefined,
    'replace-key': undefined,
    checkout: undefined,
    renew: { extend_by_days: 9 },
    transfer: { reset_devices: true },
  };
  for (const [action, body] of Object.entries(attempts))
    expect(await api.outcome(`POST ${path}/${action}`, body)).toBe('409 CONFLICT');
  await api.data(`PATCH /policies/${policy.id}`, {
    license_type: 'perpetual',
    grace_period_days: 999,
  });
  const other = await api.data(`POST /products/${product.id}/policies`, {
    name: 'Other',
    type: 'trial',
  });
  await api.data(`PATCH ${path}`, { policy_id: other.id, expires_at: inDays(99) });
  expect((await api.data(`POST ${path}/revoke`)).status).toBe('revoked');
  expect((await app('activate', laptop)).outcome).toBe('403 LICENSE_INACTIVE revoked');
});

test('grace changes nothing, degraded turns advanced features off, and then the license is expired', async () => {
  const { app, path, features, policy } = await api.issue({
    policy: {
      grace_period_days: 7,
      degraded_period_days: 7,
      max_activations: 2,
      config: { a: 'b' },
    },
    features: ['export', { name: 'reports', advanced: true }],
  });
  await api.data(`POST ${path}/features`, { feature_id: features.reports.id, max_consumptions: 5 });
  const granted = async () => {
    const { status, features, config, license } = (await app('validate', laptop)).data;
    return { status, features, config, limits: license.limits };
  };
  const expiredFor = async (days: number, status: string) => {
    expect((await api.data(`PATCH ${path}`, { expires_at: inDays(-days) })).status).toBe(status);
    for (const filter of ['active', 'grace_period', 'expired', 'suspended', 'revoked'])
      expect(await api.data(`GET /licenses?policy_id=${policy.id}&status=${filter}`)).toHaveLength(
        +(filter === status),
      );
  };
  await expiredFor(-1, 'active');
  const active = await granted();

  await expiredFor(6.9, 'grace_period');
  expect(await granted()).toEqual({ ...active, status: 'grace_period' });
  expect((await app('activate', stranger)).outcome).toBe('200');
  expect((await app('consume', use('reports'))).outcome).toBe('200');

  await expiredFor(7.1, 'grace_period');
  expect((await granted()).features).toMatchObject([
    { code: 'export', enabled: true },
    { code: 'reports', enabled: false },
  ]);
  expect((await app('consume', use('reports'))).outcome).toBe('403 FEATURE_NOT_LICENSED');

  await expiredFor(14.1, 'expired');
  expect((await app('validate', laptop)).outcome).toBe('403 LICENSE_EXPIRED');
});

describe('renewal', () => {
  const renew = (path: string, body: object) => api.send(`POST ${path}/renew`, body);

  test('counts from the expiry while that lies ahead, else from now', async () => {
    const ahead = await api.issue({ license: { expires_at: '2100-01-31' } });
    expect((await renew(ahead.path, { extend_by_days: 1 })).data.expires_at).toBe(
      '2100-02-01T23:59:59.999Z',
    );
    const behind = await api.issue({ license: { expires_at: inDays(-100) } });
    const { data } = await renew(behind.path, { extend_by_days: 30 });
    expect((Date.parse(data.expires_at) - Date.now()) / DAY).toBeCloseTo(30, 1);
    expect(data).toMatchObject({ status: 'active', entitlement_version: 2 });
  });

  test('leaves a suspension in place', async () => {
    const { path } = await api.issue();
    await api.data(`POST ${path}/suspend`);
    expect((await renew(path, { expires_at: inDays(9) })).data.status).toBe('suspended');
  });

  test('needs exactly one way to say when, and a type that renews', async () => {
    const { path } = await api.issue();
    for (const body of [
      {},
      { extend_by_days: 0 },
      { expires_at: inDays(-1) },
      { extend_by_days: 1, expires_at: inDays(1) },
    ])
      expect((await renew(path, body)).outcome).toBe('422 VALIDATION_ERROR');
    for (const license_type of ['perpetual', 'consumption'])
      expect(
        (await renew((await api.issue({ policy: { license_type } })).path, { extend_by_days: 1 }))
          .outcome,
      ).toBe('409 CONFLICT');
  });
});

test("a policy's duration runs from the start date, unless the license has its own expiry", async () => {
  const { license, policy } = await api.issue({
    policy: { license_type: 'trial', duration_days: 14 },
    license: { starts_at: '2100-01-01' },
  });
  expect(license.expires_at).toBe('2100-01-15T00:00:00.000Z');
  expect(
    (await api.issueUnder(policy, { expires_at: '2101-01-01T02:00:00+02:00' })).license.expires_at,
  ).toBe('2101-01-01T00:00:00.000Z');
});

describe('versions', () => {
  test('a maintenance date covers the versions released through it', async () => {
    const { app, product } = await api.issue({
      policy: { license_type: 'perpetual' },
      license: { maintenance_expires_at: '2024-06-30' },
    });
    const running = (app_version: string) => app('validate', { ...laptop, app_version });
    expect((await running('9.0.0')).data.version_eligibility).toMatchObject({
      is_entitled: true,
      enforced: false,
    });

    const releases = {
      '1.9.0': '2024-06-30T12:00:00Z',
      '1.10.0': '2024-07-01',
      '1.9.1': '2025-01-01',
      nightly: '2025-01-01',
    };
    for (const [version, released_at] of Object.entries(releases))
      await api.data(`POST /products/${product.id}/versions`, { version, released_at });
    expect((await running('1.9.0')).data.version_eligibility).toEqual({
      app_version: '1.9.0',
      is_entitled: true,
      enforced: true,
      released_at: '2024-06-30T12:00:00.000Z',
      eligible_through: '2024-06-30T23:59:59.999Z',
    });
    for (const covered of ['v1.9', '1.9.0.417', '1.0.0'])
      expect((await running(covered)).outcome).toBe('200');
    for (const later of ['1.10.0', '1.9.1', '1.10.1', '2.0.0', 'nightly'])
      expect((await running(later)).outcome).toBe('403 VERSION_NOT_ENTITLED');
  });

  test('a range is semver, and a refused version takes no seat', async () => {
    const { app, path } = await api.issue({ license: { version_range: '>=2.1 <3' } });
    for (const app_version of ['2.0.9', '3.0.0', '10.0.0', 'unknown'])
      expect((await app('activate', { ...laptop, app_version })).outcome).toBe(
        '403 VERSION_NOT_ENTITLED',
      );
    expect(await api.data(`GET ${path}/devices`)).toEqual([]);
    for (const app_version of ['2.10.0', '2.5.0-beta.1'])
      expect((await app('activate', { ...laptop, app_version })).outcome).toBe('200');
  });
});

test('a license with domains is refused anywhere else', async () => {
  const { app, license } = await api.issue({
    license: { domains: ['https://App.Example.com/', '*.example.org'] },
  });
  expect(license.domains).toEqual(['app.example.com', '*.example.org']);
  for (const domain of [undefined, 'example.com', 'notexample.org'])
    expect((await app('validate', { ...laptop, domain })).outcome).toBe('403 DOMAIN_NOT_ALLOWED');
  for (const domain of ['app.example.com:8443', 'eu.example.org'])
    expect((await app('validate', { ...laptop, domain })).outcome).toBe('200');
});

test('the entitlement version rises with whatever changes what a license grants', async () => {
  const { app, path, policy, product, features } = await api.issue({ features: ['export'] });
  const other = await api.data(`POST /products/${product.id}/policies`, {
    name: 'Basic',
    type: 'trial',
  });
  const changes: [string, object][] = [
    [`PATCH /policies/${policy.id}`, { max_activations: 9 }],
    [`PATCH /features/${features.export.id}`, { advanced: true }],
    [`POST ${path}/features`, { feature_id: features.export.id, enabled: false }],
    [`PATCH ${path}`, { policy_id: other.id }],
  ];
  for (const [index, change] of changes.entries()) {
    await api.data(...change);
    expect((await app('validate', laptop)).data.entitlement_version).toBe(index + 2);
  }
  expect((await api.issueUnder(policy)).license.entitlement_version).toBe(1);
});
