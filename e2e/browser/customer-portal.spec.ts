import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';
import { verifyLicenseFile } from '@licet/sdk';
import { expectAccessible } from '../support/accessibility';
import { Api, inDays } from '../support/api';
import type { RunningServer } from '../support/server';
import { test } from './fixtures';
import {
  button,
  completeDialog,
  field,
  heading,
  link,
  row,
  signInByKey,
  submit,
  submitDialog,
} from './steps';

let server: RunningServer;
let api: Api;
test.beforeAll(({ deployment }) => void ({ server, api } = deployment));

async function tryKey(page: Page, key: string) {
  await field(page, 'License key').fill(key);
  await submit(button(page, 'Sign in'));
}

const signIn = (page: Page, key: string) => signInByKey(page, server.url, key);

async function download(anchor: Locator) {
  const [file] = await Promise.all([anchor.page().waitForEvent('download'), anchor.click()]);
  expect(file.suggestedFilename()).toMatch(/^atlas-.*\.lic$/);
  return readFile(await file.path(), 'utf8');
}

async function verify(file: string, product: { code: string }, fingerprint?: string) {
  const [{ public_key: publicKey }] = await api.data('GET /signing-keys');
  return verifyLicenseFile(file, { publicKey, product: product.code, fingerprint });
}

const device = (name: string) => ({ fingerprint: `print of ${name}`, hostname: name, os: 'Linux' });

test('a customer sees their license, frees a seat and downloads the file', async ({ page }) => {
  const { key, app, product } = await api.issue({
    features: ['Export'],
    license: { customer_name: '<b>Example Bakery</b>', metadata: { note: 'slow to pay' } },
  });
  await app('activate', device('old-laptop'));
  expect((await app('activate', device('new-laptop'))).status).toBe(409);

  await page.goto(`${server.url}/portal`);
  await expectAccessible(page);
  await tryKey(page, ` ${key.toLowerCase().replaceAll('-', ' ')} `);
  await expect(page.getByText('<b>Example Bakery</b>')).toBeVisible();
  await expect(page.getByText('1 of 1')).toBeVisible();
  await expect(row(page, 'Export')).toContainText('Included');
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);

  const source = await (await page.request.get(page.url())).text();
  expect(source).toContain('old-laptop');
  expect(source).not.toContain('slow to pay');
  expect(source).not.toContain(key);

  await completeDialog(button(row(page, 'old-laptop'), 'Free seat'));
  await expect(row(page, 'old-laptop')).toContainText('Deactivated');
  expect((await app('activate', device('new-laptop'))).status).toBe(200);

  const file = await download(link(page, 'Download license file'));
  expect(await verify(file, product)).toMatchObject({ valid: true, status: 'active' });

  await button(page, 'Sign out').click();
  await expect(field(page, 'License key')).toBeVisible();
  expect(await page.context().cookies()).toEqual([]);
});

test('a sign-in holds no key, and ends when the key is replaced or deleted', async ({ page }) => {
  const { key, path } = await api.issue();
  await signIn(page, key);
  const [cookie] = await page.context().cookies();
  expect(cookie).toMatchObject({ httpOnly: true, sameSite: 'Lax', secure: false });
  expect(cookie!.value + Buffer.from(cookie!.value, 'base64url')).not.toContain(key.slice(-11));

  const { license_key: newKey } = await api.data(`POST ${path}/replace-key`);
  await link(page, 'Download license file').click();
  await tryKey(page, key);
  await expect(page.getByText('No license has this key.')).toBeVisible();
  await expect(field(page, 'License key')).toHaveValue(key);
  await expect(page.getByRole('main')).not.toContainText('saved');

  await signIn(page, newKey);
  await api.data(`DELETE ${path}`);
  await page.reload();
  await expect(field(page, 'License key')).toBeVisible();
});

test("a customer cannot free the seat of another customer's device", async ({ page }) => {
  const mine = await api.issue();
  const theirs = await api.issueUnder(mine.policy);
  const myDevice = (await mine.app('activate', device('mine'))).data.device_id;
  const theirDevice = (await theirs.app('activate', device('theirs'))).data.device_id;
  await signIn(page, mine.key);
  await expect(page.getByRole('main')).not.toContainText('theirs');

  await page.route(page.url(), (route) =>
    route.continue({ postData: route.request().postData()?.replace(myDevice, theirDevice) }),
  );
  await expect(await submitDialog(button(page, 'Free seat'))).toContainText('no such device');
  expect((await api.data(`GET ${theirs.path}`)).active_device_count).toBe(1);
});

