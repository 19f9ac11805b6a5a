import { readFile } from 'node:fs/promises';
import { verifyLicenseFile } from '@licet/sdk';
import { expect, test, type Page } from '@playwright/test';
import { expectAccessible } from '../support/accessibility';
import { EXAMPLE_APP, startNextApp } from '../support/next-app';
import { startPortal, type PortalOptions } from '../support/portal';
import * as staff from './steps';
import { button, field, heading, link } from './steps';

const running: { stop(): Promise<unknown> }[] = [];
test.afterEach(() => Promise.all(running.splice(0).map((program) => program.stop())));

/** A portal that nobody has set up, unless it is given the database of one. */
async function install({ env, ...options }: PortalOptions = {}) {
  const portal = await startPortal({ ...options, env: { LICET_ADMIN_TOKEN: '', ...env } });
  running.push(portal);
  return portal;
}

/** From an empty install to a license, all in the dashboard. */
async function sellFirstLicense(page: Page, productName: string) {
  const portal = await install();
  await staff.setUp(page, portal.setupLink!);
  const product = await staff.createProduct(page, productName);
  await staff.createFeature(page, product, { Name: 'Export' });
  await staff.createPolicy(page, product, { Name: 'Pro', Export: true });
  const customer = await staff.createCustomer(page, 'Example Works', 'it@example.com');
  const license = await staff.issueLicense(page, { product, customer });
  const options = {
    baseUrl: portal.url,
    licenseKey: license.key,
    publicKey: product.publicKey,
    product: product.code,
  };
  return { portal, license, options };
}

/** Loads `url` again and again, until its heading is the one expected. */
async function expectEventually(page: Page, url: string, title: string) {
  const load = () => page.goto(url).then(() => heading(page).innerText());
  await expect.poll(load, { timeout: 60_000, intervals: [1000] }).toBe(title);
}

test('a license is issued, downloaded and verified, and it guards an app', async ({
  page,
  browser,
}) => {
  test.slow();
  const { portal, license, options } = await sellFirstLicense(page, 'Atlas');

  await test.step('the customer downloads the file, and the SDK verifies it', async () => {
    const customer = await browser.newPage();
    await customer.goto(`${portal.url}/portal`);
    await field(customer, 'License key').fill(license.key);
    await button(customer, 'Sign in').click();
    const [download] = await Promise.all([
      customer.waitForEvent('download'),
      link(customer, 'Download license file').click(),
    ]);
    expect(await verifyLicenseFile(await readFile(await download.path()), options)).toMatchObject({
      status: 'active',
      features: ['export'],
      license: { id: license.id, licensee: { name: 'Example Works' } },
    });
    await customer.close();
  });

  const app = await startNextApp(EXAMPLE_APP, options);
  running.push(app);
  const user = await browser.newPage();

  await test.step('the app opens', async () => {
    await user.goto(app.url);
    await expect(user.getByText('Licensed to: Example Works')).toBeVisible();
    await button(user, 'Make a report').click();
    await expect(user.getByText('The report is ready.')).toBeVisible();
  });

  await test.step('it is blocked after a suspension, and opens after reinstatement', async () => {
    await staff.suspendLicense(page, license);
    await expectEventually(user, app.url, 'The app is locked');
    await expect(user.getByText('This license is suspended.')).toBeVisible();
    await staff.reinstateLicense(page, license);
    await expectEventually(user, app.url, 'The app is open');
  });

  await test.step('it survives the portal being stopped, for a new visitor too', async () => {
    await portal.stop();
    const newcomer = await browser.newPage();
    const load = () => newcomer.goto(app.url).then(() => newcomer.getByRole('main').innerText());
    await expect.poll(load).toContain('Source: grace');
    await expect(link(newcomer, 'Export as CSV')).toBeVisible();
    expect((await fetch(`${app.url}/api/export`)).status).toBe(200);
    await newcomer.close();
  });

  await test.step("it survives its own restart on a visitor's cookie", async () => {
    await app.stop();
    const restarted = await startNextApp(EXAMPLE_APP, options);
    running.push(restarted);
    expect(await (await fetch(restarted.url)).text()).toContain('could not be reached');
    await user.goto(restarted.url);
    await expect(heading(user)).toHaveText('The app is open');
    await user.close();
  });
});

test('one portal licenses another', async ({ page, browser }) => {
  test.slow();
  const { portal: issuer, license, options } = await sellFirstLicense(page, 'Licet');
  const identity = {
    LICET_LICENSE_PUBLIC_KEY: options.publicKey,
    LICET_LICENSE_PRODUCT: options.product,
  };
  const online = { ...identity, LICET_LICENSE_SERVER: issuer.url, LICET_LICENSE_KEY: license.key };
  const context = await browser.newContext();
  const buyer = await context.newPage();

  let portal = await install({ env: online });
  const { url, port, databaseUrl } = portal;
  async function restart(env: PortalOptions['env']) {
    await portal.stop();
    // A young grant would spare the new process its first question.
    await context.clearCookies({ name: `licet_${options.product}` });
    portal = await install({ env, port, databaseUrl });
  }

  await staff.setUp(buyer, portal.setupLink!);
  const product = await staff.createProduct(buyer, 'Atlas');
  await staff.createPolicy(buyer, product, { Name: 'Pro' });
  const resold = await staff.issueLicense(buyer, { product });

  await test.step('a suspension locks the dashboard, and neither the API nor the customer portal', async () => {
    await staff.suspendLicense(page, license);
    await restart(online);
    await buyer.goto(product.url);
    await expect(buyer).toHaveURL(`${url}/license-status`);
    await expect(buyer.getByText('This license is suspended.')).toBeVisible();
    await expectAccessible(buyer);

    const validation = await buyer.request.post(`${url}/api/v1/license/validate`, {
      headers: { authorization: `License ${resold.key}` },
      data: { fingerprint: 'host-1' },
    });
    expect((await validation.json()).data.valid).toBe(true);
    await buyer.goto(`${url}/portal`);
    await expect(field(buyer, 'License key')).toBeVisible();
  });

  await test.step('reinstatement opens it with no restart', async () => {
    await staff.reinstateLicense(page, license);
    await expectEventually(buyer, product.url, 'Atlas');
    await expectEventually(buyer, `${url}/license-status`, 'This deployment is licensed');
  });

  await test.step('a license file opens it with no issuer', async () => {
    const file = await staff.exportFile(page, license);
    await issuer.stop();
    await restart({ ...identity, LICET_LICENSE_FILE: file.replaceAll('\n', '\\n') });
    await buyer.goto(product.url);
    await expect(heading(buyer)).toHaveText('Atlas');
  });
  await context.close();
});
