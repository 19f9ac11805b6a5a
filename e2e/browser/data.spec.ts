// The import wizard, the reports and the exports, and large bodies through Next's own adapter.
import { readFile } from 'node:fs/promises';
import { expect, type Cookie, type Page } from '@playwright/test';
import { Client } from 'pg';
import { VENDOR_HEADER } from '@/components/ui/form/shown-vendor';
import { expectAccessible } from '@/e2e/support/accessibility';
import { Api } from '@/e2e/support/api';
import { type RunningServer, startServer } from '@/e2e/support/server';
import { test } from './fixtures';
import { button, completeDialog, downloadBy, field, fill, link, row, setUp, visit } from './steps';

const SAMPLE = await readFile(new URL('../fixtures/licenses.csv', import.meta.url), 'utf8');

let server: RunningServer;
let api: Api;
let cookies: Cookie[];
let atlas: Awaited<ReturnType<Api['issue']>>;

test.describe.configure({ mode: 'serial' });

test.beforeAll(async ({ browser }) => {
  server = await startServer();
  api = await Api.of(server);
  const page = await browser.newPage();
  await setUp(page, server.setupLink!);
  cookies = await page.context().cookies();
  await page.close();
  atlas = await api.issue({ features: ['render'], license: { customer_name: '=1+1' } });
  await atlas.app('activate', { fingerprint: 'laptop' });
  await atlas.app('consume', {
    fingerprint: 'laptop',
    feature_code: 'render',
    amount: 1200,
    event_id: 'a',
  });
});
test.beforeEach(({ context }) => context.addCookies(cookies));
test.afterAll(() => server.stop());

async function upload(page: Page, text: string) {
  await visit(page, `${server.url}/dashboard/import`);

  await field(page, 'File').setInputFiles({
    name: 'licenses.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(text),
  });
  await expectAccessible(page);
  await button(page, 'Continue').press('Enter');
  await expect(page.getByRole('group', { name: 'Match columns' })).toBeFocused({ timeout: 30_000 });
}

/** Wider than the 10 MB that Next lets through its middleware. */
const large = (stem: string) =>
  [
    'key,note',
    ...Array.from(
      { length: 1200 },
      (_, index) => `${stem}-KEY-${1e6 + index},${'x'.repeat(10_000)}`,
    ),
  ].join('\n');

test('the wizard matches columns, asks about dates, previews and imports', async ({ page }) => {
  const file = SAMPLE.replace('max_activations', 'Plätze')
    .replace('2097-12-31', '01/02/2031')
    .replace('Société Exemple', '<b>x</b>');
  await upload(page, file);
  await expect(field(page, 'customer_email')).toHaveValue('customer_email');
  await expect(page.getByText('can be read in more than one way')).toBeVisible();
  await fill(page, {
    Plätze: 'Max activations',
    'Order of dates': 'Day first: 01/02 is 1 February',
  });
  await expectAccessible(page);
  await button(page, 'Preview').press('Enter');

  await expect(row(page, '<b>x</b>')).toContainText(/Feb 1, 2031 UTC\s*3\s*Create/);
  expect(await api.all('/licenses')).toHaveLength(1);
  await expectAccessible(page);
  await button(page, 'Import 4 licenses').press('Enter');

  await expect(page.getByText('4 licenses created, 0 updated')).toBeVisible();
  await expectAccessible(page);
  await link(page, 'See licenses').click();
  await expect(row(page, 'Widgets, Inc.')).toContainText('Suspended');
});

test('the wizard asks about a column of refunds, shows what will come of it, and can undo', async ({
  page,
}) => {
  await upload(page, 'Key,Name,Refunded\nASK-KEY-0000-0001,Kept,0\nASK-KEY-0000-0002,Paid back,1');
  await expect(page.getByText('its name suggests a refund')).toBeVisible();
  await fill(page, { Refunded: 'Status' });
  await button(page, 'Preview').click();
  await fill(page, { 'Refunded: 0': 'Active', 'Refunded: 1': 'Revoked' });
  await expectAccessible(page);
  await button(page, 'Preview').click();

  await expect(page.getByText('1 license will be usable, 0 expired and 1 refused.')).toBeVisible();
  expect(await downloadBy(button(page, 'Download 1 refused row'))).toContain('0002,Paid back');
  await expectAccessible(page);
  await button(page, 'Import 2 licenses').click();
  await completeDialog(button(row(page, '2 created'), 'Undo'));
  await expect(row(page, '2 created')).toContainText('Undone: 2 removed');
  expect(await api.all('/licenses?q=ASK-KEY-0000-0001')).toEqual([]);
});

