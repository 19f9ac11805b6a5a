import { expect } from '@playwright/test';
import { DAY, inDays, unique } from '@/e2e/support/api';
import { verifyLicenseFile } from '@licet/sdk';
import { expectRefused, rows, test } from '../fixtures';
import {
  button,
  codeBlock,
  completeDialog,
  exportFile,
  field,
  fill,
  heading,
  issueLicense,
  openTab,
  reinstateLicense,
  save,
  submitDialog,
  submitLicense,
  suspendLicense,
  visit,
} from '../steps';

const LAPTOP = { fingerprint: 'laptop' };

test('a license is issued, suspended, reinstated, revoked and deleted', async ({ staff, api }) => {
  const { product } = await api.issue();
  const license = await issueLicense(staff, { product });
  const validate = async () => (await api.app(license.key)('validate', LAPTOP)).outcome;
  expect(await validate()).toBe('200');

  await suspendLicense(staff, license);
  await expect(staff.getByText('This license is suspended. Apps are refused.')).toBeVisible();
  expect(await validate()).toBe('403 LICENSE_INACTIVE suspended');
  await reinstateLicense(staff, license);
  expect(await validate()).toBe('200');

  await openTab(staff, 'Settings');
  await completeDialog(button(staff, 'Revoke'));
  await expect(staff.getByText('This license has been revoked.')).toBeVisible();
  await expect(staff.getByRole('button', { name: /Reinstate|Renew|Transfer/ })).toHaveCount(0);
  expect(await validate()).toBe('403 LICENSE_INACTIVE revoked');

  await openTab(staff, 'Activity');
  await expect(rows(staff)).toHaveText([
    /revoked.*owner@example.com.*127.0.0.1/,
    /reinstated/,
    /suspended/,
    /activated/,
    /created/,
  ]);

  await openTab(staff, 'Settings');
  await completeDialog(button(staff, 'Delete'));
  await expect(heading(staff)).toHaveText('Licenses');
  expect(await validate()).toBe('403 LICENSE_INACTIVE deleted');
});

test('every term of a license can be set, and a refused form keeps them all', async ({
  staff,
  api,
}) => {
  const { product, policy } = await api.issue({ policy: { license_type: 'perpetual' } });
  const name = unique('Zephyr');
  await api.data(`PATCH /products/${product.id}`, { name });
  await api.issue();
  const key = unique('OLD-KEY').toUpperCase();

  await visit(staff, '/dashboard/licenses/new');
  await expect(button(staff, 'Issue license')).toBeEnabled();
  await fill(staff, { Seats: 12, Product: name });
  await expect(field(staff, 'Policy')).toHaveValue(policy.id);
  await fill(staff, {
    'Licensee name': 'Globex',
    'Licensee email': 'it@globex.example.com',
    Starts: '2020-01-01',
    'Maintenance ends': '2031-06-30',
    'Version range': 'newest',
    Fingerprint: 'rack-7',
    Domains: 'app.example.com\n*.example.org\n',
    'Existing key': key,
    Metadata: '{"po": "4711"}',
  });
  await staff.getByText('More options').click();
  await button(staff, 'Issue license').click();
  await expectRefused(staff, 'Version range', /semver/);
  await expect(field(staff, 'Version range')).toBeFocused();

  const license = await submitLicense(staff, { 'Version range': '^2.1' });
  expect(license.key).toBe(key);
  expect(await api.data(`GET /licenses/${license.id}`)).toMatchObject({
    product_id: product.id,
    max_activations: 12,
    customer_name: 'Globex',
    customer_email: 'it@globex.example.com',
    starts_at: '2020-01-01T00:00:00.000Z',
    maintenance_expires_at: '2031-06-30T23:59:59.999Z',
    version_range: '^2.1',
    fingerprint: 'rack-7',
    domains: ['app.example.com', '*.example.org'],
    metadata: { po: '4711' },
  });
});

test('an edit sends only what was changed, so it undoes no renewal', async ({ staff, api }) => {
  const { license, path } = await api.issue({ license: { expires_at: inDays(10) } });
  const stored = () => api.data(`GET ${path}`);
  await visit(staff, `/dashboard/licenses/${license.id}/settings`);
  const { expires_at } = await api.data(`POST ${path}/renew`, { extend_by_days: 365 });
  await save(staff, 'license', { Seats: 5 });
  expect(await stored()).toMatchObject({ max_activations: 5, expires_at });

  await completeDialog(button(staff, 'Renew'), { 'Extend by days': 30 });
  const renewed = new Date(Date.parse(expires_at) + 30 * DAY).toISOString();
  expect((await stored()).expires_at).toBe(renewed);
  await expect(field(staff, 'Expires')).toHaveValue(renewed.slice(0, 10));

  await field(staff, 'Expires').press('Backspace');
  await button(staff, 'Save license').click();
  await expectRefused(staff, 'Expires', /Complete this date/);
  await fill(staff, { Expires: '2040-01-01' });
  await save(staff, 'license', { Expires: '', Seats: '' });
  expect(Object.keys(await stored())).not.toContain('expires_at');
  expect((await stored()).seat_limit).toBe(1);
});

