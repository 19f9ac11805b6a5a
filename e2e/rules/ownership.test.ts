// A change of owner leaves nothing of the last one, by whichever route it comes.
import { afterAll, describe, expect, test } from 'vitest';
import { ids, unique } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';
import { jobsDone } from '@/e2e/support/jobs';
import { mailTo } from '@/e2e/support/mail';
import { startShop } from '@/e2e/support/shop';
import { systemContext } from '@/lib/api/context';
import { listPaidForOthers, payerBillingUrl } from '@/lib/sales/portal/billing';
import { listOwnLicenses } from '@/lib/sales/portal/license-list';
import { requestLink } from '@/lib/sales/portal/request-link';
import { endSession, openSession, type Visitor } from '@/lib/sales/portal/session';
import { signInWithKey } from '@/lib/sales/portal/sign-in';
import { findBilling } from '@/lib/sales/stripe/billing-portal';
import { readBrand } from '@/lib/vendor/branding/brand';

const shop = await startShop({}, startInProcess);
afterAll(shop.stop);
const { api, server } = shop;
const [{ id: vendorId }] = await server.sql('SELECT id FROM vendors');
const ctx = systemContext(vendorId);
const brand = await readBrand(ctx);
const { policy } = await api.issue({ policy: { max_domains: 2, allow_unbound_files: true } });

const newAddress = () => `${unique('person')}@example.com`;
const newCustomer = (name: string, email = newAddress()) =>
  api.data('POST /customers', { name, email });
const owned = async (email: string) => ids((await listOwnLicenses(vendorId, email)).items);
const heir = await newCustomer('Heir');
const laptop = { fingerprint: 'laptop', hostname: 'olds-laptop' };

async function inUse() {
  const customer = await newCustomer('Old Company');
  const licensee = newAddress();
  const fields = { customer_id: customer.id, customer_name: 'Old Hand', customer_email: licensee };
  const issued = await api.issueUnder(policy, fields);
  await issued.app('activate', laptop);
  return { ...issued, customer, licensee };
}

async function linksTo(typed: string, stored: string) {
  await requestLink({ email: typed }, { vendorId, address: unique('network') });
  await jobsDone(server);
  return (await mailTo(server, stored)).filter(({ subject }) => subject.startsWith('Sign in'));
}

describe('a change of owner', () => {
  const next = newAddress();
  test.each([
    ['a transfer by name', 'POST /transfer', { customer_name: 'Heir' }, { name: 'Heir' }],
    ['a transfer by address', 'POST /transfer', { customer_email: next }, { email: next }],
    ['a transfer to a customer', 'POST /transfer', { customer_id: heir.id }, heir],
    ['an edit of the customer', 'PATCH ', { customer_id: heir.id }, heir],
    ['an edit that leaves no customer', 'PATCH ', { customer_id: null }, {}],
  ])('by %s leaves no name, address, device name or access', async (_, route, body, licensee) => {
    const { path, customer, licensee: old, app } = await inUse();
    const [method, action] = route.split(' ');
    const license = await api.data(`${method} ${path}${action}`, body);
    expect([license.customer_name, license.customer_email]).toEqual([
      licensee.name,
      licensee.email,
    ]);
    expect([await owned(customer.email), await owned(old)]).toEqual([[], []]);
    const [device] = await api.data(`GET ${path}/devices`);
    expect([device.status, device.hostname, device.ip_address]).toEqual([
      'active',
      undefined,
      undefined,
    ]);
    expect((await app('validate', { fingerprint: 'laptop' })).text).not.toMatch(/Old /);
  });

  test("back to the license's own customer puts the licensee out", async () => {
    const { path, customer, licensee, license } = await inUse();
    await api.data(`POST ${path}/transfer`, { customer_id: customer.id });
    expect([await owned(customer.email), await owned(licensee)]).toEqual([[license.id], []]);
  });

  test('keeps what the request sets again', async () => {
    const { path, licensee, license } = await inUse();
    await api.data(`PATCH ${path}`, { customer_id: heir.id, customer_email: licensee });
    expect(await owned(licensee)).toEqual([license.id]);
  });

  test('replaces the key on request, which ends its sign-ins, and a replay tells the same key', async () => {
    const { path, key, app } = await inUse();
    await api.data(`PATCH ${path}`, { domains: ['old.example.com'] });
    const session = await signInWithKey(key);
    const body = { customer_id: heir.id, replace_key: true, reset_devices: true };
    const transfer = () => api.data(`POST ${path}/transfer`, body, { 'idempotency-key': 'sale' });
    const { license_key, domains } = await transfer();
    expect(domains).toEqual([]);
    expect(await transfer()).toMatchObject({ license_key, times_transferred: 1 });
    expect((await app('activate', laptop)).outcome).toBe('403 LICENSE_INACTIVE key_replaced');
    expect(await openSession(session)).toBeUndefined();
    expect((await api.app(license_key)('activate', laptop)).outcome).toBe('200');
  });
});

