import { expect, type Page } from '@playwright/test';
import { type Api, inDays, startApi, unique } from '../support/api';
import { jobsDone } from '../support/jobs';
import type { RunningServer } from '../support/server';
import { addVendor } from '../support/second-vendor';
import { startSmtp } from '../support/smtp';
import { expectAccessibleEverywhere } from './every-look';
import { test } from './fixtures';
import { pressByKeyboard, tabTo, typeByKeyboard } from './keyboard';
import * as steps from './steps';
import {
  button,
  codeBlock,
  completeDialog,
  field,
  heading,
  link,
  row,
  submitDialog,
} from './steps';

let smtp: Awaited<ReturnType<typeof startSmtp>>;
let server: RunningServer;
let api: Api;
test.beforeAll(async () => {
  smtp = await startSmtp();
  ({ server, api } = await startApi({ env: smtp.env }));
});
test.afterAll(() => Promise.all([server.stop(), smtp.stop()]));

const newAddress = () => `${unique('buyer')}@example.com`;
const shownKey = (page: Page) => codeBlock(page, 'License key');

async function askForLink(page: Page, email: string) {
  await page.goto(`${server.url}/portal`);
  await field(page, 'Email').fill(email);
  await button(page, 'Send sign-in link').click();
  return (await page.getByText('a link is on its way').innerText()).replace(email, '');
}

async function signIn(page: Page, email: string) {
  await page.goto((await smtp.mailAfter(email, () => askForLink(page, email))).link);
  await button(page, 'Continue').click();
  await expect(heading(page)).toHaveText('Your licenses');
}

test('a customer signs in by mail, copies a key and replaces it, by keyboard alone', async ({
  page,
  context,
  request,
}) => {
  const email = newAddress();
  const { id: customer_id } = await api.data('POST /customers', { name: 'Globex', email });
  const { policy, product, features } = await api.issue({
    features: ['Export'],
    policy: { customer_can_free_seats: false },
  });
  const { id: subscription_id } = await api.data(`POST /products/${product.id}/subscriptions`, {
    external_system: 'shop',
    external_id: 'first',
    status: 'active',
    current_period_start: inDays(-1),
    current_period_end: '2099-03-01T08:30:00Z',
  });
  const { key, app, path } = await api.issueUnder(policy, { customer_id, subscription_id });
  await api.issue({ policy: { name: 'Basic' }, license: { customer_email: email } });
  await api.data(`POST ${path}/features`, { feature_id: features.Export.id, max_consumptions: 50 });
  await app('activate', { fingerprint: 'laptop' });
  await app('consume', {
    fingerprint: 'laptop',
    feature_code: 'export',
    amount: 12,
    event_id: '1',
  });

  await page.goto(`${server.url}/portal`);
  await expect(button(page, 'Send sign-in link')).toBeEnabled();
  await typeByKeyboard(field(page, 'Email'), email);
  const mail = await smtp.mailAfter(email, () => page.keyboard.press('Enter'));
  await expectAccessibleEverywhere(page);

  const scanned = [await request.head(mail.link), await request.get(mail.link)];
  expect(scanned.map((answer) => [answer.status(), answer.headers()['set-cookie']])).toEqual([
    [200, undefined],
    [200, undefined],
  ]);
  await page.goto(mail.link);
  await expectAccessibleEverywhere(page);
  await pressByKeyboard(button(page, 'Continue'));
  await expect(page.locator('tbody tr')).toHaveText([/Atlas Basic/, /Atlas Pro/]);
  await expectAccessibleEverywhere(page);

  await pressByKeyboard(link(page, 'Atlas Pro'));
  await expect(page.getByText('RenewsMar 1, 2099, 08:30 UTC')).toBeVisible();
  await expect(row(page, 'Export')).toContainText('12 of 50');
  await expectAccessibleEverywhere(page);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await pressByKeyboard(button(page, 'Copy License key'));
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(key);

  for (const action of ['Replace key', 'Free seat']) {
    await pressByKeyboard(button(page, action));
    await pressByKeyboard(button(page.getByRole('dialog'), action));
    await expect(page.getByRole('dialog')).toBeHidden();
  }
  await expect(row(page, 'laptop')).toContainText('Deactivated');
  const binding = { fingerprint: 'desktop' };
  expect((await app('activate', binding)).outcome).toBe('403 LICENSE_INACTIVE key_replaced');
  expect((await api.app(await shownKey(page).innerText())('activate', binding)).outcome).toBe(
    '200',
  );
  const [event] = await api.data('GET /events?event_type=license.key_replaced');
  expect(event).toMatchObject({ actor_type: 'license', actor_name: email });

  await page.goto(mail.link);
  await expect(heading(page)).toHaveText('This link no longer works');
  await expectAccessibleEverywhere(page);
});

