// What follows the straight path: a lost answer, a colleague's change, a departure, a small screen.
import { expect, type Locator, type Page } from '@playwright/test';
import { unique } from '@/e2e/support/api';
import { test } from '../fixtures';
import {
  button,
  codeBlock,
  completeDialog,
  field,
  fill,
  OWNER,
  openTab,
  row,
  setUp,
  signIn,
  submitDialog,
  visit,
} from '../steps';
import { hire } from '../team/people';

/** Lets the server handle the next form, and drops its answer. */
async function loseNextAnswer(page: Page) {
  let isLost = false;
  await page.route('**/dashboard/**', async (route) => {
    if (isLost || route.request().method() !== 'POST') return route.fallback();
    isLost = true;
    await route.fetch({ maxRedirects: 0 });
    await route.abort();
  });
}

async function pressAgain(scope: Locator) {
  await expect(scope.getByRole('alert')).toContainText('The server did not answer');
  await scope.locator('[type=submit]').click();
}

test('a form whose answer was lost acts once', async ({ staff, api }) => {
  const name = unique('Globex');
  await visit(staff, '/dashboard/customers');
  await loseNextAnswer(staff);
  await pressAgain(await submitDialog(button(staff, 'New customer'), { Name: name }));
  await staff.waitForURL(/cus_/);
  expect(await api.data(`GET /customers?q=${name}`)).toHaveLength(1);

  const { path } = await api.issue({ license: { expires_at: '2100-01-01T00:00:00Z' } });
  const expiry = async () => (await api.data(`GET ${path}`)).expires_at.slice(0, 10);
  const renew = (days: number) => submitDialog(button(staff, 'Renew'), { 'Extend by days': days });
  await visit(staff, `/dashboard${path}`);
  await loseNextAnswer(staff);
  const dialog = await renew(1);
  await expect(dialog.getByRole('alert')).toContainText('The server did not answer');
  await button(dialog, 'Cancel').click();
  await expect(await renew(1)).toBeHidden();
  expect(await expiry()).toBe('2100-01-02');

  await loseNextAnswer(staff);
  await renew(1);
  await expect(dialog.getByRole('alert')).toContainText('The server did not answer');
  await fill(dialog, { 'Extend by days': 10 });
  await pressAgain(dialog);
  await expect(dialog.getByRole('alert')).toContainText('Your earlier try went through');
  expect(await expiry()).toBe('2100-01-03');
});

test('a bulk renewal whose answer was lost renews once', async ({ staff, api }) => {
  const { product, path } = await api.issue({ license: { expires_at: '2100-01-01T00:00:00Z' } });
  await visit(staff, `/dashboard/licenses?product_id=${product.id}`);
  await field(staff, 'Select all on this page').check();
  await loseNextAnswer(staff);
  const dialog = await submitDialog(button(staff, 'Renew'), { 'Extend by days': 1 });
  await pressAgain(dialog);
  await expect(dialog).toBeHidden();
  expect((await api.data(`GET ${path}`)).expires_at).toBe('2100-01-02T00:00:00.000Z');
});

test('another customer under Terms is a change of owner, and says so first', async ({
  staff,
  api,
}) => {
  const { path } = await api.issue({ license: { customer_email: 'old@example.com' } });
  const { name } = await api.data('POST /customers', { name: unique('Initech') });
  await visit(staff, `/dashboard${path}/settings`);
  await fill(staff, { Customer: name });
  await button(staff, 'Save license').click();
  await expect(staff.getByText('This changes the owner')).toBeVisible();
  await button(staff, 'Save license anyway').click();
  await expect(staff.getByText('License saved')).toBeVisible();
  expect(await api.data(`GET ${path}`)).not.toHaveProperty('customer_email');
});

test("a removed admin's token is listed, ticked, and revoked", async ({ page, start }) => {
  const server = await start();
  await setUp(page, server.setupLink!);
  const admin = await hire(page, 'Admin');
  await visit(admin, '/dashboard/api-tokens');
  const made = await submitDialog(button(admin, 'New token'), {
    Name: 'Mine',
    'product:read': true,
  });
  const headers = { authorization: `Bearer ${await codeBlock(made, 'API token').innerText()}` };
  const status = async () => (await fetch(`${server.url}/api/v1/products`, { headers })).status;
  expect(await status()).toBe(200);

  await visit(page, '/dashboard/team');
  await button(row(page, 'admin@'), 'Remove').click();
  await expect(field(page, 'Mine (token)')).toBeChecked();
  await button(page, 'Remove member').click();
  await expect(page.getByText('Member removed')).toBeVisible();
  expect(await status()).toBe(401);
});

test("a license's header follows what was done elsewhere", async ({ staff, api }) => {
  const { path } = await api.issue();
  await visit(staff, `/dashboard${path}`);
  await api.data(`POST ${path}/suspend`);
  await openTab(staff, 'Devices');
  await expect(button(staff, 'Reinstate')).toBeVisible();
});

test("a revoked token's own tokens are listed, and end unless unticked", async ({ staff, api }) => {
  const name = unique('Parent');
  const parent = api.as((await api.data('POST /api-keys', { name })).token);
  const [kept, ended] = [
    await parent.data('POST /api-keys', { name: 'Shop' }),
    await parent.data('POST /api-keys', { name: 'Spare' }),
  ];
  await visit(staff, '/dashboard/api-tokens');
  const own = row(staff, name).filter({ hasNotText: 'Token “Parent' });
  await completeDialog(button(own, 'Revoke'), { 'Shop (token)': false });
  expect(await api.as(kept.token).outcome('GET /products')).toBe('200');
  expect(await api.as(ended.token).outcome('GET /products')).toBe('401 UNAUTHORIZED');
});

test('signing out ends a copy of the cookie, and no other sign-in', async ({
  page,
  browser,
  start,
}) => {
  const server = await start();
  await setUp(page, server.setupLink!);
  const [copy, other] = [await browser.newContext(), await browser.newContext()];
  await copy.addCookies(await page.context().cookies());
  await signIn(await other.newPage(), server.url, OWNER);
  const status = async ({ request }: typeof copy) =>
    (await request.get(`${server.url}/dashboard/licenses`, { maxRedirects: 0 })).status();
  expect(await status(copy)).toBe(200);
  // next-auth gives the copy a fresh cookie here, which must still be the same sign-in.
  await copy.request.get(`${server.url}/api/auth/session`);

  await button(page, 'Sign out').click();
  await expect(field(page, 'Password')).toBeVisible();
  expect([await status(copy), await status(other)]).toEqual([307, 200]);
});

test('at 320 px, devices keep their buttons and customers their addresses', async ({
  staff,
  api,
}) => {
  const name = `Donaudampfschifffahrtsgesellschaft${unique('Kapitaen')}`;
  await api.data('POST /customers', { name, email: 'purchasing@example.com' });
  const { path, app } = await api.issue();
  await app('activate', { fingerprint: 'f'.repeat(64), hostname: 'build-server-17.example.com' });
  await staff.setViewportSize({ width: 320, height: 640 });
  const overflow = (label: string) =>
    staff.getByRole('group', { name: label }).evaluate((box) => box.scrollWidth - box.clientWidth);

  await visit(staff, `/dashboard${path}/devices`);
  expect(await overflow('Devices')).toBe(0);
  await visit(staff, `/dashboard/customers?q=${name}`);
  expect(await overflow('Customers')).toBe(0);
  const address = staff.getByText('purchasing@example.com').filter({ visible: true });
  expect((await address.boundingBox())!.height).toBeLessThan(25);
});