test('a strict policy keeps seats fixed and files bound to a device', async ({ page }) => {
  const { key, app, policy, product, license } = await api.issue();
  const [{ slug }] = await server.sql('SELECT slug FROM vendors');
  await app('activate', device('till'));
  await signIn(page, key);
  const strict = { customer_can_free_seats: false, allow_unbound_files: false };
  await api.data(`PATCH /policies/${policy.id}`, strict);

  // The page still has its buttons, so these are the server's own refusals.
  await expect(await submitDialog(button(page, 'Free seat'))).toContainText('Only the vendor');
  await page.keyboard.press('Escape');
  await link(page, 'Download license file').click();
  await expect(page.getByText('That file is not available.')).toBeVisible();
  await expect(button(page, 'Free seat').or(link(page, 'Download license file'))).toHaveCount(0);

  await button(page, 'File').click();
  await expect(page.getByRole('dialog')).toContainText('for good, and cannot be given back');
  const file = await download(button(page, 'Download file'));
  expect((await verify(file, product, 'print of till')).valid).toBe(true);
  expect((await verify(file, product, 'print of another')).valid).toBe(false);
  for (const fingerprint of ['print of another', '%00']) {
    await page.goto(
      `${server.url}/portal/${slug}/licenses/${license.id}/file?fingerprint=${fingerprint}`,
    );
    await expect(page.getByText('That file is not available.')).toBeVisible();
  }
});

test('with no mail server, the portal promises no link', async ({ page }) => {
  await page.goto(`${server.url}/portal`);
  await page.getByLabel('Email').fill('buyer@example.com');
  await button(page, 'Send sign-in link').click();
  await expect(page.getByText('No link was sent')).toBeVisible();
  await expect(page.getByText('on its way')).toBeHidden();
});

test('a degraded or suspended license says so', async ({ page }) => {
  const { key, path } = await api.issue({
    features: ['Reports', { name: 'Export', advanced: true }],
    policy: { degraded_period_days: 10 },
    license: { expires_at: inDays(-1) },
  });
  await signIn(page, key);
  await expect(row(page, 'Reports')).toContainText('Included');
  await expect(row(page, 'Export')).toContainText('Off until renewal');

  const { verdict } = await api.data(`POST ${path}/suspend`);
  await page.reload();
  await expect(page.getByText(verdict.message)).toBeVisible();
  await expect(link(page, 'Download license file')).toBeHidden();
  await expectAccessible(page);
});

test('the customer portal names the time zone of a day', async ({ page }) => {
  const { key } = await api.issue({ license: { expires_at: '2020-02-03T23:00:00Z' } });
  await signIn(page, key);
  await expect(page.getByText('on 2020-02-03 UTC')).toBeVisible();
});

test('every device can be reached, a page at a time', async ({ page }) => {
  const { key, app } = await api.issue({ policy: { max_activations: 0 } });
  for (let number = 0; number <= 50; number++) await app('activate', device(`host-${number}.`));
  await signIn(page, key);
  await expect(button(page, 'Free seat')).toHaveCount(50);
  await link(page, 'Older').click();
  await expect(row(page, 'host-0.')).toBeVisible();
  await expect(button(page, 'Free seat')).toHaveCount(1);
});

test('wrong keys are throttled, and the right one still gets in', async ({ page, start }) => {
  const own = await start();
  const { key } = await (await Api.of(own)).issue();
  await page.goto(`${own.url}/portal`);
  for (let attempt = 1; attempt <= 20; attempt++) await tryKey(page, `WRONG-${attempt}`);
  await expect(page.getByText('No license has this key.')).toBeVisible();
  await tryKey(page, 'WRONG-AGAIN');
  await expect(page.getByText('Too many wrong keys')).toBeVisible();

  await tryKey(page, key);
  await expect(heading(page)).toHaveText('Atlas');
  expect(own.output()).not.toContain(key);
});
