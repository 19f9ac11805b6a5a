import { expect, type Page } from '@playwright/test';
import { DOORS } from '@/e2e/support/server';
import { test } from '../fixtures';
import {
  button,
  field,
  fill,
  heading,
  link,
  OWNER,
  setUp,
  signIn,
  submit,
  submitDialog,
  trySignIn,
  visit,
} from '../steps';
import { addSample, dashboardPages } from './sample';

const refusal = (page: Page) => page.locator('form').getByRole('alert');

for (const door of DOORS) {
  test(`staff sign in and out through the ${door} door`, async ({ page, start }) => {
    const portal = await start({ door });
    const [, setupLink] = await portal.waitFor(/one-time link:\n(\S+)\n/);
    await setUp(page, setupLink!);
    await button(page, 'Sign out').click();
    await expect(heading(page)).toHaveText('Sign in');
    await visit(page, '/dashboard');
    await expect(heading(page)).toHaveText('Sign in');

    for (const guess of [{ password: 'not the password' }, { email: 'nobody@example.com' }]) {
      await trySignIn(page, portal.url, { ...OWNER, ...guess });
      await expect(refusal(page)).toHaveText('Wrong email or password.');
      await expect(field(page, 'Email')).toHaveValue(guess.email ?? OWNER.email);
    }
    await signIn(page, portal.url, { ...OWNER, email: 'Owner@Example.com' });
    await expect(heading(page)).toHaveText('Issue your first license');
    const cookies = await page.context().cookies();
    expect(cookies.filter(({ httpOnly, sameSite }) => !httpOnly || sameSite !== 'Lax')).toEqual([]);
  });
}

test('a stranger is throttled, and cannot lock out the owner at the same address @long', async ({
  page,
  browser,
  start,
}) => {
  const portal = await start();
  await setUp(page, portal.setupLink!);
  await button(page, 'Sign out').click();
  await expect(heading(page)).toHaveText('Sign in');

  const stranger = await browser.newPage();
  await stranger.goto(`${portal.url}/sign-in`);
  for (let guess = 0; guess < 10; guess++) {
    await fill(stranger, { Email: OWNER.email, Password: `guess ${guess}` });
    await submit(button(stranger, 'Sign in'));
    await expect(refusal(stranger)).toHaveText('Wrong email or password.');
  }
  await trySignIn(stranger, portal.url);
  await expect(refusal(stranger)).toContainText('Too many attempts');

  await signIn(page, portal.url);
  await expect(button(page, 'Sign out')).toBeVisible();
});

test('plain http works under any host name, clipboard included @long', async ({
  playwright,
  launchOptions,
  deployment,
}) => {
  // Browsers trust 127.0.0.1 like https, so this gives the same portal an ordinary name.
  const args = ['--host-resolver-rules=MAP licet.test 127.0.0.1', '--no-proxy-server'];
  const browser = await playwright.chromium.launch({ ...launchOptions, args });
  const page = await browser.newPage();
  const { license, key } = await deployment.api.issue();
  await signIn(page, `http://licet.test:${deployment.portal.port}`);
  await visit(page, `/dashboard/licenses/${license.id}`);
  expect(await page.evaluate(() => isSecureContext)).toBe(false);

  await button(page, 'Show key').click();
  await button(page, 'Copy License key').click();
  await link(page.getByRole('banner'), 'Licenses').click();
  await expect(heading(page)).toHaveText('Licenses');
  await page.getByRole('searchbox').press('ControlOrMeta+v');
  await expect(page.getByRole('searchbox')).toHaveValue(key);
  await browser.close();
});

test('behind https, cookies are for https only', async ({ page, start }) => {
  const portal = await start({ env: { LICET_URL: 'https://licenses.example.com' } });
  await setUp(page, portal.url + portal.setupLink!.replace('https://licenses.example.com', ''));
  await expect(heading(page)).toHaveText('Issue your first license');
  for (const cookie of await page.context().cookies())
    expect(cookie).toMatchObject({ secure: true, name: expect.stringMatching(/^__Host-licet-/) });
});

test('two portals on one host keep their sign-ins apart @long', async ({
  staff,
  deployment,
  start,
}) => {
  const other = await start();
  await staff.goto(`${other.url}/dashboard`);
  await expect(heading(staff)).toHaveText('Sign in');
  await setUp(staff, other.setupLink!);
  await button(staff, 'Sign out').click();
  await expect(heading(staff)).toHaveText('Sign in');
  await staff.goto(`${deployment.portal.url}/dashboard/products`);
  await expect(heading(staff)).toHaveText('Products');
});

test('a sign-in that has been ended can no longer act @long', async ({ page, start }) => {
  const portal = await start();
  await setUp(page, portal.setupLink!);
  await fill(page, { 'Product name': 'Atlas', 'Customer name': 'Globex' });
  const other = await page.context().newPage();
  await other.goto(`${portal.url}/dashboard/products`);

  await portal.sql('UPDATE users SET session_version = session_version + 1');
  await button(page, 'Issue license').click();
  await expect(heading(page)).toHaveText('Sign in');
  await submitDialog(button(other, 'New product'), { Name: 'Atlas' });
  await expect(heading(other)).toHaveText('Sign in');
  expect(await portal.sql('SELECT id FROM products')).toEqual([]);
});

test('every dashboard page sends a visitor to sign in', async ({ deployment, api }) => {
  const pages = dashboardPages(await addSample(api, 'Confidential'));
  expect(pages.length).toBeGreaterThan(20);

  for (const path of pages) {
    const response = await fetch(deployment.portal.url + path, { redirect: 'manual' });
    expect([path, response.status, response.headers.get('location')]).toEqual([
      path,
      307,
      '/sign-in',
    ]);
    expect(await response.text()).not.toContain('Confidential');
  }
});
