import { expect, type Page } from '@playwright/test';
import { expectAccessible } from '@/e2e/support/accessibility';
import { DAY, inDays, times, unique } from '@/e2e/support/api';
import { expectRefused, rows, test } from '../fixtures';
import { button, downloadBy, field, fill, heading, link, submitDialog, visit } from '../steps';

const tick = (page: Page, { license_key_last4 }: any) =>
  page.getByRole('checkbox', { name: new RegExp(`…${license_key_last4}$`) });

test('a list keeps its order and its page in the address', async ({ staff, api }) => {
  const { product, policy } = await api.issue({ license: { customer_name: 'Forever' } });
  for (const days of [20, 10, 30])
    await api.issueUnder(policy, { expires_at: inDays(days), customer_name: `Days ${days}` });

  await visit(staff, `/dashboard/licenses?product_id=${product.id}&limit=1`);
  await expect(rows(staff)).toHaveText([/Days 30.* UTC/]);
  await link(staff, 'Expires').press('Enter');
  await expect(rows(staff)).toHaveText([/Days 10/]);
  for (const [way, shown] of [
    ['Next', /Days 20/],
    ['Next', /Days 30/],
    ['Previous', /Days 20/],
  ] as const) {
    await link(staff, `${way} page`).click();
    await expect(rows(staff)).toHaveText([shown]);
  }
  await staff.reload();
  await expect(rows(staff)).toHaveText([/Days 20/]);
  await expect(staff.locator('[aria-sort=ascending]')).toHaveText('Expires');
  await link(staff, 'Expires').click();
  await expect(rows(staff)).toHaveText([/Forever/]);

  // A phone shows neither column.
  await staff.setViewportSize({ width: 375, height: 700 });
  const orders = staff.getByRole('group', { name: 'Sort by' });
  await link(orders, 'Expires').click();
  await expect(rows(staff)).toHaveText([/Days 10/]);
  await link(orders, 'Issued').click();
  await expect(rows(staff)).toHaveText([/Days 30/]);
  await expect(orders).toContainText(/Issued\W+descending/);
  await expectAccessible(staff);
});

test('ticked licenses are renewed, suspended and exported, each at most once', async ({
  staff,
  api,
}) => {
  const expires_at = inDays(10);
  const { product, policy, ...ticked } = await api.issue({ license: { expires_at } });
  const endless = await api.issueUnder(policy);
  const bystander = await api.issueUnder(policy, { expires_at });
  const stored = ({ path }: { path: string }) => api.data(`GET ${path}`);

  await visit(staff, `/dashboard/licenses?product_id=${product.id}`);
  await field(staff, 'Select all on this page').check();
  await tick(staff, bystander.license).press('Space');
  await expect(staff.getByText('2 selected')).toBeVisible();
  const file = await downloadBy(button(staff, 'Export'));
  expect([ticked, endless, bystander].map(({ key }) => file.includes(key))).toEqual([
    true,
    true,
    false,
  ]);

  const dialog = await submitDialog(button(staff, 'Renew'));
  await expectRefused(dialog, 'Extend by days', /required/);
  await field(dialog, 'Extend by days').fill('30');
  await button(dialog, 'Renew 2 licenses').click();
  await expect(staff.getByText('1 license renewed by 30 days')).toBeVisible();
  await expect(staff.getByText('1 × This license never expires.')).toBeVisible();
  await expect(rows(staff)).toHaveText([new RegExp(ticked.license.license_key_last4)]);
  await expect(tick(staff, ticked.license)).not.toBeChecked();
  await expectAccessible(staff);
  expect(Date.parse((await stored(ticked)).expires_at)).toBe(Date.parse(expires_at) + 30 * DAY);
  expect((await stored(endless)).expires_at).toBeUndefined();

  await link(staff, '1 license left unchanged').click();
  await tick(staff, endless.license).check();
  await submitDialog(button(staff, 'Suspend'));
  await expect(rows(staff)).toHaveText([/Suspended/]);
  await submitDialog(button(staff, 'Undo'));
  await expect(rows(staff)).toHaveText([/Active/]);
  expect(await stored(bystander)).toEqual(bystander.license);

  await visit(staff, `/dashboard/licenses?q=${bystander.key}`);
  expect((await downloadBy(button(staff, 'Export CSV'))).trim().split('\n')).toEqual([
    expect.stringContaining('license_key'),
    expect.stringContaining(bystander.key),
  ]);
  expect(JSON.stringify(await api.all('/events'))).not.toContain(bystander.key);
});

