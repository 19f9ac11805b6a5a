import { readFile } from 'node:fs/promises';
import { expect, type Page, test } from '@playwright/test';
import { mailTo, nextMail } from '@/e2e/support/mail';
import { type Shop, startShop } from '@/e2e/support/shop';
import type { Sale } from '@/e2e/support/stripe/sale';
import { verifyLicenseFile } from '@/sdk/src/file';
import { expectAccessibleEverywhere } from './every-look';
import { button, codeBlock, fill, heading } from './steps';

let shop: Shop;
let lifetime: Awaited<ReturnType<Shop['sell']>>;

// Through plain `next start`, which has to run the jobs by itself too.
test.beforeAll(async () => {
  shop = await startShop({ door: 'next' });
  const feature = await shop.api.data(`POST /products/${shop.product.id}/features`, {
    name: 'PDF export',
  });
  lifetime = await shop.sell(undefined, { name: 'Lifetime', max_activations: 2 });
  await shop.sell(
    'month',
    { name: 'Team', max_activations: 0, feature_ids: [feature.id] },
    { trial_days: 14 },
  );
  await shop.sell('month', { name: 'Legacy' }, { in_store: false });
});
test.afterAll(() => shop.stop());

const plan = (page: Page, name: string) =>
  page.getByRole('listitem').filter({ has: page.getByRole('heading', { name }) });
const successOf = ({ session }: Sale) =>
  shop.settings.success_url.replace('{CHECKOUT_SESSION_ID}', session.id);
const keyOn = (page: Page) => codeBlock(page, 'License key');

async function signInToPortal(page: Page, key: string) {
  await page.goto(`${shop.portal.url}/portal`);
  await fill(page, { 'License key': key });
  await page.locator('[type=submit]').click();
  await expect(heading(page)).toHaveText('Atlas');
}

test('a buyer has the key and the file before any webhook, and nobody else has', async ({
  page,
  browser,
}) => {
  await page.goto(shop.settings.store_url);
  await expect(page.getByRole('heading', { level: 2 })).toHaveText([
    /Lifetime|Team/,
    /Lifetime|Team/,
  ]);
  await fill(plan(page, 'Lifetime'), { Quantity: '0' });
  await button(page, 'Buy').click();
  await expect(page.getByText('Use a whole number from 1')).toBeVisible();
  await expectAccessibleEverywhere(page);
  await fill(plan(page, 'Lifetime'), { Quantity: '3' });
  await button(page, 'Buy').click();
  await button(page, 'Pay').click();

  const key = await keyOn(page).innerText();
  await expectAccessibleEverywhere(page);
  const download = page.waitForEvent('download');
  await button(page, 'Download license file').click();
  const file = await readFile(await (await download).path(), 'utf8');
  const [{ public_key: publicKey }] = await shop.api.data('GET /system/public-keys');
  expect(await verifyLicenseFile(file, { publicKey, product: 'atlas' })).toMatchObject({
    valid: true,
    license: { limits: { max_activations: 6 } },
  });

  const sale = shop.stripe.sales.at(-1)!;
  expect((await nextMail(shop.portal, sale.email)).text).toContain(key);
  expect((await shop.deliver(sale)).licenses).toHaveLength(1);
  expect(await mailTo(shop.portal, sale.email)).toHaveLength(1);

  const stranger = await browser.newPage();
  for (const address of [page.url(), successOf(sale), `${successOf(sale)}x`]) {
    await stranger.goto(address);
    await expect(heading(stranger)).toHaveText('Look for your key in your mail');
    expect(await stranger.content()).not.toContain(key);
  }
  await page.reload();
  await expect(keyOn(page)).toHaveText(key);
  sale.session.created! -= 49 * 3600;
  await page.reload();
  await expect(heading(page)).toHaveText('Look for your key in your mail');
});

test('a trial begins at the store, and its billing is a click away until the license is transferred', async ({
  page,
}) => {
  await page.goto(shop.settings.store_url);
  await button(page, 'Start free trial').click();
  await button(page, 'Pay').click();
  await signInToPortal(page, await keyOn(page).innerText());
  const sale = shop.stripe.sales.at(-1)!;
  const { license, subscription } = await shop.stateOf(sale);
  expect(subscription.status).toBe('trialing');
  await expectAccessibleEverywhere(page);
  await button(page, 'Manage billing').click();
  await expect(heading(page)).toHaveText(`Billing of ${sale.session.customer}`);

  await shop.api.data('PATCH /stripe', { billing_login_url: `${shop.stripe.url}/billing/anyone` });
  await page.goto(`${shop.portal.url}/portal`);
  await button(page, 'Manage billing').click();
  await expect(heading(page)).toHaveText('Billing of anyone');

  await shop.api.data(`POST /licenses/${license.id}/transfer`, {
    customer_email: 'next@example.com',
  });
  await page.goto(`${shop.portal.url}/portal`);
  await expect(heading(page)).toHaveText('Atlas');
  await expect(button(page, 'Manage billing')).toBeHidden();
  await page.goto(successOf(sale));
  await expect(heading(page)).toHaveText('There is no license to show');
});

test('a Payment Link shows its key to the first browser, once the money has come', async ({
  page,
  browser,
}) => {
  const sale = shop.checkout([[lifetime.price, 1]]);
  await page.goto(successOf(sale));
  await expect(heading(page)).toHaveText('This checkout was not finished');
  await page.goto(successOf(sale.complete({ delayed: true })));
  await expect(heading(page)).toHaveText('Your payment is on its way');
  shop.stripe.faults.down = true;
  await page.reload();
  await expect(heading(page)).toHaveText('Your purchase cannot be looked up just now');
  shop.stripe.faults.down = false;

  await shop.deliver(sale.settle('succeeded'));
  const stranger = await browser.newPage();
  await stranger.goto(successOf(sale));
  await expect(heading(stranger)).toHaveText('Look for your key in your mail');
  await page.reload();
  await expect(keyOn(page)).toBeVisible();
});

test('a vendor that is unknown has no store', async ({ page }) => {
  expect((await page.goto(`${shop.portal.url}/store/nobody`))!.status()).toBe(404);
});
