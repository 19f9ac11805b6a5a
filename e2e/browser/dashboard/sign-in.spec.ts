import { expect, type Page } from '@playwright/test';
import { ADAPTERS } from '@/e2e/support/server';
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

for (const adapter of ADAPTERS) {
  test(`staff sign in and out through the ${adapter} adapter`, async ({ page, start }) => {
    const server = await start({ adapter });
    // As behind two proxies, each of which has added itself.
    await page.setExtraHTTPHeaders({
      'x-forwarded-host': `${new URL(server.url).host}, inner.test:8080`,
      'x-forwarded-proto': 'http, http',
    });
    const [, setupLink] = await server.waitFor(/one-time link:\n(\S+)\n/);
    await setUp(page, setupLink!);
    await button(page, 'Sign out').click();
    await expect(heading(page)).toHaveText('Sign in');
    await visit(page, '/dashboard');
    await expect(heading(page)).toHaveText('Sign in');

    for (const guess of [{ password: 'not the password' }, { email: 'nobody@example.com' }]) {
      await trySignIn(page, server.url, { ...OWNER, ...guess });
      await expect(refusal(page)).toHaveText('Wrong email or password.');
      await expect(field(page, 'Email')).toHaveValue(guess.email ?? OWNER.email);
    }
    await signIn(page, server.url, { ...OWNER, email: 'Owner@Example.com' });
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
  const server = await start();
  await setUp(page, server.setupLink!);
  await button(page, 'Sign out').click();
  await expect(heading(page)).toHaveText('Sign in');

  const stranger = await browser.newPage();
  await stranger.goto(`${server.url}/sign-in`);
  for (let guess = 0; guess < 10; guess++) {
    await fill(stranger, { Email: OWNER.email, Password: `guess ${guess}` });
    await submit(button(stranger, 'Sign in'));
    await expect(refusal(stranger)).toHaveText('Wrong email or password.');
  }
  await trySignIn(stranger, server.url);
  await expect(refusal(stranger)).toContainText('Too many attempts');

  await signIn(page, server.url);
  await expect(button(page, 'Sign out')).toBeVisible();
});

test('plain http works under any host name, clipboard included @long', async ({
  playwright,
  launchOptions,
  deployment,
}) => {
  // Browsers trust 127.0.0.1 like https, so this gives the same server an ordinary name.
  const args = ['--host-resolver-rules=MAP licet.test 127.0.0.1', '--no-proxy-server'];
  const browser = await playwright.chromium.launch({ ...launchOptions, args });
  const page = await browser.newPage();
  const { license, key } = await deployment.api.issue();
  await signIn(page, `http://licet.test:${deployment.server.port}`);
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
  const server = await start({ env: { LICET_URL: 'https://licenses.example.com' } });
  await setUp(page, server.url + server.setupLink!.replace('https://licenses.example.com', ''));
  await expect(heading(page)).toHaveText('Issue your first license');
  for (const cookie of await page.context().cookies())
    expect(cookie).toMatchObject({ secure: true, name: expect.stringMatching(/^__Host-licet-/) });
});

test('two servers on one host keep their sign-ins apart @long', async ({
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
  await staff.goto(`${deployment.server.url}/dashboard/products`);
  await expect(heading(staff)).toHaveText('Products');
});

test('a sign-in that has been ended can no longer act @long', async ({ page, start }) => {
  const server = await start();
  await setUp(page, server.setupLink!);
  await fill(page, { 'Product name': 'Atlas', 'Customer name': 'Globex' });
  const other = await page.context().newPage();
  await other.goto(`${server.url}/dashboard/products`);

  await server.sql('UPDATE users SET session_version = session_version + 1');
  await button(page, 'Issue license').click();
  await expect(heading(page)).toHaveText('Sign in');
  await submitDialog(button(other, 'New product'), { Name: 'Atlas' });
  await expect(heading(other)).toHaveText('Sign in');
  expect(await server.sql('SELECT id FROM products')).toEqual([]);
});

test('every dashboard page sends a visitor to sign in', async ({ deployment, api }) => {
  const pages = dashboardPages(await addSample(api, 'Confidential'));
  expect(pages.length).toBeGreaterThan(20);

  for (const path of pages) {
    const response = await fetch(deployment.server.url + path, { redirect: 'manual' });
    expect([path, response.status, response.headers.get('location')]).toEqual([
      path,
      307,
      '/sign-in',
    ]);
    expect(await response.text()).not.toContain('Confidential');
  }
});
