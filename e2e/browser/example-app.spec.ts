import { expect, type Page } from '@playwright/test';
import { expectAccessible } from '../support/accessibility';
import { drop, pass, startFaultProxy } from '../support/fault-proxy';
import { ADMIN_PASSWORD, EXAMPLE_APP, INTERNAL_SECRET, startNextApp } from '../support/next-app';
import { sellLicense } from '../support/sdk-vendor';
import { expectAccessibleEverywhere } from './every-look';
import { test } from './fixtures';
import { button, downloadBy, field, heading, link } from './steps';

const UNLIMITED = { env: { LICET_RATE_LIMIT: '0' } };

const running: (() => Promise<unknown>)[] = [];
test.afterEach(() => Promise.all(running.splice(0).map((stop) => stop())));

/** The example app with no key, which reaches the server through a proxy that can fail. */
async function install(server, offer?, interval?: number) {
  const [sale, proxy] = [await sellLicense(server, offer), await startFaultProxy(server.url)];
  running.push(proxy.close);
  const license = { ...sale.options, baseUrl: proxy.url, licenseKey: '' };
  const env = { LICENSE_INTERVAL: `${interval ?? 1}` };
  async function start() {
    const app = await startNextApp(EXAMPLE_APP, license, env);
    running.push(app.stop);
    return app;
  }
  return { sale, proxy, start, app: await start() };
}

async function signIn(page: Page) {
  await field(page, 'Admin password').fill(ADMIN_PASSWORD);
  await button(page, 'Sign in').click();
  await expect(field(page, 'License key')).toBeVisible();
}

async function paste(page: Page, text: string) {
  await field(page, 'License key').fill(text);
  await button(page, 'Activate').click();
}

async function deactivate(page: Page) {
  await button(page, 'Deactivate').click();
  await button(page, 'Yes, deactivate').click();
  await expect(page.getByText('The license has been deactivated.')).toBeVisible();
}

const badge = (page: Page) => page.locator('h1 + .licet-badge');
const alert = (page: Page) => page.getByRole('main').getByRole('alert');
const landingOf = async (page: Page, url: string) =>
  new URL((await page.request.get(url)).url()).pathname;

test('an admin goes from the free tier through a key and an upgrade, each at once', async ({
  page,
  start: startServer,
}) => {
  test.slow();
  // An interval that never passes: whatever changes here was brought about by the page.
  const { sale, app } = await install(
    await startServer(UNLIMITED),
    { policy: { feature_ids: [] } },
    300,
  );
  const job = async () => {
    const headers = { authorization: `Bearer ${INTERNAL_SECRET}` };
    return (await page.request.post(`${app.url}/api/cron`, { headers })).text();
  };
  const addProject = async (result: string) => {
    await button(page, 'Add a project').click();
    await expect(page.getByText(result)).toBeVisible();
  };

  await test.step('the free tier has its limit, and no other feature in any locale', async () => {
    await page.goto(app.url);
    await expect(heading(page)).toHaveText('The free tier');
    await addProject('Project 1 has been added.');
    await addProject('Project 2 has been added.');
    await addProject('This plan has room for 2 projects.');
    expect(await job()).toContain('FEATURE_NOT_LICENSED');
    expect(await landingOf(page, `${app.url}/reports`)).toBe('/en/license');
    expect(await landingOf(page, `${app.url}/DE/reports`)).toBe('/de/license');
    for (const path of ['/api/license', '/api/store?key=license'])
      expect((await page.request.get(app.url + path)).status()).toBeGreaterThanOrEqual(401);
  });

  await test.step('a mistyped key is refused, and the right one counts', async () => {
    await link(page, 'Reports').click();
    await signIn(page);
    await expect(badge(page)).toHaveText('Free tier');
    await expect(link(page, 'Buy a license')).toBeVisible();
    await paste(page, `${sale.options.licenseKey}X`);
    await expect(field(page, 'License key')).toHaveAccessibleDescription(/not known/);
    await expectAccessible(page);
    await paste(page, `“${sale.options.licenseKey}”`);
    await expect(badge(page)).toHaveText('Active');
    await expect(page.getByText('Example Works')).toBeVisible();
    await link(page, 'Projects').click();
    await addProject('Project 3 has been added.');
    expect(await landingOf(page, `${app.url}/en/reports`)).toBe('/en/license');
  });

  await test.step('an upgrade counts after "Check again"', async () => {
    const { items } = await sale.licet.listFeaturesByProduct({ id: sale.product.id });
    for (const { id } of items)
      await sale.licet.assignLicenseFeature({ id: sale.id, feature_id: id });
    await link(page, 'License').click();
    await button(page, 'Check again').click();
    await expect(
      page.getByRole('main').getByRole('listitem').filter({ hasText: 'Export' }),
    ).toBeVisible();
    await expectAccessibleEverywhere(page);
    await page.goto(`${app.url}/de/reports`);
    await expect(heading(page)).toHaveText('Berichte');
    await button(page, 'Make a report').click();
    await expect(page.getByText('The report is ready.')).toBeVisible();
    expect(await job()).toBe('The digest is ready.');
    expect(await sale.devices()).toMatchObject([{ status: 'active' }]);
  });

  await test.step('a deactivation frees the seat and closes the routes', async () => {
    await page.goto(`${app.url}/en/license`);
    await deactivate(page);
    await expect(badge(page)).toHaveText('Free tier');
    expect(await landingOf(page, `${app.url}/en/reports`)).toBe('/en/license');
    expect(await sale.devices()).toMatchObject([{ status: 'deactivated' }]);
  });
});