describe('the owner stays', () => {
  test('when only the seats are freed, or the same customer is saved again', async () => {
    const { path, customer, licensee, license } = await inUse();
    await api.data(`PATCH ${path}`, { customer_id: customer.id });
    const after = await api.data(`POST ${path}/transfer`, { reset_devices: true });
    expect(after).toMatchObject({ customer_name: 'Old Hand', active_device_count: 0 });
    expect(after).not.toHaveProperty('license_key');
    for (const email of [customer.email, licensee])
      expect(await owned(email)).toEqual([license.id]);
    expect(await api.data(`GET ${path}/devices`)).toMatchObject([{ hostname: 'olds-laptop' }]);
  });

  test('when a licensee is given a customer record with their own address', async () => {
    const customer = await newCustomer('Globex');
    const fields = { customer_name: 'Kim', customer_email: customer.email.toUpperCase() };
    const { path } = await api.issueUnder(policy, fields);
    expect(await api.data(`PATCH ${path}`, { customer_id: customer.id })).toMatchObject(fields);
  });
});

test('whoever pays for a transferred license is named, and can still reach their billing', async () => {
  const { price } = await shop.sell('month');
  const sale = shop.checkout([[price, 1]]).complete();
  const { license, subscription } = await shop.deliver(sale);
  const path = `/licenses/${license.id}`;
  const as = (email: string): Visitor => ({ by: 'email', email, brand });

  await api.data(`PATCH ${path}`, { customer_email: newAddress() });
  await api.data(`POST ${path}/transfer`, { reset_devices: true });
  expect(await findBilling(ctx, license.id)).toMatchObject({ customerId: license.customer_id });
  expect(await listPaidForOthers(as(sale.email))).toEqual([]);

  const moved = await api.data(`POST ${path}/transfer`, { customer_id: heir.id });
  expect(moved.payer_customer_id).toBe(license.customer_id);
  expect(await findBilling(ctx, license.id)).toBeUndefined();
  expect(await linksTo(sale.email, sale.email)).toHaveLength(1);
  expect(ids(await listPaidForOthers(as(sale.email)))).toEqual([subscription.id]);
  expect(await payerBillingUrl(as(sale.email), subscription.id)).toContain(shop.stripe.url);
  await expect(payerBillingUrl(as(heir.email), subscription.id)).rejects.toThrow('no such');

  await api.data(`PATCH /subscriptions/${subscription.id}`, { status: 'canceled' });
  expect(await listPaidForOthers(as(sale.email))).toEqual([]);
});

test('signing out of the portal ends the copies of that cookie, and no other sign-in', async () => {
  const { key } = await api.issueUnder(policy);
  const [mine, colleagues] = [await signInWithKey(key), await signInWithKey(key)];
  await endSession(mine);
  expect(await openSession(mine)).toBeUndefined();
  expect(await openSession(colleagues)).toMatchObject({ by: 'key' });
});

test('an international domain is one address in either spelling, however it was stored', async () => {
  const { id, email } = await newCustomer('Bücher', 'anna@BÜCHER.example');
  expect(email).toBe('anna@bücher.example');
  const { license } = await api.issueUnder(policy, { customer_id: id });
  expect(await linksTo('Anna@xn--bcher-kva.example', email)).toHaveLength(1);

  await server.sql("UPDATE customers SET email = 'anna@XN--BCHER-KVA.example' WHERE id = $1", [id]);
  expect(await owned('anna@bücher.example')).toEqual([license.id]);
  for (const other of ['anna@bucher.example', 'anna@bücher.example/x', 'ánna@bücher.example'])
    expect(await owned(other)).toEqual([]);
});