test('the wizard recognises an export, and can be told otherwise', async ({ page }) => {
  await upload(
    page,
    await readFile(new URL('../fixtures/exports/gumroad.csv', import.meta.url), 'utf8'),
  );
  await expect(field(page, 'Read the file as')).toHaveValue('gumroad');
  await fill(page, { 'Read the file as': 'Any other table' });
  await expect(field(page, 'Fully Refunded?')).toHaveValue('');
  await fill(page, { 'Read the file as': 'Gumroad' });
  await expect(field(page, 'Fully Refunded?')).toHaveValue('status');
  await button(page, 'Preview').click();
  await expect(page.getByText('2 licenses will be usable, 1 expired and 1 refused.')).toBeVisible();
});

test('a bad row is shown by row and column, with no way to import it', async ({ page }) => {
  await upload(page, 'Key,Seats\nNEW-KEY-0000-0001,2\nNEW-KEY-0000-0002,many');
  await button(page, 'Preview').click();
  await expect(page.getByRole('list', { name: 'Errors' })).toHaveText(
    /^Row 3, Seats: "many" is not/,
  );
  await expect(page.getByRole('button', { name: /^Import/ })).toHaveCount(0);
  await expectAccessible(page);
});

test('every report has a page, whose filters hold for its export', async ({ page }) => {
  await visit(page, `${server.url}/dashboard/reports`);
  await expect(row(page, 'render')).toContainText('1,200');
  const tabs = page.getByRole('navigation', { name: 'Reports' });
  const shown = {
    Settlement: 'Nothing to report yet',
    Activity: 'Import completed',
    Customers: '<b>x</b>',
    'License audit': '…3NRV',
    Ledger: '=1+1',
  };
  for (const [tab, text] of Object.entries(shown)) {
    await link(tabs, tab).click();
    await expect(link(tabs, tab)).toHaveAttribute('aria-current');
    await expect(page.getByRole('main')).toContainText(text);
    await expectAccessible(page);
  }
  expect(await downloadBy(button(page, 'Export CSV'))).toContain(",'=1+1,");

  await page.getByLabel('From (UTC)').fill('2999-01-01');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  expect(JSON.parse(await downloadBy(button(page, 'Export JSON'))).rows).toEqual([]);
});

test('exports are made, downloaded again and deleted', async ({ page }) => {
  await visit(page, `${server.url}/dashboard/exports`);
  const complete = await downloadBy(button(page, 'Export all data'));
  expect(complete).toContain(atlas.key);
  expect(complete).not.toMatch(/password|sealed_/);
  expect(await downloadBy(link(row(page, 'Complete'), 'Download'))).toBe(complete);
  await expectAccessible(page);
  await completeDialog(button(row(page, 'Complete'), 'Delete'));
  await expect(row(page, 'Complete')).toHaveCount(0);
});

test("the dashboard's routes refuse a stranger, and a form on another site", async ({
  page,
  request,
}) => {
  const [{ id }] = await api.all('/reports/exports');
  const download = await request.get(`${server.url}/api/dashboard/exports/${id}`, {
    maxRedirects: 0,
  });
  expect(download.headers().location).toContain('/sign-in');
  const imports = `${server.url}/api/dashboard/imports`;
  const [{ id: vendorId }] = await server.sql('SELECT id FROM vendors');
  const headers = { [VENDOR_HEADER]: vendorId };
  expect((await request.post(imports, { data: SAMPLE, headers })).status()).toBe(403);

  expect((await page.request.post(imports, { data: SAMPLE })).status()).toBe(403);
});

test('a large file arrives whole, through the wizard and through plain next start @long', async ({
  page,
}) => {
  const before = (await api.all('/licenses')).length;
  await upload(page, large('WIZARD'));
  await button(page, 'Preview').click();
  await expect(button(page, 'Import 1,200 licenses')).toBeVisible();
  // The import waits for this lock, so the bar is there however quick the machine is.
  const holder = new Client(server.databaseUrl);
  await holder.connect();
  try {
    await holder.query('BEGIN; LOCK license_keys IN SHARE MODE');
    await button(page, 'Import 1,200 licenses').click();
    await expect(page.getByRole('progressbar', { name: 'Storing 1,200 rows' })).toBeVisible();
  } finally {
    await holder.end();
  }
  await expect(page.getByText('1,200 licenses created')).toBeVisible({ timeout: 30_000 });

  const next = await startServer({ adapter: 'next', databaseUrl: server.databaseUrl });
  try {
    const adapter = await Api.of(next);
    expect(await adapter.data('POST /imports', large('DOOR'))).toMatchObject({ created: 1200 });
    const made = await adapter.data('POST /reports/exports', { report_kind: 'licenses' });
    expect(JSON.parse((await adapter.send(`GET ~${made.download_url}`)).text).rows).toHaveLength(
      before + 2400,
    );
  } finally {
    await next.stop();
  }
});
