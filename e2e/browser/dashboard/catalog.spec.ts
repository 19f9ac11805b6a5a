import { expect } from '@playwright/test';
import { unique } from '@/e2e/support/api';
import { expectRefused, rows, test } from '../fixtures';
import {
  button,
  completeDialog,
  createFeature,
  createPolicy,
  createProduct,
  field,
  fill,
  heading,
  link,
  openTab,
  row,
  save,
  submitDialog,
  visit,
} from '../steps';

test('products are created, found, edited and deleted', async ({ staff, api }) => {
  const name = unique('Beacon');
  const product = await createProduct(staff, name, { 'Key prefix': 'bcn', Metadata: '{"team":7}' });
  expect(await api.data(`GET /products/${product.id}`)).toMatchObject({
    key_prefix: 'BCN',
    metadata: { team: 7 },
  });

  await visit(staff, '/dashboard/products');
  const dialog = await submitDialog(button(staff, 'New product'), { Name: name });
  await expectRefused(dialog, 'Code', /already in use/);
  await expect(field(dialog, 'Name')).toHaveValue(name);
  await button(dialog, 'Cancel').click();

  await staff.getByRole('searchbox').fill('no such product');
  await expect(staff.getByText('Nothing matches')).toBeVisible();
  await staff.getByRole('searchbox').fill(name.toUpperCase());
  await link(staff, name).click();
  await openTab(staff, 'Settings');
  await fill(staff, { Name: '', Metadata: '{oops' });
  await button(staff, 'Save product').click();
  await expectRefused(staff, 'Name', /required/);
  await expectRefused(staff, 'Metadata', /Use an object/);
  await save(staff, 'product', { Name: 'Lighthouse', Metadata: '' });
  await expect(heading(staff)).toHaveText('Lighthouse');
  expect((await api.data(`GET /products/${product.id}`)).metadata).toEqual({});

  await button(staff, 'Delete').click();
  await button(staff.getByRole('dialog'), 'Cancel').click();
  expect(await api.outcome(`GET /products/${product.id}`)).toBe('200');
  await completeDialog(button(staff, 'Delete'));
  await expect(heading(staff)).toHaveText('Products');
  expect(await api.outcome(`GET /products/${product.id}`)).toBe('404 NOT_FOUND');
});

test('a delete that is refused says what depends on it', async ({ staff, api }) => {
  const { product, policy } = await api.issue();
  for (const path of [`products/${product.id}/settings`, `policies/${policy.id}`]) {
    await visit(staff, `/dashboard/${path}`);
    const dialog = await submitDialog(button(staff, 'Delete'));
    await expect(dialog.getByRole('alert')).toContainText('while it has 1 license.');
  }
});

test('an untouched policy form gives the defaults of the API', async ({ staff, api }) => {
  const product = await api.data('POST /products', { name: unique('Compass') });
  await createPolicy(staff, product, { Name: 'By form' });
  await api.data(`POST /products/${product.id}/policies`, {
    name: 'By API',
    license_type: 'perpetual',
  });
  const [byApi, byForm] = (await api.all(`/products/${product.id}/policies`)).map(
    ({ id, name, code, created_at, updated_at, ...rules }) => rules,
  );
  expect(byForm).toEqual(byApi);
});

