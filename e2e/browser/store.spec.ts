import { expect, type Page } from '@playwright/test';
import { jobsDone } from '@/e2e/support/jobs';
import { mailTo, nextMail } from '@/e2e/support/mail';
import { type Shop, startShop } from '@/e2e/support/shop';
import type { Sale } from '@/e2e/support/stripe/sale';
import { verifyLicenseFile } from '@/sdk/src/file';
import { expectAccessibleEverywhere } from './every-look';
import { test } from './fixtures';
import { button, codeBlock, downloadBy, fill, heading, link, signInByKey } from './steps';

let shop: Shop;
let lifetime: Awaited<ReturnType<Shop['sell']>>;

// Through plain `next start`, which has to run the jobs by itself too.
test.beforeAll(async () => {
  shop = await startShop({ adapter: 'next' });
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

async function openByEmail(page: Page, email: string) {
  await jobsDone(shop.server);
  const earlier = (await mailTo(shop.server, email)).length;
  await page.context().clearCookies({ name: /portal$/ });
  await page.goto(`${shop.server.url}/portal`);
  await fill(page, { Email: email });
  await button(page, 'Send sign-in link').click();
  await page.goto(/http\S+/.exec((await nextMail(shop.server, email, earlier + 1)).text)![0]);
  await button(page, 'Continue').click();
  await link(page, 'Atlas Team').first().click();
  await expect(keyOn(page)).toBeVisible();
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
  const file = await downloadBy(button(page, 'Download license file'));
  const [{ public_key: publicKey }] = await shop.api.data('GET /system/public-keys');
  expect(await verifyLicenseFile(file, { publicKey, product: 'atlas' })).toMatchObject({
    valid: true,
    license: { limits: { max_activations: 6 } },
  });

  const sale = shop.stripe.sales.at(-1)!;
  expect((await nextMail(shop.server, sale.email)).text).toContain(key);
  expect((await shop.deliver(sale)).licenses).toHaveLength(1);
  expect(await mailTo(shop.server, sale.email)).toHaveLength(1);

  const stranger = await browser.newPage();
  for (const address of [page.url(), successOf(sale), `${successOf(sale)}x`]) {
    await stranger.goto(address);
    await expect(heading(stranger)).toHaveText('Ask the seller for your key');
    expect(await stranger.content()).not.toContain(key);
  }
  await page.reload();
  await expect(keyOn(page)).toHaveText(key);
  sale.session.created! -= 49 * 3600;
  await page.reload();
  await expect(heading(page)).toHaveText('Ask the seller for your key');
});

test('a trial begins at the store, and its billing opens to the payer alone until a transfer @long', async ({
  page,
}) => {
  await page.goto(shop.settings.store_url);
  await button(page, 'Start free trial').click();
  await button(page, 'Pay').click();
  const key = await keyOn(page).innerText();
  await signInByKey(page, shop.server.url, key);
  const sale = shop.stripe.sales.at(-1)!;
  const { license, subscription } = await shop.stateOf(sale);
  expect(subscription.status).toBe('trialing');
  await expectAccessibleEverywhere(page);
  await expect(button(page, 'Manage billing')).toBeHidden();

  await shop.api.data('PATCH /stripe', { billing_login_url: `${shop.stripe.url}/billing/anyone` });
  await page.goto(`${shop.server.url}/portal`);
  await button(page, 'Manage billing').click();
  await expect(heading(page)).toHaveText('Billing of anyone');

  // The page still has its button, so this is the server's own refusal.
  await page.goto(`${shop.server.url}/portal`);
  await shop.api.data('PATCH /stripe', { billing_login_url: null });
  await button(page, 'Manage billing').click();
  await expect(page.getByText("Sign in with the buyer's email address")).toBeVisible();

  // The license may name an employee, who is not the one who pays.
  const payer = license.customer_email;
  await shop.api.data(`PATCH /licenses/${license.id}`, { customer_email: 'employee@example.com' });
  await openByEmail(page, 'employee@example.com');
  await expect(button(page, 'Manage billing')).toBeHidden();
  await openByEmail(page, payer);
  await button(page, 'Manage billing').click();
  await expect(heading(page)).toHaveText(`Billing of ${sale.session.customer}`);
  await page.context().clearCookies({ name: /portal$/ });
  await signInByKey(page, shop.server.url, key);
  await shop.api.data('PATCH /stripe', { billing_login_url: `${shop.stripe.url}/billing/anyone` });

  await shop.api.data(`POST /licenses/${license.id}/transfer`, {
    customer_email: 'next@example.com',
  });
  await page.goto(`${shop.server.url}/portal`);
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
  await expect(heading(stranger)).toHaveText('Ask the seller for your key');
  await page.reload();
  await expect(keyOn(page)).toBeVisible();
});

test('a vendor that is unknown has no store', async ({ page }) => {
  expect((await page.goto(`${shop.server.url}/store/nobody`))!.status()).toBe(404);
});