test('a stranger gets the same answer, and a transferred license is gone at once', async ({
  page,
}) => {
  const [email, stranger] = [newAddress(), newAddress()];
  const { path, key } = await api.issue({ license: { customer_email: email } });
  expect(await askForLink(page, stranger)).toBe(await askForLink(page, email));
  await jobsDone(server);
  expect([smtp.mailTo(stranger).length, smtp.mailTo(email).length]).toEqual([0, 1]);

  await signIn(page, email);
  await link(page, 'Atlas Pro').click();
  await expect(shownKey(page)).toHaveText(key);
  const licensePage = page.url();
  await api.data(`POST ${path}/transfer`, { customer_email: stranger });
  await submitDialog(button(page, 'Replace key'));
  await expect(page.getByText('No licenses')).toBeVisible();
  expect((await api.data(`GET ${path}/key`)).license_key).toBe(key);
  for (const url of [licensePage, `${licensePage}/file`]) {
    await page.goto(url);
    await expect(page.getByText('No licenses')).toBeVisible();
  }
});

test('the owner lists the domains, which the key alone only shows', async ({ page }) => {
  const email = newAddress();
  const { key, app } = await api.issue({
    policy: { require_domain: true, max_domains: 2 },
    license: { customer_email: email },
  });
  const runsOn = async (domain: string) =>
    (await app('validate', { fingerprint: 'web', domain })).outcome;
  await steps.signInByKey(page, server.url, key);
  await expect(page.getByText('List the domain that the software runs on')).toBeVisible();
  await expect(button(page, 'Edit domains').or(button(page, 'Replace key'))).toHaveCount(0);
  expect(await runsOn('shop.example.com')).toBe('403 DOMAIN_NOT_ALLOWED');

  const mail = await smtp.mailAfter(email, () =>
    submitDialog(button(page, 'Sign in by email'), { Email: email }),
  );
  await page.goto(mail.link);
  await button(page, 'Continue').click();
  await link(page, 'Atlas Pro').click();
  const dialog = await submitDialog(button(page, 'Edit domains'), {
    Domains: 'a.example.com, b.example.com\nc.example.com',
  });
  await expect(field(dialog, 'Domains')).toHaveAccessibleDescription(/at most 2 domains/);
  await expectAccessibleEverywhere(page);
  await page.keyboard.press('Escape');
  await completeDialog(button(page, 'Edit domains'), {
    Domains: ' https://Shop.Example.com/cart \n\nBücher.example',
  });
  await expect(page.getByRole('list', { name: 'Your domains' }).getByRole('listitem')).toHaveText([
    'shop.example.com',
    'bücher.example',
  ]);
  expect(await runsOn('xn--bcher-kva.example')).toBe('200');
  expect([await runsOn('shop.example.com'), await runsOn('b.example.com')]).toEqual([
    '200',
    '403 DOMAIN_NOT_ALLOWED',
  ]);
});

