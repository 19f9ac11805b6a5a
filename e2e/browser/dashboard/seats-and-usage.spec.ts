import { expect } from '@playwright/test';
import { unique } from '@/e2e/support/api';
import { expectRefused, rows, test } from '../fixtures';
import { button, completeDialog, fill, link, openTab, row, submitDialog, visit } from '../steps';

test('a device is freed, blacklisted and let back in', async ({ staff, api }) => {
  const { license, app } = await api.issue();
  const activate = async (name: string) =>
    (await app('activate', { fingerprint: `fp-${name}`, hostname: name })).outcome;
  await activate('first');
  expect(await activate('second')).toBe('409 ACTIVATION_LIMIT_EXCEEDED');

  await visit(staff, `/dashboard/licenses/${license.id}/devices`);
  await expect(staff.getByText('Seats in use: 1 of 1.')).toBeVisible();
  await completeDialog(button(row(staff, 'first'), 'Free seat'));
  await expect(staff.getByText('Seats in use: 0 of 1.')).toBeVisible();
  await completeDialog(button(row(staff, 'first'), 'Blacklist'));
  expect(await activate('first')).toBe('403 DEVICE_BLACKLISTED');
  await completeDialog(button(row(staff, 'first'), 'Unblacklist'));
  expect(await activate('first')).toBe('200');
});

test('floating seats show who holds them, and can be freed', async ({ staff, api }) => {
  const { license, app } = await api.issue({ policy: { max_floating_users: 1 } });
  const checkout = async (fingerprint: string) =>
    (await app('floating/checkout', { fingerprint })).outcome;
  await checkout('desk-1');
  await app('activate', { fingerprint: 'server-1' });
  await visit(staff, `/dashboard/licenses/${license.id}/devices`);
  await expect(staff.getByText('Floating seats in use: 1 of 1.')).toBeVisible();
  await staff.getByRole('searchbox').fill('SERVER');
  await expect(rows(staff)).toHaveText([/server-1/]);
  await staff.getByRole('searchbox').clear();
  await fill(staff, { 'Kind of seat': 'On a floating seat' });
  await expect(rows(staff)).toHaveText([/desk-1.*Floating until/]);
  await completeDialog(button(row(staff, 'desk-1'), 'Free seat'));
  expect(await checkout('desk-2')).toBe('200');
});

test('waiting devices are confirmed or rejected from the queue', async ({ staff, api }) => {
  const { app } = await api.issue({ policy: { binding: 'approval' } });
  const [wanted, unwanted] = [unique('wanted'), unique('stray')];
  const validate = async (fingerprint: string) => (await app('validate', { fingerprint })).outcome;
  for (const fingerprint of [wanted, unwanted])
    expect(await validate(fingerprint)).toBe('403 BINDING_PENDING');

  await visit(staff, '/dashboard/approvals');
  await completeDialog(button(row(staff, wanted), 'Confirm'));
  expect(await validate(wanted)).toBe('200');
  const dialog = await submitDialog(button(row(staff, unwanted), 'Confirm'));
  await expect(dialog.getByRole('alert')).toContainText('seat');
  await button(dialog, 'Cancel').click();
  await completeDialog(button(row(staff, unwanted), 'Reject'));
  await expect(row(staff, unwanted)).toBeHidden();
  expect(await validate(unwanted)).not.toBe('200');
});

test('features are overridden, metered, topped up and reset, and the ledger shows it', async ({
  staff,
  api,
}) => {
  const { product, license, app } = await api.issue({ features: ['Render'] });
  await api.data(`POST /products/${product.id}/features`, { name: 'Beta' });
  const consume = async (feature_code: string, amount: number) =>
    (await app('consume', { fingerprint: 'laptop', feature_code, amount, event_id: unique('job') }))
      .outcome;
  await app('activate', { fingerprint: 'laptop' });
  await visit(staff, `/dashboard/licenses/${license.id}/features`);
  const render = row(staff, 'Render');

  const dialog = await submitDialog(button(render, 'Adjust usage'), { 'Add credits': 5 });
  await expectRefused(dialog, 'Add credits', /no quota/);
  await button(dialog, 'Cancel').click();
  await completeDialog(button(render, 'Override'), { Quota: 10 });
  expect(await consume('render', 10)).toBe('200');
  expect(await consume('render', 1)).toBe('409 FEATURE_QUOTA_EXCEEDED');
  await staff.reload();
  await expect(render).toContainText('Used up');
  await completeDialog(button(render, 'Adjust usage'), { 'Add credits': 5 });
  await expect(render).toContainText('10 of 15');
  await completeDialog(button(render, 'Adjust usage'), { 'Set the amount used': 0 });
  await expect(render).toContainText('0 of 1515 left');
  await completeDialog(button(render, 'Override'), { Enabled: false });
  expect(await consume('render', 1)).toBe('403 FEATURE_NOT_LICENSED');

  await completeDialog(button(staff, 'Grant feature'), { Feature: 'Beta' });
  expect(await consume('beta', 2)).toBe('200');
  await openTab(staff, 'Usage');
  await expect(rows(staff)).toHaveCount(5);
  await fill(staff, { Feature: 'Render' });
  await expect(rows(staff)).toHaveText([
    /Adjusted-10/,
    /Adjusted—\+5/,
    /Consumed\+10/,
    /Adjusted—\+10/,
  ]);

  await openTab(staff, 'Features');
  await completeDialog(button(row(staff, 'Beta'), 'Remove'));
  expect(await consume('beta', 1)).toBe('403 FEATURE_NOT_LICENSED');
});

test('the audit log is filtered by record, actor and event', async ({ staff, api }) => {
  const { path, app, license } = await api.issue();
  await app('activate', { fingerprint: 'laptop' });
  await api.data(`POST ${path}/suspend`);
  const { name } = await api.data('POST /customers', { name: unique('Vandelay') });

  await visit(staff, '/dashboard/audit-log');
  const newest = rows(staff).first();
  await expect(newest).toContainText(`Customer created${name}LICET_ADMIN_TOKEN`);
  await fill(staff, { 'Kind of record': 'License' });
  await expect(newest).toContainText(`License suspendedATLAS…${license.license_key_last4}`);
  await fill(staff, { 'Done by': 'Customer or app' });
  await expect(newest).toContainText('License activated');
  await button(newest, 'Details').click();
  await expect(staff.getByRole('dialog')).toContainText(license.id);
  await staff.keyboard.press('Escape');

  await link(staff, 'Audit log').click();
  await link(staff, 'License created').first().click();
  await expect(button(staff, 'Remove filter: One kind of event')).toBeVisible();
  await expect(rows(staff).filter({ hasNotText: 'License created' })).toHaveCount(0);
  await button(staff, 'Remove filter: One kind of event').click();
  await expect(newest).toContainText('Customer created');
});
