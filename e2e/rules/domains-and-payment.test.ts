import { LicenseClient, verifyLicenseFile } from '@licet/sdk';
import { withLicense } from '@licet/sdk/next';
import { describe, expect, test } from 'vitest';
import { ids, inDays, unique, type IssueOptions } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';

const { server, api } = await startInProcess();

const [{ public_key: publicKey }] = await api.data('GET /system/public-keys');
const fingerprint = 'site';
const OUTSIDE = '403 DOMAIN_NOT_ALLOWED';
const UNPAID = '403 LICENSE_INACTIVE unpaid';

type Issued = Awaited<ReturnType<typeof api.issue>>;

/** What the server, a license file and the middleware, with and without a server, say of a domain. */
async function codesOn({ app, key, path, product }: Issued, domain: string) {
  const { file } = await api.data(`POST ${path}/checkout`);
  const common = { publicKey, product: product.code, domain };
  const guarded = async (options: object) => {
    const guard = withLicense({ ...common, instanceId: fingerprint, ...options });
    const response = await guard(new Request('https://app.test/api/thing'));
    return response.ok ? 'VALID' : (await response.json()).error.code;
  };
  return new Set([
    (await app('validate', { fingerprint, domain })).error?.code ?? 'VALID',
    (await verifyLicenseFile(file, common)).code,
    await guarded({ licenseFile: file }),
    await guarded({ baseUrl: server.url, licenseKey: key }),
  ]);
}

const [LET_IN, KEPT_OUT] = [new Set(['VALID']), new Set(['DOMAIN_NOT_ALLOWED'])];

describe('domain locks', () => {
  test("a product's domains hold for its licenses that list none", async () => {
    const issued = await api.issue();
    const before = await issued.app('validate', { fingerprint });
    const product = await api.data(`PATCH /products/${issued.product.id}`, {
      domains: ['HTTPS://*.Bücher.example:8443/'],
    });
    expect(product.domains).toEqual(['*.xn--bcher-kva.example']);
    expect(await codesOn(issued, 'shop.bücher.example')).toEqual(LET_IN);
    expect(await codesOn(issued, 'shopbücher.example')).toEqual(KEPT_OUT);
    expect((await issued.app('validate', { fingerprint })).outcome).toBe(OUTSIDE);
    expect((await api.data(`GET ${issued.path}`)).entitlement_version).toBeGreaterThan(
      before.data.entitlement_version,
    );

    await api.data(`PATCH ${issued.path}`, { domains: ['example.com'] });
    expect(await codesOn(issued, 'example.com')).toEqual(LET_IN);
    expect(await codesOn(issued, 'shop.bücher.example')).toEqual(KEPT_OUT);
  });

  test('localhost is free where the policy says so', async () => {
    const issued = await api.issue({ license: { domains: ['example.com'] } });
    expect(await codesOn(issued, 'localhost:3000')).toEqual(KEPT_OUT);
    await api.data(`PATCH /policies/${issued.policy.id}`, { allow_localhost: true });
    expect(await codesOn(issued, 'localhost:3000')).toEqual(LET_IN);
    expect(await codesOn(issued, 'localhost.example.net')).toEqual(KEPT_OUT);
  });

  test('under require_domain a license runs nowhere until it lists one', async () => {
    const issued = await api.issue({ policy: { require_domain: true } });
    expect(await codesOn(issued, 'example.com')).toEqual(KEPT_OUT);
    expect((await api.data(`GET ${issued.path}`)).active_device_count).toBe(0);
    await api.data(`PATCH ${issued.path}`, { domains: ['example.com'] });
    expect(await codesOn(issued, 'example.com')).toEqual(LET_IN);
  });

  test('a name that is no domain is refused', async () => {
    const body = { name: unique('Atlas'), domains: ['example.com', 'not a domain'] };
    expect(await api.faultyFields('POST /products', body)).toEqual(['domains']);
  });
});

/** A license with an order or a subscription in this state. */
async function bought(kind: 'order' | 'subscription', fields: object, options?: IssueOptions) {
  const issued = await api.issue(options);
  const period = { current_period_start: inDays(-10), current_period_end: inDays(20) };
  const { id } = await api.data(`POST /products/${issued.product.id}/${kind}s`, {
    external_system: 'shop',
    external_id: unique(kind),
    ...(kind === 'subscription' && period),
    ...fields,
  });
  await api.data(`PATCH ${issued.path}`, { [`${kind}_id`]: id });
  return { ...issued, change: (body: object) => api.data(`PATCH /${kind}s/${id}`, body) };
}