test('ticks outlast paging, and all that match an expiry are renewed and exported', async ({
  staff,
  api,
}) => {
  const { product, policy } = await api.issue();
  const other = await api.data('POST /products', { name: unique('Other') });
  await Promise.all(times(25, () => api.issueUnder(policy, { expires_at: inDays(10) })));
  await staff.setViewportSize({ width: 320, height: 640 });
  await visit(
    staff,
    `/dashboard/licenses?product_id=${product.id}&policy_id=${policy.id}&limit=10`,
  );
  await fill(staff, { Expiry: 'Ends in 30 days' });
  await staff.waitForURL(/next_30_days/);

  const bar = staff.getByRole('region', { name: 'Selected licenses' });
  await field(staff, 'Select all on this page').check();
  await link(staff, 'Next page').click();
  await expect(link(staff, 'First page')).toBeVisible();
  await field(staff, 'Select all on this page').check();
  await expect(bar).toContainText('20 selected');
  expect((await bar.boundingBox())!.height).toBeLessThan(90);

  await button(bar, 'Select all that match').click();
  await expect(bar).toContainText('All 25 selected');
  await submitDialog(button(bar, 'Renew'), { 'Extend by days': 365 });
  await expect(staff.getByText('25 licenses renewed by 365 days')).toBeVisible({ timeout: 60_000 });
  expect((await downloadBy(button(staff, 'Export CSV'))).trim().split('\n')).toHaveLength(26);

  await visit(staff, `/dashboard/licenses?product_id=${product.id}&policy_id=${policy.id}`);
  await fill(staff, { Product: other.name });
  await expect(staff).toHaveURL(new RegExp(`\\?product_id=${other.id}$`));
});

test('the keyboard finds a key, a customer, a fingerprint and a page', async ({ staff, api }) => {
  const [name, fingerprint] = [unique('Findable'), unique('rack')];
  const customer = await api.data('POST /customers', { name, email: `${name}@example.com` });
  const { license, key, app } = await api.issue({ license: { customer_id: customer.id } });
  await app('activate', { fingerprint });
  await visit(staff, '/dashboard/approvals');
  const urls: string[] = [];
  staff.on('request', (request) => urls.push(request.url()));

  async function search(text: string) {
    await expect(button(staff, 'Search')).toBeEnabled();
    await staff.keyboard.press('ControlOrMeta+k');
    await expect(staff.getByRole('dialog').getByRole('combobox')).toBeFocused();
    await staff.keyboard.insertText(text);
  }

  await search(key);
  await staff.keyboard.press('Enter');
  await expect(heading(staff)).toContainText(license.license_key_last4);
  expect(urls.join()).not.toContain(key);

  await search(customer.email);
  await expect(staff.getByRole('dialog').getByRole('option')).toHaveCount(2);
  await expectAccessible(staff);
  for (const key of ['ArrowDown', 'Enter']) await staff.keyboard.press(key);
  await expect(heading(staff)).toHaveText(name);

  await search(fingerprint.slice(0, -2));
  await staff.keyboard.press('Enter');
  await expect(rows(staff)).toHaveText([new RegExp(`${fingerprint}.*Active`)]);

  await search('no such thing');
  await expect(staff.getByText('Nothing matches.')).toBeVisible();
  await staff.keyboard.press('Escape');
  await search('audit');
  await staff.keyboard.press('Enter');
  await expect(heading(staff)).toHaveText('Audit log');
  await staff.getByRole('searchbox').fill(key);
  await expect(rows(staff)).toHaveText([/License activated/, /License created/]);
});
