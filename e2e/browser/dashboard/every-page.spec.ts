import { runInNewContext } from 'node:vm';
import { expect, type Page } from '@playwright/test';
import { expectAccessible } from '@/e2e/support/accessibility';
import { Api, unique } from '@/e2e/support/api';
import { addVendor } from '@/e2e/support/second-vendor';
import { expectAccessibleEverywhere } from '../every-look';
import { test } from '../fixtures';
import { button, codeBlock, field, heading, link, setUp, submitDialog, visit } from '../steps';
import { readPage } from './read-page';
import { addSample, dashboardPages } from './sample';

/** On a phone, where a table that has to be scrolled hides its last columns and its buttons. */
async function tablesCutOff(page: Page) {
  await page.setViewportSize({ width: 375, height: 800 });
  return page
    .locator('table')
    .evaluateAll((tables) =>
      tables
        .filter((table) => table.scrollWidth > table.parentElement!.clientWidth + 1)
        .map((table) => table.ariaLabel),
    );
}

const MARKUP = `<img src=x id=planted>'"\\ {id} $& %_ 日本語`;

test('every page is accessible, and so is each kind of dialog @long', async ({ page, start }) => {
  // Two runs of axe for each of some forty pages.
  test.setTimeout(900_000);
  const server = await start();
  for (const url of [server.setupLink!, `${server.url}/sign-in`, `${server.url}/nowhere`]) {
    await page.goto(url);
    await expectAccessibleEverywhere(page);
  }
  await setUp(page, server.setupLink!);
  await button(page, 'Issue license').click();
  await expect(field(page, 'Product name')).toBeFocused();
  await expectAccessibleEverywhere(page);

  const ids = await addSample(await Api.of(server), MARKUP);
  for (const path of [...dashboardPages(ids), '/api-reference', '/api-reference/usage']) {
    expect((await visit(page, path))!.status(), path).toBe(200);
    await expectAccessibleEverywhere(page);
    await expect(page.locator('#planted'), path).toHaveCount(0);
    expect.soft(await tablesCutOff(page), path).toEqual([]);
  }
  for (const [path, opener] of Object.entries({
    'api-tokens': 'New token',
    approvals: 'Reject',
    'audit-log': 'Details',
  })) {
    await visit(page, `/dashboard/${path}`);
    await button(page, opener).first().click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessibleEverywhere(page);
  }
});

test('on a phone the menu unfolds, leads on and folds again', async ({ staff }) => {
  await staff.setViewportSize({ width: 375, height: 700 });
  await visit(staff, '/dashboard/approvals');
  await expect(link(staff, 'Products')).toBeHidden();
  await button(staff, 'Menu').click();
  await expectAccessible(staff);
  await link(staff, 'Products').click();
  await expect(heading(staff)).toHaveText('Products');
  await expect(link(staff, 'Products')).toBeHidden();
});

test('a record can be created by keyboard alone', async ({ staff }) => {
  const name = unique('Keyed');
  await visit(staff, '/dashboard/customers');
  await expect(button(staff, 'New customer')).toBeEnabled();
  for (const key of ['Tab', 'Enter', 'Tab', 'Enter']) await staff.keyboard.press(key);
  await expect(field(staff, 'Name')).toBeFocused();
  await staff.keyboard.press('Escape');
  await expect(button(staff, 'New customer')).toBeFocused();
  await staff.keyboard.press('Enter');
  await expect(field(staff, 'Name')).toBeFocused();
  await staff.keyboard.type(name);
  await staff.keyboard.press('Enter');
  await expect(heading(staff)).toHaveText(name);
});