test('a form survives a server that does not answer', async ({ staff, api }) => {
  const { license, path } = await api.issue();
  await visit(staff, `/dashboard/licenses/${license.id}/settings`);
  await fill(staff, { Seats: 7 });
  await expect(button(staff, 'Save license')).toBeEnabled();
  await staff.context().setOffline(true);
  await button(staff, 'Save license').click();
  await expect(staff.getByText('What you typed is still here')).toBeVisible();
  await staff.context().setOffline(false);
  await save(staff, 'license', {});
  expect((await api.data(`GET ${path}`)).seat_limit).toBe(7);
});

test('the key is shown on request, copied and replaced', async ({ staff, api }) => {
  const { license, key, app } = await api.issue();
  await staff.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await visit(staff, `/dashboard/licenses/${license.id}`);
  expect(await staff.content()).not.toContain(key);
  await button(staff, 'Show key').click();
  await button(staff, 'Copy License key').click();
  expect(await staff.evaluate(() => navigator.clipboard.readText())).toBe(key);

  await openTab(staff, 'Settings');
  const dialog = await submitDialog(button(staff, 'Replace key'));
  const newKey = await codeBlock(dialog, 'New license key').innerText();
  expect((await app('validate', LAPTOP)).outcome).toBe('403 LICENSE_INACTIVE key_replaced');
  expect((await api.app(newKey)('validate', LAPTOP)).outcome).toBe('200');
});

test('the exported file verifies, and a bound one only on its machine', async ({ staff, api }) => {
  const { product } = await api.issue();
  const license = await issueLicense(staff, { product }, { 'Licensee name': 'Müller & Söhne' });
  const [{ public_key: publicKey }] = await api.all('/signing-keys');
  const verify = (file: string, fingerprint?: string) =>
    verifyLicenseFile(file, { publicKey, product: product.code, fingerprint });

  expect(await verify(await exportFile(staff, license))).toMatchObject({
    valid: true,
    license: { licensee: { name: 'Müller & Söhne' } },
  });
  const bound = await exportFile(staff, license, { Fingerprint: 'rack-7' });
  expect((await verify(bound, 'rack-7')).valid).toBe(true);
  expect((await verify(bound, 'rack-8')).code).toBe('HARDWARE_MISMATCH');
});

test('a transfer names the new owner, frees the seats and replaces the key', async ({
  staff,
  api,
}) => {
  const { license, path, app } = await api.issue({ license: { customer_name: 'Globex' } });
  const customer = await api.data('POST /customers', { name: unique('Initech') });
  await app('activate', LAPTOP);
  await visit(staff, `/dashboard/licenses/${license.id}/settings`);
  const dialog = await submitDialog(button(staff, 'Transfer'), { Customer: customer.name });
  const key = await codeBlock(dialog, 'New license key').innerText();
  expect(await api.data(`GET ${path}/key`)).toEqual({ license_key: key });
  expect((await app('activate', LAPTOP)).outcome).toBe('403 LICENSE_INACTIVE key_replaced');
  await button(dialog, 'Close').click();
  expect(await api.data(`GET ${path}`)).toMatchObject({
    customer_name: customer.name,
    times_transferred: 1,
    active_device_count: 0,
  });
  await expect(field(staff, 'Customer')).toHaveValue(customer.id);
});

test('the list tells each state at a glance, and filters and searches', async ({
  staff,
  api,
  deployment,
}) => {
  const { product, policy, key, license } = await api.issue({
    policy: { grace_period_days: 5, degraded_period_days: 5 },
  });
  for (const days of [-20, -7, -1]) await api.issueUnder(policy, { expires_at: inDays(days) });
  await api.issueUnder(policy, { starts_at: inDays(3) });

  await visit(staff, `/dashboard/licenses?product_id=${product.id}`);
  await expect(rows(staff)).toHaveText([
    /Not started/,
    /Grace period/,
    /Degraded/,
    /Expired/,
    /Active/,
  ]);
  await fill(staff, { Status: 'Expired' });
  await expect(rows(staff)).toHaveText([/Expired/]);
  await fill(staff, { Status: 'Any status' });
  await staff.getByRole('searchbox').fill(key.toLowerCase());
  await expect(rows(staff)).toHaveText([new RegExp(license.license_key_last4)]);
  expect(deployment.server.output().toUpperCase()).not.toContain(key);
});