test('every field of a policy can be set, changed and cleared', async ({ staff, api }) => {
  const product = await api.data('POST /products', { name: unique('Dynamo') });
  await createFeature(staff, product, { Name: 'PDF export', Advanced: true });
  const [feature] = await api.all(`/products/${product.id}/features`);
  const fields = {
    Name: ['Pro', { name: 'Pro' }],
    Code: ['pro-2', { code: 'pro-2' }],
    'PDF export': [true, { feature_ids: [feature.id] }],
    'Config key 1': ['theme', {}],
    'Config value 1': ['dark', { config: { theme: 'dark' } }],
    'License type': ['Subscription', { license_type: 'subscription' }],
    'Duration in days': [365, { duration_days: 365 }],
    'Grace period in days': [7, { grace_period_days: 7 }],
    'Degraded period in days': [14, { degraded_period_days: 14 }],
    'Reminder in days': [12, { reminder_days: 12 }],
    Binding: ['Approval: staff confirm each device', { binding: 'approval' }],
    Seats: ['2,000', { max_activations: 2000 }],
    'Container limit': [4, { max_container_instances: 4 }],
    'Floating seats': [5, { max_floating_users: 5 }],
    'Lease timeout in minutes': [6, { floating_timeout_minutes: 6 }],
    'Hardware match threshold': [3, { fingerprint_match_threshold: 3 }],
    'Transfer limit': [8, { max_transfers: 8 }],
    'Allow virtual machines': [false, { allow_vm: false }],
    'Allow containers': [false, { allow_container: false }],
    'Require heartbeats': [true, { require_heartbeat: true }],
    'Customers can free seats': [false, { customer_can_free_seats: false }],
    'Check interval in minutes': [9, { validation_interval_minutes: 9 }],
    'Offline grace in days': [10, { offline_grace_days: 10 }],
    'File lifetime in days': [11, { file_lifetime_days: 11 }],
    'Allow offline activation': [false, { allow_offline_activation: false }],
    'Allow files that work on any device': [false, { allow_unbound_files: false }],
    'Require payment': [true, { require_payment: true }],
    'Customer domains': [13, { max_domains: 13 }],
    'Release channel': ['Beta', { release_channel: 'beta' }],
    'Keep releases after expiry': [true, { keep_releases_after_expiry: true }],
    'Require a domain': [true, { require_domain: true }],
    'Localhost is free': [true, { allow_localhost: true }],
    Metadata: ['{"sku":"P-1"}', { metadata: { sku: 'P-1' } }],
  } as const;

  await visit(staff, `/dashboard/policies/new?product_id=${product.id}`);
  await button(staff, 'Add config entry').click();
  for (const [label, [typed]] of Object.entries(fields)) await fill(staff, { [label]: typed });
  await button(staff, 'Create policy').click();
  await link(staff, 'Pro').click();
  const [{ id, product_id, created_at, updated_at, ...stored }] = await api.all(
    `/products/${product.id}/policies`,
  );
  // Equal, so that a field added to policies fails here until the form has it.
  expect(stored).toEqual(Object.assign({}, ...Object.values(fields).map(([, value]) => value)));

  await fill(staff, { 'Floating seats': 'five' });
  await button(staff, 'Save policy').click();
  await expectRefused(staff, 'Floating seats', /Use a (whole )?number/);
  await button(staff, 'Remove config entry 1').click();
  await save(staff, 'policy', {
    'Floating seats': '',
    'PDF export': false,
    'Allow containers': true,
  });
  const edited = await api.data(`GET /policies/${id}`);
  expect(edited).toMatchObject({ feature_ids: [], allow_container: true, max_activations: 2000 });
  expect([edited.max_floating_users, edited.config]).toEqual([undefined, {}]);

  await visit(staff, `/dashboard/policies?product_id=${product.id}&q=pro-2`);
  await link(staff, 'Pro').click();
  await completeDialog(button(staff, 'Delete'));
  await expect(staff.getByText('No policies yet')).toBeVisible();
});

test('features and versions are managed on the product', async ({ staff, api }) => {
  const product = await api.data('POST /products', { name: unique('Ember') });
  await createFeature(staff, product, { Name: 'Sync' });
  await completeDialog(button(row(staff, 'Sync'), 'Edit'), { Code: 'cloud-sync', Advanced: true });
  await expect(rows(staff)).toHaveText([/Sync Advanced.*cloud-sync/]);
  await completeDialog(button(row(staff, 'Sync'), 'Delete'));
  await expect(staff.getByText('No features yet')).toBeVisible();

  await openTab(staff, 'Versions');
  await completeDialog(button(staff, 'New version'), { Version: '2.1.0', Released: '2024-03-01' });
  await expect(rows(staff)).toHaveText([/2\.1\.0.*Mar 1, 2024, 00:00 UTC/]);
});

test('orders and subscriptions are recorded, edited and linked to licenses', async ({
  staff,
  api,
}) => {
  const { product, license } = await api.issue();
  const customer = await api.data('POST /customers', { name: unique('Initech') });
  const sale = { 'Billing system': 'shop', Customer: customer.name };
  await visit(staff, `/dashboard/products/${product.id}/subscriptions`);
  const dialog = await submitDialog(button(staff, 'New subscription'), {
    ...sale,
    'ID in that system': 'S-1',
    'Period starts': '2030-02-01',
    'Period ends': '2030-01-01',
  });
  await expectRefused(dialog, 'Period ends', /after it starts/);
  await fill(dialog, { 'Period ends': '2030-03-01' });
  await button(dialog, 'Create subscription').click();
  await completeDialog(button(row(staff, 'S-1'), 'Edit'), { Status: 'Past due' });
  await expect(rows(staff)).toHaveText([/Past due.*Initech.*Feb 1, 2030 UTC – Mar 1, 2030 UTC/]);

  await openTab(staff, 'Orders');
  await completeDialog(button(staff, 'New order'), {
    ...sale,
    'ID in that system': 'O-1',
    Subscription: 'S-1 (shop)',
  });
  await completeDialog(button(row(staff, 'O-1'), 'Edit'), { Status: 'Paid', Customer: 'None' });
  const [order] = await api.all(`/products/${product.id}/orders`);
  expect([order.status, order.customer_id]).toEqual(['paid', undefined]);

  await visit(staff, `/dashboard/licenses/${license.id}/settings`);
  await save(staff, 'license', { Order: 'O-1 (shop)' });
  await visit(staff, `/dashboard/products/${product.id}/orders`);
  await link(row(staff, 'O-1'), 'Licenses').click();
  await expect(rows(staff)).toHaveText([new RegExp(license.license_key_last4)]);
});
