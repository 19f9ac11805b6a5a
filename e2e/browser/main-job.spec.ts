import { verifyLicenseFile } from '@licet/sdk';
import { expect, type Page } from '@playwright/test';
import { startApi } from '@/e2e/support/api';
import { expectAccessible } from '../support/accessibility';
import { EXAMPLE_APP, startNextApp } from '../support/next-app';
import { startServer, type ServerOptions } from '../support/server';
import { test } from './fixtures';
import * as staff from './steps';
import { button, field, heading, link } from './steps';

const running: { stop(): Promise<unknown> }[] = [];
test.afterEach(() => Promise.all(running.splice(0).map((program) => program.stop())));

/** A server that nobody has set up, unless it is given the database of one. */
async function install({ env, ...options }: ServerOptions = {}) {
  const server = await startServer({ ...options, env: { LICET_ADMIN_TOKEN: '', ...env } });
  running.push(server);
  return server;
}

/** From an empty install to a license, all in the dashboard. */
async function sellFirstLicense(page: Page) {
  const server = await install();
  await staff.setUp(page, server.setupLink!);
  const product = await staff.createProduct(page, 'Atlas');
  await staff.createFeature(page, product, { Name: 'Export' });
  await staff.createPolicy(page, product, { Name: 'Pro', Export: true });
  const customer = await staff.createCustomer(page, 'Example Works', 'it@example.com');
  const license = await staff.issueLicense(page, { product, customer });
  const options = {
    baseUrl: server.url,
    licenseKey: license.key,
    publicKey: product.publicKey,
    product: product.code,
  };
  return { server, license, options };
}

/** Asks for `url` until its heading is the one expected. A guard asks its server again within 30 s. */
async function expectEventually(page: Page, url: string, title: string) {
  const load = async () => (await page.request.get(url)).text();
  await expect.poll(load, { timeout: 90_000, intervals: [500] }).toContain(`>${title}</h1>`);
  await page.goto(url);
  await expect(heading(page)).toHaveText(title);
}

test('a license is issued, downloaded and verified, and it guards an app', async ({
  page,
  browser,
}) => {
  test.slow();
  const { server, license, options } = await sellFirstLicense(page);

  await test.step('the customer downloads the file, and the SDK verifies it', async () => {
    const customer = await browser.newPage();
    await staff.signInByKey(customer, server.url, license.key);
    const file = await staff.downloadBy(link(customer, 'Download license file'));
    expect(await verifyLicenseFile(file, options)).toMatchObject({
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
    await button(user, 'Add a project').click();
    await expect(user.getByText('Project 1 has been added.')).toBeVisible();
  });

  await test.step('it loses its features after a suspension, and opens after reinstatement', async () => {
    await staff.suspendLicense(page, license);
    await expectEventually(user, app.url, 'The free tier');
    await expect.poll(async () => (await fetch(`${app.url}/api/export`)).status).toBe(403);
    await expect(user.getByText('This license is suspended.')).toBeVisible();
    await staff.reinstateLicense(page, license);
    await expectEventually(user, app.url, 'The app is licensed');
    await expect.poll(async () => (await fetch(`${app.url}/api/export`)).status).toBe(200);
  });

  await test.step('it survives the server being stopped, for a new visitor too', async () => {
    await server.stop();
    const newDevice = await browser.newPage();
    const load = () => newDevice.goto(app.url).then(() => newDevice.getByRole('main').innerText());
    await expect.poll(load).toContain('Source: grace');
    await expect(link(newDevice, 'Export as CSV')).toBeVisible();
    expect((await fetch(`${app.url}/api/export`)).status).toBe(200);
    await newDevice.close();
  });

  await test.step('it survives its own restart', async () => {
    await app.stop();
    const restarted = await startNextApp(EXAMPLE_APP, options);
    running.push(restarted);
    expect((await fetch(`${restarted.url}/api/export`)).status).toBe(200);
    await user.goto(restarted.url);
    await expect(heading(user)).toHaveText('The app is licensed');
    await user.close();
  });
});

test('one server licenses another @long', async ({ page: buyer, context }) => {
  test.slow();
  const { server: issuer, api } = await startApi();
  running.push(issuer);
  const license = await api.issue();
  const identity = {
    LICET_LICENSE_PUBLIC_KEY: (await api.data('GET /signing-keys'))[0].public_key,
    LICET_LICENSE_PRODUCT: license.product.code,
  };
  const online = { ...identity, LICET_LICENSE_SERVER: issuer.url, LICET_LICENSE_KEY: license.key };

  let server = await install({ env: online });
  const { url, port, databaseUrl } = server;
  async function restart(env: ServerOptions['env']) {
    await server.stop();
    // A young grant would spare the new process its first question.
    await context.clearCookies({ name: `licet_${license.product.code}` });
    server = await install({ env, port, databaseUrl });
  }

  await staff.setUp(buyer, server.setupLink!);
  const product = await staff.createProduct(buyer, 'Atlas');
  await staff.createPolicy(buyer, product, { Name: 'Pro' });
  const resold = await staff.issueLicense(buyer, { product });

  await test.step('a suspension locks the dashboard, and neither the API nor the customer portal', async () => {
    await api.data(`POST ${license.path}/suspend`);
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
    await api.data(`POST ${license.path}/reinstate`);
    await expectEventually(buyer, product.url, 'Atlas');
    await expectEventually(buyer, `${url}/license-status`, 'This deployment is licensed');
  });

  await test.step('a license file opens it with no issuer', async () => {
    const { file } = await api.data(`POST ${license.path}/checkout`);
    await issuer.stop();
    await restart({ ...identity, LICET_LICENSE_FILE: file.replaceAll('\n', '\\n') });
    await buyer.goto(product.url);
    await expect(heading(buyer)).toHaveText('Atlas');
  });
});