test('users’ text stays text on every page', async ({ staff, api }) => {
  const ids = await addSample(api, MARKUP);

  let pagesShowingIt = 0;
  for (const path of dashboardPages(ids)) {
    const sent = await readPage(staff, path);
    if (sent.text.includes(MARKUP)) pagesShowingIt++;
    expect(sent.ids, path).not.toContain('planted');
  }
  expect(pagesShowingIt).toBeGreaterThanOrEqual(26);

  await visit(staff, `/dashboard/products/${ids.products}`);
  const [, literal] = /product: (.*),\n/.exec(await codeBlock(staff, 'middleware.ts').innerText())!;
  expect(runInNewContext(literal!)).toBe(MARKUP);
});

test('a page runs only the scripts that carry its request’s nonce', async ({
  page,
  deployment,
}) => {
  const { url } = deployment.server;
  const nonces = new Set<string>();
  const paths = ['/sign-in', '/sign-in', '/portal', '/api-reference', '/nowhere'];
  for (const path of paths) {
    const response = await fetch(url + path, {
      headers: { 'content-security-policy': "script-src 'nonce-chosen'" },
    });
    const policy = response.headers.get('content-security-policy')!;
    const [, nonce] = /; script-src 'nonce-([^']+)' 'strict-dynamic';/.exec(policy)!;
    const scripts = (await response.text()).match(/<script[^>]*>/g)!;
    expect(
      scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`)),
      path,
    ).toEqual([]);
    nonces.add(nonce!);
  }
  expect(nonces.size).toBe(paths.length);

  // As if a fault had let someone's text into the page as HTML.
  const planted = '<script>window.ran = 1</script><img src=x onerror="window.ran = 2">';
  await page.route(`${url}/sign-in`, async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: (await response.text()).replace('</body>', `${planted}$&`),
    });
  });
  await page.goto(`${url}/sign-in`);
  await expect(button(page, 'Sign in')).toBeEnabled();
  await expect(page.locator('img[onerror]')).toBeAttached();
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
});

test('one vendor never sees or changes another’s rows @long', async ({ page, start }) => {
  const server = await start();
  await setUp(page, server.setupLink!);
  const api = await Api.of(server);
  const rival = api.as(await addVendor(server, 'Rival'));
  const [ours, theirs] = [await addSample(api, 'Our own'), await addSample(rival, 'Their secret')];

  for (const path of dashboardPages(theirs)) {
    const { status, html } = await readPage(page, path);
    expect([path, status]).toEqual([path, path.includes('_') ? 404 : 200]);
    expect(html, path).not.toContain('Their secret');
  }

  // The same request as for a license of ours, with their license's id in its place.
  await visit(page, `/dashboard/licenses/${ours.licenses}`);
  await page.route(page.url(), (route) =>
    route.continue({
      postData: route.request().postData()!.replaceAll(ours.licenses, theirs.licenses),
    }),
  );
  const dialog = await submitDialog(button(page, 'Suspend'));
  await expect(dialog.getByRole('alert')).toHaveText('There is no such license.');
  expect((await rival.data(`GET /licenses/${theirs.licenses}`)).status).toBe('active');
});

test('the API reference shows every operation, to anyone, with no outside assets @long', async ({
  page,
  deployment,
}) => {
  const { url } = deployment.server;
  const origins = new Set<string>();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  const { paths } = await (await fetch(`${url}/openapi.json`)).json();
  const declared = Object.values<object>(paths)
    .flatMap(Object.values)
    .map(({ operationId }) => operationId);

  await page.goto(`${url}/api-reference`);
  const shown: string[] = [];
  for (const topic of (await page.getByRole('navigation').getByRole('link').allInnerTexts()).slice(
    1,
  )) {
    await link(page, topic).click();
    await expect(heading(page)).toHaveText(topic);
    shown.push(
      ...(await page.locator('main [id]').evaluateAll((cards) => cards.map(({ id }) => id))),
    );
  }
  expect(shown.sort()).toEqual(declared.sort());
  expect([...origins]).toEqual([url]);

  await visit(page, '/api-reference/licenses');
  await expect(page.locator('#renewLicense')).toContainText('extend_by_daysinteger');
  await expect(codeBlock(page, 'renewLicense with curl')).toContainText('Idempotency-Key');
});
