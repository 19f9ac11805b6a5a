import { expect, type Page } from '@playwright/test';
import { VENDOR_HEADER } from '@/components/ui/form/shown-vendor';
import { expectAccessible } from '../../support/accessibility';
import { licetAdmin } from '../../support/admin';
import { type Api, startApi } from '../../support/api';
import type { RunningServer } from '../../support/server';
import { readPage } from '../dashboard/read-page';
import { addSample, dashboardPages } from '../dashboard/sample';
import { test } from '../fixtures';
import {
  button,
  codeBlock,
  completeDialog,
  downloadBy,
  field,
  heading,
  link,
  row,
  setUp,
  submitDialog,
  visit,
} from '../steps';
import { hire } from './people';

let server: RunningServer;
let api: Api;
let owner: Page;
let pages: string[];
let issued: Awaited<ReturnType<Api['issue']>>;

test.beforeAll(async ({ browser }) => {
  ({ server, api } = await startApi());
  pages = dashboardPages(await addSample(api, 'Globex'));
  issued = await api.issue();
  owner = await (await browser.newContext()).newPage();
  await setUp(owner, server.setupLink!);
});
test.afterAll(() => server.stop());

/** Walks every page: those under `places` refuse, and no other links to them. Gives the buttons. */
async function expectOnlyRefused(page: Page, places: string[]) {
  const isClosed = (path: string) => places.some((place) => path.startsWith(`/dashboard/${place}`));
  const offered = new Set<string>();
  for (const path of pages) {
    const { status, links, buttons } = await readPage(page, path);
    expect([path, status]).toEqual([path, isClosed(path) ? 403 : 200]);
    expect(links.filter(isClosed), path).toEqual([]);
    for (const name of buttons) offered.add(name);
  }
  return [...offered].sort();
}

/** The request that the wizard would send. */
async function expectImportRefused(page: Page) {
  const { product, policy } = issued;
  const [{ id }] = await server.sql('SELECT id FROM vendors');
  const response = await page.request.post(`${server.url}/api/dashboard/imports`, {
    headers: { [VENDOR_HEADER]: id, 'content-type': 'text/csv' },
    data: `license_key,product,policy\nSMUGGLED-KEY-0001,${product.code},${policy.code}`,
  });
  expect(await response.json()).toEqual({ error: 'Your role does not allow this.' });
  expect(await api.data('GET /licenses?q=SMUGGLED-KEY-0001')).toEqual([]);
}

const ADMIN_PLACES = ['team', 'api-tokens', 'import', 'webhooks', 'stripe', 'policies/new'];

test('read-only sees licenses and customers, and is offered no change', async () => {
  const page = await hire(owner, 'Read-only');
  const buttons = await expectOnlyRefused(page, [
    ...ADMIN_PLACES,
    'licenses/new',
    'exports',
    'mail',
  ]);
  const ofOwnAccount = ['Change name', 'Change password', 'Turn on', 'Leave team', 'Sign out'];
  const forLooking = ['Menu', 'Search', 'Details', 'Copy', 'Inspect'];
  expect(buttons).toEqual([...ofOwnAccount, ...forLooking].sort());
  await visit(page, '/dashboard/team');
  await expect(heading(page)).toHaveText('Your role cannot open this page');
  await expectAccessible(page);

  // The address that a colleague is left with after issuing a license.
  const passedOn = await readPage(page, `/dashboard${issued.path}?notice=issued`);
  expect([passedOn.status, passedOn.html.includes(issued.key)]).toEqual([200, false]);

  const { id } = await api.data('POST /customers', { name: 'Sample Freight' });
  await visit(page, `/dashboard/customers/${id}`);
  await expect(field(page, 'Name')).toBeDisabled();
  await expect(page.getByText('Delete this customer')).toBeHidden();
  await expectAccessible(page);

  await visit(page, '/dashboard/licenses');
  await expect(page.getByRole('checkbox')).toHaveCount(0);
  await button(page, 'Search').click();
  await page.keyboard.insertText('Sample Fr');
  await page.getByRole('option', { name: 'Sample Freight' }).click();
  await expect(heading(page)).toHaveText('Sample Freight');

  const made = await api.data('POST /reports/exports', { report_kind: 'licenses' });
  const download = await page.request.get(`${server.url}/api/dashboard/exports/${made.id}`);
  expect(download.status()).toBe(403);
  await expectImportRefused(page);
});

test('support helps customers, until their role changes under an open page', async () => {
  const page = await hire(owner, 'Support');
  await expectOnlyRefused(page, ADMIN_PLACES);
  await visit(page, '/dashboard/customers');
  await completeDialog(button(page, 'New customer'), { Name: 'Widgets' });
  await expect(heading(page)).toHaveText('Widgets');
  await expectImportRefused(page);
  await visit(page, '/dashboard/reports/license-audit');
  expect(await downloadBy(button(page, 'Export CSV'))).toContain(issued.license.id);

  const list = await page.context().newPage();
  await list.goto(`${server.url}/dashboard/licenses`);
  await field(list, 'Select all on this page').check();
  await page.bringToFront();
  await visit(page, `/dashboard/licenses/${issued.license.id}`);
  await button(page, 'Show key').click();
  await expect(codeBlock(page, 'License key')).toHaveText(issued.key);

  await owner.reload();
  await completeDialog(button(row(owner, 'support@'), 'Change role'), { Role: 'Read-only' });
  const dialog = await submitDialog(button(page, 'Suspend'));
  await expect(dialog.getByRole('alert')).toHaveText('Your role does not allow this.');
  const inBulk = await submitDialog(button(list, 'Suspend'));
  await expect(inBulk.getByRole('alert')).toHaveText('Your role does not allow this.');
  expect((await api.data(`GET ${issued.path}`)).status).toBe('active');

  await completeDialog(button(row(owner, 'support@'), 'Remove'));
  await page.reload();
  await expect(page.getByText('support@example.com is on no team')).toBeVisible();
});

test('an admin runs the team but for its owners, and the last owner stays', async () => {
  const page = await hire(owner, 'Admin');
  for (const place of ADMIN_PLACES)
    expect((await readPage(page, `/dashboard/${place}`)).status, place).toBe(200);
  await link(page, 'Team').click();
  await expect(button(row(page, 'admin@'), 'Change role')).toBeVisible();
  await expect(row(page, 'owner@').getByRole('button')).toHaveCount(0);
  await button(page, 'Invite').click();
  await expect(field(page, 'Role').getByRole('option')).toHaveText([
    'Admin',
    'Support',
    'Read-only',
  ]);
  await expectAccessible(page);

  await owner.reload();
  await expectAccessible(owner);
  const dialog = await submitDialog(button(row(owner, 'owner@'), 'Change role'), { Role: 'Admin' });
  await expect(dialog.getByRole('alert')).toContainText('A team needs an owner');
});

test('the overview shows use against the tier, and a full cap says so', async () => {
  await licetAdmin(
    server,
    'plan',
    'default',
    '--name',
    'Starter',
    '--products',
    '2',
    '--licenses',
    '50',
  );
  await visit(owner, '/dashboard');
  await expect(owner.getByRole('definition')).toHaveText(['2 of 2 Full', '2 of 50']);
  await expectAccessible(owner);
  await visit(owner, '/dashboard/products');
  const dialog = await submitDialog(button(owner, 'New product'), { Name: 'Second' });
  await expect(dialog.getByRole('alert')).toContainText('Your tier caps products at 2');
});

test('sign-up is closed by default', async ({ page }) => {
  await page.goto(`${server.url}/sign-up`);
  await expect(heading(page)).toHaveText('Sign-up is closed');
});