test('a license outlasts an outage and a restart, and a revocation ends it', async ({
  page,
  start: startServer,
}) => {
  test.slow();
  const { sale, proxy, start, app } = await install(await startServer(UNLIMITED));
  await page.goto(`${app.url}/license`);
  await signIn(page);
  await paste(page, sale.options.licenseKey);
  await expect(badge(page)).toHaveText('Active');

  proxy.always(drop);
  await button(page, 'Check again').click();
  await expect(page.getByText('Everything keeps working until')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Deactivate').click();
  await button(page, 'Yes, deactivate').click();
  await expect(alert(page).filter({ hasText: 'could not be reached' })).toBeVisible();

  await app.stop();
  const { url } = await start();
  await page.context().clearCookies();
  await page.goto(`${url}/en/reports`);
  await button(page, 'Make a report').click();
  await expect(page.getByText('The report is ready.')).toBeVisible();

  await sale.licet.revokeLicense({ id: sale.id });
  proxy.always(pass);
  await expect.poll(() => landingOf(page, `${url}/en/reports`)).toBe('/en/license');
  // The page was opened before the revocation, so it is its action that is turned away.
  await button(page, 'Make a report').click();
  await expect(page).toHaveURL(`${url}/en/license`);
  await expect(page.getByText('This license has been revoked. This app is running')).toBeVisible();
});

test('an installation with no network is activated by files, and gives its seat back', async ({
  page,
  start: startServer,
}) => {
  test.slow();
  const offer = { policy: { allow_offline_activation: true } };
  const { sale, proxy, app } = await install(await startServer(UNLIMITED), offer);
  const exchange = (file: string) => sale.licet.exchangeOfflineFile({ id: sale.id, file });
  await page.goto(`${app.url}/en/license`);
  await signIn(page);
  await page.getByText('Activate without a network').click();
  const { file } = await exchange(
    await downloadBy(button(page, 'Download the activation request')),
  );

  const dataTransfer = await page.evaluateHandle((text) => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([text!], 'atlas.lic'));
    return dragged;
  }, file);
  await field(page, 'License key').dispatchEvent('drop', { dataTransfer });
  await expect(badge(page)).toHaveText('Active');
  expect(await landingOf(page, `${app.url}/en/reports`)).toBe('/en/reports');

  await deactivate(page);
  await expectAccessible(page);
  await exchange(await downloadBy(button(page, 'Download the deactivation file')));
  expect(await sale.devices()).toMatchObject([{ status: 'deactivated' }]);
  const buffer = Buffer.from(`\ufeff${file}`, 'utf16le');
  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'a.lic', mimeType: 'text/plain', buffer });
  await expect(alert(page)).toContainText('has been deactivated here');
  expect(proxy.requests).toEqual([]);
});