test("staff set the brand, and neither side's sign-in opens the other's pages @long", async ({
  page: staff,
  browser,
}) => {
  await steps.setUp(staff, server.setupLink!);
  await link(staff, 'Customer portal').click();
  const svg = (inside: string) => ({
    name: 'logo.svg',
    mimeType: 'image/svg+xml',
    buffer: Buffer.from(
      `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">${inside}</svg>`,
    ),
  });
  await expect(button(staff, 'Save brand')).toBeEnabled();
  await field(staff, 'Logo').setInputFiles({ ...svg(''), buffer: Buffer.alloc(300_000) });
  await expect(staff.getByText('at most 256 KiB')).toBeVisible();
  await field(staff, 'Logo').setInputFiles(svg('<script>alert(1)</script>'));
  await expect(button(staff, 'Remove logo')).toBeVisible();
  await button(staff, 'Save brand').click();
  await expect(field(staff, 'Logo')).toHaveAccessibleDescription(/holds script/);
  await expectAccessibleEverywhere(staff);
  await tabTo(field(staff, 'Logo'));
  const [chooser] = await Promise.all([
    staff.waitForEvent('filechooser'),
    staff.keyboard.press('Space'),
  ]);
  await chooser.setFiles(svg('<circle cx="10" cy="10" r="9"/>'));
  const name = '<i>Lemon</i> & Sons';
  await steps.save(staff, 'brand', { Name: name, Colour: '#FF0' });

  const { email } = steps.OWNER;
  const { license } = await api.issue({ license: { customer_email: email } });
  const customer = await (await browser.newContext()).newPage();
  await signIn(customer, email);
  await link(customer, 'Atlas Pro').click();
  await expect(customer).toHaveTitle(`Your license · ${name}`);
  await expect(customer.getByRole('banner')).toContainText(name);
  await expect(customer.getByRole('banner').locator('img')).toHaveJSProperty('naturalWidth', 40);
  await expectAccessibleEverywhere(customer);
  await expect(link(customer, 'Download license file')).toHaveCSS(
    'background-color',
    /^rgb\((\d+), \1, 0\)$/,
  );
  const { logo_url } = await api.data('GET /branding');
  await expect(customer.goto(logo_url)).rejects.toThrow('Download is starting');

  await staff.goto(customer.url());
  await expect(field(staff, 'License key')).toBeVisible();
  await steps.visit(customer, `/dashboard/licenses/${license.id}`);
  await expect(customer).toHaveURL(/\/sign-in/);

  // Nor does one side's cookie pass under the other's name.
  const [ours] = await customer.context().cookies();
  const theirs = (await staff.context().cookies()).find(({ name }) => name.includes('session'))!;
  await customer.context().addCookies([
    { ...theirs, value: ours!.value },
    { ...ours!, value: theirs.value },
  ]);
  for (const [path, asked] of [
    ['/dashboard', 'Password'],
    ['/portal', 'License key'],
  ] as const) {
    await steps.visit(customer, path);
    await expect(field(customer, asked)).toBeVisible();
  }

  await steps.visit(staff, '/dashboard/customer-portal');
  await expect(button(staff, 'Save brand')).toBeEnabled();
  await pressByKeyboard(button(staff, 'Remove logo'));
  await steps.save(staff, 'brand', { Colour: '' });
  expect(Object.keys(await api.data('GET /branding'))).toEqual(['name', 'portal_url']);
  expect((await customer.request.get(logo_url)).status()).toBe(404);
});

test('among several vendors, the plain address leads each sign-in to its own', async ({ page }) => {
  const email = newAddress();
  const rival = api.as(await addVendor(server, 'Rival'));
  const { key } = await rival.issue({ license: { customer_email: email } });
  await page.goto(`${server.url}/portal`);
  await expect(link(page, 'Staff sign-in')).toBeVisible();
  await expectAccessibleEverywhere(page);
  await typeByKeyboard(field(page, 'License key'), `${key}\n`);
  await expect(page).toHaveTitle('Your license · Rival');
  await pressByKeyboard(button(page, 'Sign out'));
  await expect(page).toHaveURL(`${server.url}/portal/rival`);

  await signIn(page, email);
  await expect(page).toHaveTitle('Your licenses · Rival');
  await page.goto((await api.data('GET /branding')).portal_url);
  await expect(field(page, 'License key')).toBeVisible();
  expect((await steps.visit(page, '/portal/nobody'))!.status()).toBe(404);
});
