import { once } from 'node:events';
import { createServer } from 'node:http';
import { walletChallenges } from '@licet/sdk/wallet';
import { expect, test as base } from '@playwright/test';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { expectAccessible } from '../support/accessibility';
import { startServer } from '../support/server';
import { bundleForWeb } from '../support/sdk-bundle';
import { sellLicense } from '../support/sdk-vendor';

const DAY = 86_400_000;

const HTML = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Atlas</title>
<meta name="viewport" content="width=device-width"><link rel="stylesheet" href="/app.css">
<main><h1>Atlas</h1><p><label>Notes <input></label></p><div id="app"></div></main>
<script src="/app.js"></script></html>`;

/** A vendor's site on an origin of its own, under a policy that forbids inline scripts and styles. */
async function startSite(portalUrl: string) {
  const files = {
    '/app.js': ['text/javascript', (await bundleForWeb('e2e/fixtures/sdk-page.tsx')).code],
    '/app.css': ['text/css', 'body { font-family: system-ui, sans-serif; margin: 2rem; }'],
  };
  const server = createServer((request, response) => {
    const [type, body] = files[request.url] ?? ['text/html', HTML];
    response.setHeader('content-security-policy', `default-src 'self'; connect-src ${portalUrl}`);
    response.setHeader('content-type', type).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

let server, site;
base.beforeAll(async () => {
  server = await startServer();
  site = await startSite(server.url);
});
base.afterAll(async () => {
  site.server.close().closeAllConnections();
  await server.stop();
});

const test = base.extend({
  async page({ page }, use) {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(site.url);
    await use(page);
    expect(errors).toEqual([]);
  },
});

test.describe('the React components', () => {
  async function open(page, { options: { licenseKey, ...options } }) {
    await page.reload();
    await page.evaluate((options) => mount({ options: { ...options, retries: 0 } }), options);
  }

  test('take a key, keep it through a reload in an outage, and give its seat back', async ({
    page,
  }) => {
    const sale = await sellLicense(server, { license: { customer_name: '<i>Example</i> Works' } });
    await open(page, sale);
    const field = page.getByLabel('License key');
    await field.fill('AAAAA-BBBBB-CCCCC');
    await field.press('Enter');
    await expect(page.getByRole('alert')).toContainText(/key/);
    await expect(field).toHaveValue('AAAAA-BBBBB-CCCCC');
    await expectAccessible(page);

    await field.fill(sale.options.licenseKey.toLowerCase());
    await page.getByRole('button', { name: 'Activate' }).click();
    await expect(page.getByText('Licensed to <i>Example</i> Works')).toBeVisible();
    await expect(page.getByRole('status')).toHaveCount(0);

    await page.route(`${server.url}/**`, (route) => route.abort());
    await page.clock.setFixedTime(Date.now() + DAY);
    await open(page, sale);
    await expect(page.getByRole('button', { name: 'Export' })).toBeVisible();

    await page.unrouteAll();
    await page.getByRole('button', { name: 'Remove license' }).click();
    await expect(field).toBeVisible();
    expect((await sale.devices()).map(({ status }) => status)).toEqual(['deactivated']);
    await open(page, sale);
    await expect(page.getByText('This app has no license key or license file yet.')).toBeVisible();
  });

  test('take a file as Notepad saves it, and say when one is cut off', async ({ page }) => {
    const sale = await sellLicense(server);
    const { file } = await sale.licet.checkoutLicenseFile({ id: sale.id });
    const choose = (buffer) =>
      page
        .getByLabel('Or choose a license file')
        .setInputFiles({ name: 'atlas.lic', mimeType: 'text/plain', buffer });
    await open(page, sale);
    await choose(Buffer.from(file.slice(0, -100)));
    await expect(page.getByRole('alert')).toContainText('cut off');
    await choose(Buffer.alloc(0));
    await expect(page.getByRole('alert')).toHaveText('This file is empty.');
    await choose(Buffer.alloc(5 * 2 ** 20));
    await expect(page.getByRole('alert')).toContainText('larger than 4 MiB');

    await choose(Buffer.from(`\uFEFF${file.replaceAll('\n', '\r\n')}`, 'utf16le'));
    await expect(page.getByText('Licensed to Example Works')).toBeVisible();
    await open(page, sale);
    await expect(page.getByText('Licensed to Example Works')).toBeVisible();
    expect(await sale.devices()).toEqual([]);
  });

  test('warn of expiry, and close gates as time passes on an open page', async ({ page }) => {
    const sale = await sellLicense(server, {
      policy: { degraded_period_days: 5, offline_grace_days: 30 },
      license: { expires_at: new Date(Date.now() + DAY).toISOString() },
    });
    await page.clock.install();
    await page.evaluate((options) => mount({ options }), sale.options);
    await expect(page.getByRole('status')).toContainText('This license expires on');
    await expect(page.getByRole('button', { name: 'Export' })).toBeVisible();

    await page.route(`${server.url}/**`, (route) => route.abort());
    await page.clock.fastForward(2 * DAY);
    await expect(page.getByRole('status')).toContainText('Advanced features are off');
    await expect(page.getByText('"export" is off until the license is renewed')).toBeVisible();
    await expect(page.getByRole('link', { name: 'Renew' })).toHaveAttribute('href', /renew$/);
    await expectAccessible(page);
  });
});

test.describe('a bad license', () => {
  async function suspendedApp(page, onInvalid) {
    const sale = await sellLicense(server);
    await sale.suspend();
    const options = { ...sale.options, onInvalid };
    const run = () =>
      page.evaluate(
        (options) => void (window.license = new LicenseClient(options)).validate(),
        options,
      );
    await run();
    return { ...sale, run };
  }

  for (const look of ['modal', 'page']) {
    test(`shows a ${look} that stays until the license is good, and loses no work`, async ({
      page,
    }) => {
      await page.getByLabel('Notes').fill('unsaved');
      const link = { label: 'Contact sales', href: 'https://example.com/sales' };
      const sale = await suspendedApp(page, { show: look, link });
      const dialog = page.getByRole('alertdialog', { name: 'This license cannot be used' });
      await expect(dialog).toContainText('This license is suspended.');
      await expect(dialog).toHaveCSS('border-radius', '12px');
      for (let press = 0; press < 3; press++) await page.keyboard.press('Escape');
      await expect(dialog).toBeVisible();
      await expectAccessible(page);

      await sale.reinstate();
      await page.evaluate(() => license.validate());
      await expect(dialog).toHaveCount(0);
      await expect(page.getByLabel('Notes')).toHaveValue('unsaved');
    });
  }

  test('shows a message as text, inside a template that is HTML', async ({ page }) => {
    const message = '<img src=x> & "more"';
    await suspendedApp(page, {
      show: 'modal',
      message,
      template: '<h2>{{code}}</h2><p>{{message}}</p>',
    });
    const dialog = page.getByRole('alertdialog');
    await expect(dialog.getByRole('heading')).toHaveText('LICENSE_INACTIVE');
    await expect(dialog.locator('p')).toHaveText(message);
  });

  test('redirects, but not again from where it leads', async ({ page }) => {
    const { run } = await suspendedApp(page, { redirect: '/buy?from=atlas' });
    await page.waitForURL('**/buy?from=atlas');
    await page.getByLabel('Notes').fill('still here');
    await run();
    expect(await page.evaluate(async () => (await license.validate({ force: true })).code)).toBe(
      'LICENSE_INACTIVE',
    );
    await expect(page.getByLabel('Notes')).toHaveValue('still here');
  });
});

test('an injected wallet signs in', async ({ page }) => {
  const account = privateKeyToAccount(generatePrivateKey());
  const challenges = walletChallenges({ url: site.url, chainId: 1 });
  await page.exposeFunction('fetchChallenge', challenges.issue);
  await page.exposeFunction('request', ({ method, params }) =>
    method === 'personal_sign'
      ? account.signMessage({ message: { raw: params[0] } })
      : [account.address],
  );
  const proof = await page.evaluate(() => signInWithWallet({ request }, fetchChallenge));
  expect(await challenges.verify(proof)).toEqual({ valid: true, address: account.address });
});
