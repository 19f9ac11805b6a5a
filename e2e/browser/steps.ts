// What staff do in the dashboard, by the words on the screen. Steps after `setUp` or `signIn` work
// on whichever server the page is showing.
import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';

export const OWNER = {
  company: 'Acme Tools',
  name: 'Acme Owner',
  email: 'owner@example.com',
  password: 'correct horse battery',
};

/** Values by label: text for a box, an option's text for a list, a boolean for a checkbox. */
export type Fields = Record<string, string | number | boolean>;

type Scope = Page | Locator;

export const field = (scope: Scope, label: string) => scope.getByLabel(label, { exact: true });
export const button = (scope: Scope, name: string) =>
  scope.getByRole('button', { name, exact: true });
export const link = (scope: Scope, name: string) => scope.getByRole('link', { name, exact: true });
export const row = (page: Page, hasText: string) => page.getByRole('row').filter({ hasText });
export const heading = (page: Page) => page.getByRole('heading', { level: 1 });
export const codeBlock = (scope: Scope, name: string) =>
  scope.getByRole('figure', { name, exact: true }).locator('code');
export const idOf = (url: string) => /[a-z]+_[0-9a-z]{26}/.exec(url)![0];

/** Opens a page, and waits until its scripts have taken over: that is when Next adds this element. */
export async function visit(page: Page, path: string) {
  const response = await page.goto(new URL(path, page.url()).href);
  await page.locator('next-route-announcer').waitFor({ state: 'attached' });
  return response;
}

/** The text of the file that `act` makes the browser save. */
export async function downloaded(page: Page, act: () => Promise<unknown>) {
  const [file] = await Promise.all([page.waitForEvent('download'), act()]);
  return readFile(await file.path(), 'utf8');
}

export const downloadBy = (control: Locator) => downloaded(control.page(), () => control.click());

export async function fill(scope: Scope, fields: Fields) {
  for (const [label, value] of Object.entries(fields)) {
    const control = field(scope, label);
    const tag = await control.evaluate((element) => {
      element.closest('details')?.setAttribute('open', '');
      return element.tagName;
    });
    if (typeof value === 'boolean') await control.setChecked(value);
    else if (tag === 'SELECT') await control.selectOption({ label: `${value}` });
    else await control.fill(`${value}`);
  }
}

/** Opens a dialog by its button, fills it in and submits it. Gives the dialog, open or not. */
export async function submitDialog(opener: Locator, fields: Fields = {}) {
  await opener.click();
  const dialog = opener.page().getByRole('dialog');
  await fill(dialog, fields);
  await dialog.locator('[type=submit]').click();
  return dialog;
}

/** The same, for a dialog that is meant to succeed and close. */
export async function completeDialog(opener: Locator, fields?: Fields) {
  await expect(await submitDialog(opener, fields)).toBeHidden();
}

/** Waits for the form's answer, so that what the page still shows of an earlier one cannot mislead. */
export async function submit(control: Locator) {
  const page = control.page();
  const answered = page.waitForResponse((response) => response.request().method() === 'POST');
  await Promise.all([answered, control.click()]);
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
}

/** Submits the form on the page, and waits for its confirmation. */
export async function save(page: Page, noun: string, fields: Fields) {
  await fill(page, fields);
  await submit(button(page, `Save ${noun}`));
  await expect(page.getByText(`${noun} saved`)).toBeVisible();
}

export async function openTab(page: Page, name: string) {
  const tab = link(page.getByRole('main').getByRole('navigation'), name);
  await tab.click();
  await expect(tab).toHaveAttribute('aria-current', 'page');
}

export async function setUp(page: Page, setupLink: string, owner = OWNER) {
  await page.goto(setupLink);
  const { company, name, email, password } = owner;
  await fill(page, { Company: company, 'Your name': name, Email: email, Password: password });
  await button(page, 'Create account').click();
  await page.waitForURL((url) => url.pathname !== '/setup');
}

export async function trySignIn(page: Page, portalUrl: string, { email, password } = OWNER) {
  await page.goto(`${portalUrl}/sign-in`);
  await fill(page, { Email: email, Password: password });
  await button(page, 'Sign in').click();
}

export async function signIn(page: Page, portalUrl: string, owner = OWNER) {
  await trySignIn(page, portalUrl, owner);
  await page.waitForURL((url) => url.pathname !== '/sign-in');
}

/** As a customer does. */
export async function signInByKey(page: Page, portalUrl: string, key: string) {
  await page.goto(`${portalUrl}/portal`);
  await fill(page, { 'License key': key });
  await button(page, 'Sign in').click();
  await page.waitForURL(/lic_/);
}

/** Gives what an app needs to know about the product, as its page shows it. */
export async function createProduct(page: Page, name: string, fields: Fields = {}) {
  await visit(page, '/dashboard/products');
  await completeDialog(button(page, 'New product'), { Name: name, ...fields });
  await page.waitForURL(/prod_/);
  await openTab(page, 'Integration');
  const middleware = await codeBlock(page, 'middleware.ts').innerText();
  const publicKey = await codeBlock(page, 'Public key').innerText();
  const code = /product: '(.*)'/.exec(middleware)![1]!;
  return { id: idOf(page.url()), url: page.url(), code, publicKey, middleware };
}

export async function createFeature(page: Page, product: { id: string }, fields: Fields) {
  await visit(page, `/dashboard/products/${product.id}/features`);
  await completeDialog(button(page, 'New feature'), fields);
}

/** A feature is ticked by its name: `{ Name: 'Pro', 'PDF export': true }`. */
export async function createPolicy(page: Page, product: { id: string }, fields: Fields) {
  await visit(page, `/dashboard/policies/new?product_id=${product.id}`);
  await fill(page, fields);
  await button(page, 'Create policy').click();
  await page.waitForURL(/prod_\w+\/policies/);
}

export async function createCustomer(page: Page, name: string, email = '') {
  await visit(page, '/dashboard/customers');
  await completeDialog(button(page, 'New customer'), { Name: name, Email: email });
  await expect(heading(page)).toHaveText(name);
  return { id: idOf(page.url()), url: page.url() };
}

/** Submits the form for a new license, and gives the license that the next page shows. */
export async function submitLicense(page: Page, fields: Fields) {
  await fill(page, fields);
  await button(page, 'Issue license').click();
  const key = await codeBlock(page, 'License key').innerText();
  return { id: idOf(page.url()), url: page.url().split('?')[0]!, key };
}

export async function issueLicense(
  page: Page,
  { product, customer }: { product: { id: string }; customer?: { id: string } },
  fields: Fields = {},
) {
  await visit(
    page,
    `/dashboard/licenses/new?product_id=${product.id}&customer_id=${customer?.id ?? ''}`,
  );
  return submitLicense(page, fields);
}

export async function suspendLicense(page: Page, license: { url: string }) {
  await page.goto(license.url);
  await completeDialog(button(page, 'Suspend'));
  await expect(button(page, 'Reinstate')).toBeVisible();
}

export async function reinstateLicense(page: Page, license: { url: string }) {
  await page.goto(license.url);
  await completeDialog(button(page, 'Reinstate'));
  await expect(button(page, 'Suspend')).toBeVisible();
}

/** Gives the text of the license file. */
export async function exportFile(page: Page, license: { url: string }, fields?: Fields) {
  await page.goto(license.url);
  return downloaded(page, () => completeDialog(button(page, 'Export file'), fields));
}
