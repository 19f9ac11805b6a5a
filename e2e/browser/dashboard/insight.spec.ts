// The overview, and what a license's page says of why its customer is locked out.
import { expect, type Page } from '@playwright/test';
import { expectAccessible } from '@/e2e/support/accessibility';
import { inDays } from '@/e2e/support/api';
import { rows, test } from '../fixtures';
import { fill, link, openTab, save, visit } from '../steps';

const items = (page: Page, name: string) => page.getByRole('list', { name }).getByRole('listitem');

test('the overview charts what apps did, and lists what needs attention', async ({
  staff,
  api,
}) => {
  await api.issue();
  const { product, policy, app } = await api.issue({
    features: ['render'],
    license: { expires_at: inDays(20), customer_name: 'Later' },
  });
  const laptop = { fingerprint: 'laptop' };
  for (const action of ['activate', 'validate', 'validate']) await app(action, laptop);
  await app('consume', { ...laptop, feature_code: 'render', amount: 1200, event_id: 'a' });
  await app('activate', { fingerprint: 'desktop' });
  await api.data(`PATCH /policies/${policy.id}`, { binding: 'approval' });
  const sooner = await api.issueUnder(policy, { expires_at: inDays(2), customer_name: 'Sooner' });
  await sooner.app('activate', { fingerprint: 'new', hostname: 'hopeful' });
  await api.issueUnder(policy, { expires_at: inDays(200) });

  await visit(staff, `/dashboard?product_id=${product.id}`);
  const chart = (name: string) => staff.getByRole('region', { name, exact: true });
  const figures = {
    'Active licenses': 3,
    Activations: 1,
    Validations: 2,
    Refusals: 2,
    Usage: '1,200',
  };
  for (const [name, figure] of Object.entries(figures))
    await expect(chart(name).locator('header p'), name).toHaveText(`${figure}`);
  await expect(chart('Refusals')).toContainText('Activation limit exceeded 1');
  await expect(rows(staff)).toHaveText([/hopeful/, /Sooner/, /Later/]);

  await fill(staff, { Period: 'Last 7 days' });
  await expect(staff).toHaveURL(/days=7/);
  await chart('Usage').getByRole('application').focus();
  await expect(async () => {
    await staff.keyboard.press('ArrowRight');
    await expect(chart('Usage').getByRole('status')).toHaveText(/UTCrender1,200$/, {
      timeout: 200,
    });
  }).toPass({ intervals: [0], timeout: 20_000 });
  await expectAccessible(staff);
});

test('a license’s page says why apps are refused, with the ids of the requests', async ({
  staff,
  api,
}) => {
  const { product, policy, features, license, path, app } = await api.issue({
    features: ['render'],
  });
  const page = `/dashboard${path}`;
  await visit(staff, page);
  await expect(items(staff, 'Access')).toHaveText(['The license is valid']);

  await api.data(`POST ${path}/features`, { feature_id: features.render.id, max_consumptions: 5 });
  await app('activate', { fingerprint: 'laptop' });
  await app('consume', { fingerprint: 'laptop', feature_code: 'render', amount: 5, event_id: 'a' });
  const refused = await app('activate', { fingerprint: 'desktop', hostname: 'front-desk' });
  const request = refused.headers.get('x-request-id')!;
  await visit(staff, `/dashboard/products/${product.id}/settings`);
  await save(staff, 'product', { Domains: 'App.Example.com' });
  await visit(staff, page);
  await expect(items(staff, 'Access')).toHaveText([
    /valid/,
    /Every seat is taken: 1 of 1/,
    /render is used up/,
    /product’s 1 domain.*app\.example\.com/,
  ]);
  await expect(items(staff, 'Seats and features')).toHaveText([
    /Seats 1 of 1/,
    /render 5 of 5 Used up/,
  ]);
  await expect(items(staff, 'Timeline').first()).toHaveText(
    new RegExp(`Refused: Activation limit exceeded.* UTC.*front-desk.*${request}`),
  );
  await link(staff, 'Every seat is taken: 1 of 1').press('Enter');
  await expect(rows(staff)).toHaveText([/laptop/]);
  await openTab(staff, 'Refusals');
  await expect(rows(staff)).toHaveText([new RegExp(`front-desk.*${request}`)]);

  const order = await api.data(`POST /products/${product.id}/orders`, {
    external_system: 'shop',
    external_id: 'O-1',
    status: 'pending',
  });
  await api.data(`PATCH ${path}`, { order_id: order.id });
  await api.data(`PATCH /policies/${policy.id}`, { require_payment: true });
  await visit(staff, `/dashboard/licenses?q=${request}`);
  await expect(rows(staff)).toHaveText([new RegExp(`${license.license_key_last4}.*Unpaid`)]);
  await api.data(`POST ${path}/suspend`);
  await visit(staff, page);
  await expect(items(staff, 'Access')).toContainText(['Suspended by staff', 'Not paid']);
  await expect(items(staff, 'Access').filter({ hasText: 'is valid' })).toHaveCount(0);
});

test('a wallet’s hold, a missing domain and an expiry are each named', async ({
  staff,
  api,
  deployment,
}) => {
  const lapsed = await api.issue({
    policy: { require_domain: true, allow_localhost: false },
    license: { expires_at: inDays(-1) },
  });
  await visit(staff, `/dashboard${lapsed.path}`);
  await expect(items(staff, 'Access')).toHaveText([/Expired.*Renew it/, /No domain.*nowhere/]);

  const held = await api.issue();
  await deployment.server.sql(
    `UPDATE licenses SET suspended_at = now(), suspended_by = '{wallet}' WHERE id = $1`,
    [held.license.id],
  );
  await visit(staff, `/dashboard${held.path}`);
  await expect(items(staff, 'Access')).toHaveText([/The token has left its wallet/]);
});