describe('payment', () => {
  test.each([
    ['order', 'paid', true],
    ['order', 'fulfilled', true],
    ['order', 'pending', false],
    ['order', 'canceled', false],
    ['order', 'refunded', false],
    ['subscription', 'trialing', true],
    ['subscription', 'active', true],
    ['subscription', 'canceled', true],
    ['subscription', 'past_due', false],
    ['subscription', 'paused', false],
  ] as const)('with its %s %s, paid is %s', async (kind, status, paid) => {
    const { app, path, policy } = await bought(kind, { status });
    expect((await app('validate', { fingerprint })).data.paid).toBe(paid);
    await api.data(`PATCH /policies/${policy.id}`, { require_payment: true });
    expect((await app('validate', { fingerprint })).outcome).toBe(paid ? '200' : UNPAID);
    expect(await api.data(`GET ${path}`)).toMatchObject({
      paid,
      status: 'active',
      verdict: { code: paid ? 'VALID' : 'LICENSE_INACTIVE' },
    });
    expect(await api.outcome(`POST ${path}/checkout`)).toBe(paid ? '200' : '409 CONFLICT');
  });

  test('a license with nothing to pay is paid', async () => {
    const { app } = await api.issue({ policy: { require_payment: true } });
    expect((await app('validate', { fingerprint })).data.paid).toBe(true);
  });

  test('a canceled subscription is paid no longer than its license lasts', async () => {
    const policy = { require_payment: true, grace_period_days: 7 };
    const options = { policy, license: { expires_at: inDays(-1) } };
    const { app } = await bought('subscription', { status: 'canceled' }, options);
    expect((await app('validate', { fingerprint })).outcome).toBe(UNPAID);
  });

  test('the client is told, and is let in again as soon as the order is paid', async () => {
    const { key, product, policy, change } = await bought('order', { status: 'pending' });
    const client = new LicenseClient({
      baseUrl: server.url,
      publicKey,
      product: product.code,
      licenseKey: key,
      fingerprint,
    });
    expect(await client.activate()).toMatchObject({ valid: true, paid: false });
    await api.data(`PATCH /policies/${policy.id}`, { require_payment: true });
    expect(await client.validate({ force: true })).toMatchObject({
      valid: false,
      reason: 'unpaid',
    });
    await change({ status: 'paid' });
    expect(await client.validate({ force: true })).toMatchObject({ valid: true, paid: true });
  });
});

describe('while Stripe collects a renewal', () => {
  const renewing = { external_system: 'stripe', status: 'active' };

  test.each([
    ['an hour after expiry', renewing, -1 / 24, 'grace_period'],
    ['after a trial', { ...renewing, status: 'trialing' }, -1 / 24, 'grace_period'],
    ['over a day after expiry', renewing, -1.01, 'expired'],
    ['once the payment has failed', { ...renewing, status: 'past_due' }, -1 / 24, 'expired'],
    ['if it was canceled', { ...renewing, cancel_at_period_end: true }, -1 / 24, 'expired'],
    ['if another system bills it', { status: 'active' }, -1 / 24, 'expired'],
  ])('a license with no grace period, %s', async (_when, subscription, days, status) => {
    const license = { expires_at: inDays(days) };
    const issued = await bought('subscription', subscription, { license });
    const unlinked = await api.issueUnder(issued.policy, license);
    const answer = await issued.app('validate', { fingerprint });
    expect(answer.outcome).toBe(status === 'expired' ? '403 LICENSE_EXPIRED' : '200');
    expect((await api.data(`GET ${issued.path}`)).status).toBe(status);

    const of = `product_id=${issued.product.id}`;
    const listed = async (status: string) => ids(await api.all(`/licenses?${of}&status=${status}`));
    const mine = (wanted: string) => (status === wanted ? [issued.license.id] : []);
    expect(await listed('grace_period')).toEqual(mine('grace_period'));
    expect(await listed('expired')).toEqual([unlinked.license.id, ...mine('expired')]);
    const audit = await api.all(`/reports/license-audit?license_id=${issued.license.id}`);
    expect(audit[0].status).toBe(status);
  });
});
