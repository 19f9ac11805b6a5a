import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { fetchContent } from '@licet/sdk';
import { expect, type Page } from '@playwright/test';
import { VENDOR_HEADER } from '@/components/ui/form/shown-vendor';
import { expectAccessibleEverywhere } from './every-look';
import { expectRefused, rows, test } from './fixtures';
import {
  button,
  codeBlock,
  completeDialog,
  field,
  fill,
  link,
  openTab,
  row,
  save,
  submitDialog,
  visit,
} from './steps';
import { hire } from './team/people';

const MIB = 2 ** 20;

const choose = (page: Page, name: string, buffer: Buffer) =>
  field(page, 'File').setInputFiles({ name, buffer, mimeType: 'application/octet-stream' });

test('staff add, update, download and delete content, and an app gets it', async ({
  staff,
  api,
}) => {
  const { product, key: licenseKey, app } = await api.issue({ features: ['Export'] });
  await app('activate', { fingerprint: 'laptop' });
  const publicKey = (await api.data('GET /signing-keys'))[0].public_key;
  const options = { baseUrl: api.url, product: product.id, fingerprint: 'laptop' };
  const received = () => fetchContent({ ...options, licenseKey, publicKey });
  await visit(staff, `/dashboard/products/${product.id}`);
  await openTab(staff, 'Content');
  await expect(staff.getByText('No content yet')).toBeVisible();

  const dialog = await submitDialog(button(staff, 'Add content'));
  const submit = dialog.locator('[type=submit]');
  await expectRefused(dialog, 'File', /Choose a file, or type a snippet/);
  await choose(staff, 'huge.bin', Buffer.alloc(8 * MIB + 1));
  await submit.click();
  await expectRefused(dialog, 'File', /larger than 8 MiB/);
  const binary = randomBytes(2 * MIB);
  await choose(staff, "ü's model.bin", binary);
  await fill(dialog, { Path: '../up' });
  await submit.click();
  await expectRefused(dialog, 'Path', /cannot hold "\.\."/);
  await expectAccessibleEverywhere(staff);
  await fill(dialog, { Path: '' });
  await submit.click();
  await expect(row(staff, 'model.bin')).toContainText('2 MiB');

  await completeDialog(button(staff, 'Add content'), {
    'Or a snippet': ' TIER=1\n',
    Path: 'config/.env',
    Name: '<b>Tier</b>',
    Mode: 'Append',
    Feature: 'Export',
  });
  const snippet = row(staff, '<b>Tier</b>');
  await expect(snippet).toContainText('Export');
  await expectAccessibleEverywhere(staff);
  const [first, second] = await received();
  expect([first!.path, binary.equals(first!.bytes)]).toEqual(["ü's model.bin", true]);
  expect([second!.mode, Buffer.from(second!.bytes).toString()]).toEqual(['append', ' TIER=1\n']);

  const downloading = staff.waitForEvent('download');
  await link(row(staff, 'model.bin'), 'Download').click();
  const download = await downloading;
  expect(download.suggestedFilename()).toMatch(/s model\.bin$/);
  expect(binary.equals(await readFile(await download.path()))).toBe(true);

  await completeDialog(button(snippet, 'New version'), { 'Or a snippet': 'TIER=2' });
  await expect(snippet).toContainText('6 bytes');
  await completeDialog(button(snippet, 'Edit'), { Feature: 'None: every valid license' });
  await expect(snippet).toContainText('Every license');
  await completeDialog(button(row(staff, 'model.bin'), 'Delete'));
  await expect(rows(staff)).toHaveCount(1);
  expect((await received()).map(({ bytes }) => Buffer.from(bytes).toString())).toEqual(['TIER=2']);
});

test('staff turn compatibility APIs on, and find the address and keys for each', async ({
  staff,
  api,
}) => {
  const { product, key } = await api.issue();
  await visit(staff, `/dashboard/products/${product.id}`);
  await openTab(staff, 'Compatibility');
  await expect(staff.getByRole('checkbox', { checked: false })).toHaveCount(4);
  const all = { licentric: true, tablepro: true, licenseseat: true, devpayr: true };
  await save(staff, 'APIs', all);
  const card = (name: string) =>
    staff.locator('section').filter({ has: staff.getByRole('heading', { name, exact: true }) });
  const shown = (name: string, label: string) => codeBlock(card(name), label).innerText();

  const base = new URL(await shown('licenseseat', 'Base address')).pathname;
  const slug = await shown('licenseseat', 'Product slug');
  const headers = { authorization: `Bearer ${await shown('licenseseat', 'Publishable key')}` };
  const validate = () =>
    fetch(`${api.url}${base}/products/${slug}/licenses/${key}/validate`, {
      method: 'POST',
      headers,
    });
  expect((await (await validate()).json()).valid).toBe(true);
  const keyUrl = `${api.url}${base}/signing_keys/${await shown('licenseseat', 'Key id')}`;
  expect((await (await fetch(keyUrl)).json()).public_key).toBe(
    await shown('licenseseat', 'Public key'),
  );

  const dialog = await submitDialog(button(card('tablepro'), 'Replace key'), {
    'Private key': 'not a key',
  });
  await expectRefused(dialog, 'Private key', /PEM/);
  await button(dialog, 'Cancel').click();
  await button(staff, 'Show secret').click();
  await expect(codeBlock(staff, 'Content secret')).toBeVisible();
  await completeDialog(button(staff, 'Replace secret'), { Secret: 'what our sites already hold' });
  await expect(codeBlock(staff, 'Content secret')).toHaveCount(0);
  await button(staff, 'Show secret').click();
  await expect(codeBlock(staff, 'Content secret')).toHaveText('what our sites already hold');
  await expectAccessibleEverywhere(staff);

  await fill(staff, { licentric: false, tablepro: false, licenseseat: false, devpayr: false });
  await button(staff, 'Save APIs').click();
  await expect(codeBlock(staff, 'Base address')).toHaveCount(0);
  expect((await validate()).status).toBe(404);
});

