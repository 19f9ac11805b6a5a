import { expect } from '@playwright/test';
import { Api } from '@/e2e/support/api';
import { startServer } from '@/e2e/support/server';
import { sendEvent } from '@/e2e/support/shop';
import { addPrice, SECRET_KEY, WEBHOOK_SECRET } from '@/e2e/support/stripe/books';
import { Sale } from '@/e2e/support/stripe/sale';
import { startStandIn } from '@/e2e/support/stripe/stand-in';
import { expectAccessibleEverywhere } from './every-look';
import { test } from './fixtures';
import { button, codeBlock, completeDialog, fill } from './steps';
import { link, openTab, row, setUp, visit } from './steps';

test('staff connect Stripe, and mend a purchase of a price that they had not mapped @long', async ({
  page,
}) => {
  const stripe = await startStandIn();
  const server = await startServer({
    env: { LICET_STRIPE_URL: stripe.url },
  });
  try {
    const api = await Api.of(server);
    const { product } = await api.issue();
    await setUp(page, server.setupLink!);

    await link(page, 'Stripe').click();
    const webhookUrl = await codeBlock(page, 'Address').innerText();
    await fill(page, {
      'Secret key': 'sk_test_mistyped',
      'Webhook signing secret': WEBHOOK_SECRET,
    });
    await button(page, 'Connect Stripe').click();
    await expect(page.getByText('Stripe: Invalid API Key provided')).toBeVisible();
    await expectAccessibleEverywhere(page);
    await fill(page, { 'Secret key': SECRET_KEY });
    await button(page, 'Connect Stripe').click();
    await expect(page.getByText('No prices yet')).toBeVisible();

    const price = addPrice(stripe.books, 'month');
    const sale = new Sale(stripe.books, { items: [[price, 2]] }).complete();
    await openTab(page, 'Events');
    await button(page, 'Look for missed events').click();
    await expect(row(page, 'Handled')).toHaveCount(2);
    await expect(row(page, 'Needs attention')).toContainText(`${price.id} is not mapped`);
    await expect(link(page, '1 event needs attention.')).toBeVisible();
    await expectAccessibleEverywhere(page);

    await openTab(page, 'Prices');
    await completeDialog(button(page, 'Map price'), {
      'Price ID': price.id,
      Policy: 'Atlas · Pro',
    });
    await expect(row(page, '$19 a month').getByRole('link')).toHaveAttribute(
      'href',
      /\/policies\//,
    );
    await expectAccessibleEverywhere(page);
    await openTab(page, 'Events');
    await expect(row(page, 'Handled')).toHaveCount(3);

    await visit(page, `/dashboard/products/${product.id}/subscriptions`);
    await expect(row(page, sale.subscription!.id)).toContainText('Active');
    await openTab(page, 'Orders');
    await expect(row(page, sale.subscription!.id)).toContainText('Fulfilled');

    await sendEvent(api, webhookUrl, sale.dispute().events.at(-1)!);
    const suspended = () => server.sql('SELECT id FROM licenses WHERE suspended_at IS NOT NULL');
    await expect.poll(suspended).toHaveLength(1);
    await visit(page, `/dashboard/licenses/${(await suspended())[0].id}`);
    const reasons = page.getByRole('list', { name: 'Access' }).getByRole('listitem');
    await expect(reasons).toHaveText([/Suspended by Stripe.*dispute/]);
    await completeDialog(button(page, 'Suspend'));
    await expect(reasons).toHaveText([/Suspended by Stripe/, /Suspended by staff/]);

    await visit(page, '/dashboard/stripe/settings');
    expect(await page.content()).not.toContain(SECRET_KEY);
    await expectAccessibleEverywhere(page);
    await completeDialog(button(page, 'Disconnect'));
    await expect(button(page, 'Connect Stripe')).toBeVisible();
  } finally {
    await server.stop().then(stripe.stop);
  }
});
