import { expect } from '@playwright/test';
import { unique } from '@/e2e/support/api';
import { expectRefused, test } from '../fixtures';
import { button, codeBlock, completeDialog, fill, row, submitDialog, visit } from '../steps';

test('a token is scoped, shown once and revoked', async ({ staff, api }) => {
  const product = await api.data('POST /products', { name: unique('Fathom') });
  await api.data('POST /products', { name: unique('Gale') });
  const name = unique('Shop');
  await visit(staff, '/dashboard/api-tokens');

  // No scope ticked must not fall back to the API's default, which is admin.
  const dialog = await submitDialog(button(staff, 'New token'), {
    Name: name,
    'Allowed addresses': '10.0.0.0/33',
  });
  await expect(dialog.getByText('Choose at least one scope.')).toBeVisible();
  await expectRefused(dialog, 'Allowed addresses', /Use ranges such as/);
  await fill(dialog, {
    'product:read': true,
    [product.name]: true,
    Expires: '2090-01-31',
    'Allowed addresses': '127.0.0.0/8\n::1',
  });
  await button(dialog, 'Create token').click();
  const token = await codeBlock(dialog, 'API token').innerText();

  const shop = api.as(token);
  expect(await shop.all('/products')).toEqual([product]);
  expect(await shop.outcome('GET /licenses')).toBe('403 TOKEN_SCOPE_DENIED');

  await button(dialog, 'Close').click();
  await expect(row(staff, name)).toContainText(
    `Only ${product.name}From 127.0.0.0/8, ::1/128owner@example.comJan 31, 2090`,
  );
  await button(staff, 'New token').click();
  expect(await staff.content()).not.toContain(token);
  await staff.reload();
  expect(await staff.content()).not.toContain(token);

  await completeDialog(button(row(staff, name), 'Revoke'));
  await expect(row(staff, name)).toContainText('Revoked');
  expect(await shop.outcome('GET /products')).toBe('401 UNAUTHORIZED');
});