test('read-only and support see both screens, and can neither change nor take anything @long', async ({
  staff,
  api,
  deployment,
}) => {
  const [{ id: vendorId }] = await deployment.server.sql('SELECT id FROM vendors');
  const { product } = await api.issue();
  const at = `/products/${product.id}`;
  await api.data(`PATCH ${at}`, { dialects: ['tablepro', 'devpayr'] });
  const content = await api.data(`POST ${at}/content?path=rules.json`, 'secret rules');
  const upload = (page: Page, method: string, path: string, headers: Record<string, string>) =>
    page.request.fetch(`${api.url}/api/dashboard${path}`, { method, headers, data: 'changed' });

  for (const role of ['Read-only', 'Support']) {
    const page = await hire(staff, role);
    const controls = page
      .getByRole('main')
      .locator('button, a')
      .filter({ hasText: /^(Add|New|Edit|Delete|Download|Save|Replace|Show)/ });
    await visit(page, `/dashboard${at}/content`);
    await expect(row(page, 'rules.json')).toBeVisible();
    await expect(controls).toHaveCount(0);
    await visit(page, `/dashboard${at}/dialects`);
    await expect(field(page, 'devpayr')).toBeDisabled();
    await expect(codeBlock(page, 'Base address')).toHaveCount(2);
    await expect(controls).toHaveCount(0);
    if (role === 'Support') await expectAccessibleEverywhere(page);

    for (const [method, path] of [
      ['POST', `${at}/content?path=other`],
      ['PUT', `/content/${content.id}`],
    ] as const) {
      const answer = await upload(page, method, path, { [VENDOR_HEADER]: vendorId });
      expect(await answer.json()).toEqual({ error: 'Your role does not allow this.' });
    }
    const download = await page.request.get(`${api.url}/api/dashboard/content/${content.id}`);
    expect(download.status()).toBe(403);
  }
  // What a form on another site could make the owner's browser send.
  expect((await upload(staff, 'POST', `${at}/content?path=other`, {})).status()).toBe(403);
  expect(await api.data(`GET ${at}/content`)).toEqual([content]);
});

test("devpayr's own client runs a paid site, and stops any other", async ({ page, api }) => {
  const { product, key, path } = await api.issue({ license: { domains: ['127.0.0.1'] } });
  await api.data(`PATCH /products/${product.id}`, { dialects: ['devpayr'] });
  await api.data(`POST /products/${product.id}/content?path=js/app.js`, 'start()');
  const config = {
    license: key,
    baseUrl: `${api.url}/compat/devpayr/api/v1/`,
    invalidBehavior: 'modal',
    injectables: true,
    injectablesEndpoint: '/injectables',
  };
  const html = `<!doctype html><meta charset="utf-8"><title>Waiting</title><body><script>
    localStorage.clear(); // The client would not ask again.
    var config = { ...${JSON.stringify(config)}, onReady: () => (document.title = 'Running') };
    </script><script src="/client.js"></script>`;
  const client = await readFile('node_modules/@devpayr/frontend-sdk/dist/devpayr-frontend.js');

  const forwarded: unknown[] = [];
  const site = createServer(async (request, response) => {
    if (request.method === 'POST') forwarded.push(await json(request));
    const [type, body] = request.url === '/' ? ['html', html] : ['javascript', client];
    response.writeHead(200, { 'Content-Type': `text/${type}` }).end(body);
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const { port } = site.address() as AddressInfo;
  const expectStopped = async (host: string) => {
    const asked = page.waitForResponse(/has-paid/);
    await page.goto(`http://${host}:${port}`);
    expect((await (await asked).json()).data.has_paid).toBe(false);
    await expect(page.getByRole('heading', { name: 'Unlicensed Software' })).toBeVisible();
    await expect(page).toHaveTitle('Waiting');
  };

  try {
    await page.goto(`http://127.0.0.1:${port}`);
    await expect(page).toHaveTitle('Running');
    await expect
      .poll(() => forwarded)
      .toMatchObject([{ injectables: [{ target_path: 'js/app.js', mode: 'replace' }] }]);
    await expectStopped('localhost');
    await api.data(`POST ${path}/suspend`);
    await expectStopped('127.0.0.1');
    expect(forwarded).toHaveLength(1);
  } finally {
    site.close().closeAllConnections();
  }
});
