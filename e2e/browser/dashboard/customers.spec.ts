import { expect } from '@playwright/test';
import { times, unique } from '@/e2e/support/api';
import { expectRefused, rows, test } from '../fixtures';
import {
  button,
  completeDialog,
  createCustomer,
  field,
  fill,
  heading,
  link,
  row,
  save,
  submitDialog,
  submitLicense,
  visit,
} from '../steps';

test('customers are created, edited and deleted', async ({ staff, api }) => {
  const customer = await createCustomer(staff, unique('Umbrella'), 'it@umbrella.example.com');
  await save(staff, 'customer', { Name: 'Parasol', Email: '' });
  await expect(heading(staff)).toHaveText('Parasol');
  expect((await api.data(`GET /customers/${customer.id}`)).email).toBeUndefined();
  await completeDialog(button(staff, 'Delete'));
  await expect(heading(staff)).toHaveText('Customers');
  await staff.goto(customer.url);
  await expect(heading(staff)).toHaveText('Not found');
});

test('a long list is searched and paged, and its oldest entry can be chosen', async ({
  staff,
  api,
}) => {
  const stem = unique('Branch');
  for (const name of times(55, (n) => `${stem} no. ${n}!`))
    await api.data('POST /customers', { name });
  await api.data('POST /customers', { name: unique('Unrelated') });

  await visit(staff, '/dashboard/customers');
  await staff.getByRole('searchbox').fill(stem);
  await expect(rows(staff).first()).toContainText('no. 54!');
  await expect(rows(staff)).toHaveCount(50);
  await link(staff, 'Next page').click();
  await expect(rows(staff)).toHaveText([4, 3, 2, 1, 0].map((n) => new RegExp(`no. ${n}!`)));
  await expect(link(staff, 'Next page')).toBeHidden();
  await link(staff, 'First page').click();
  await expect(rows(staff)).toHaveCount(50);

  await visit(staff, '/dashboard/customers?cursor=nonsense');
  await expect(staff.getByText('Use the next_cursor of an earlier page.')).toBeVisible();

  const { product } = await api.issue();
  await visit(staff, `/dashboard/licenses/new?product_id=${product.id}`);
  await expect(button(staff, 'Issue license')).toBeEnabled();
  await fill(staff, { 'Search the whole list': `${stem} no. 0!`, Customer: `${stem} no. 0!` });
  await fill(staff, { 'Search the whole list': 'Unrelated' });
  await expect(field(staff, 'Customer')).toContainText('Unrelated');
  const license = await submitLicense(staff, {});
  expect((await api.data(`GET /licenses/${license.id}`)).customer_name).toBe(`${stem} no. 0!`);
});

test('custom fields are defined on a product, and hold typed values', async ({ staff, api }) => {
  const customer = await api.data('POST /customers', { name: unique('Hooli') });
  const { product, license, path } = await api.issue();
  await visit(staff, `/dashboard/products/${product.id}/custom-fields`);
  for (const fields of [
    { Name: 'Site', Type: 'Text' },
    { Name: 'Desks', Type: 'Whole number' },
    { Name: 'Audited', Type: 'Yes or no' },
    { Name: 'Review', Type: 'Date' },
    { Name: 'Region', Type: 'Choice', Choices: 'North\nSouth, coastal' },
    { Name: 'Account manager', 'Belongs to': 'Customer' },
  ] as Record<string, string>[])
    await completeDialog(button(staff, 'New field'), fields);
  await completeDialog(button(row(staff, 'Region'), 'Edit'), { Required: true });

  await visit(staff, `/dashboard/licenses/${license.id}`);
  await expect(row(staff, 'Region')).toContainText('Required');
  const dialog = await submitDialog(button(row(staff, 'Desks'), 'Edit'), { Desks: '1.5' });
  await expectRefused(dialog, 'Desks', /whole number/);
  await staff.keyboard.press('Escape');
  const values = {
    Site: '007',
    Desks: 0,
    Audited: 'No',
    Review: '2030-05-06',
    Region: 'South, coastal',
  };
  for (const [name, value] of Object.entries(values))
    await completeDialog(button(row(staff, name), 'Edit'), { [name]: value });
  expect(await api.all(`${path}/custom-fields`)).toMatchObject([
    { enum_value: 'South, coastal' },
    { datetime_value: '2030-05-06T00:00:00.000Z' },
    { boolean_value: false },
    { integer_value: 0 },
    { string_value: '007' },
  ]);
  await expect(rows(staff)).toHaveText([/coastal/, /May 6, 2030/, /AuditedNo/, /Desks0/, /007/]);
  await completeDialog(button(row(staff, 'Site'), 'Clear'));
  expect(await api.all(`${path}/custom-fields`)).toHaveLength(4);

  await visit(staff, `/dashboard/customers/${customer.id}`);
  await completeDialog(button(row(staff, 'Account manager'), 'Edit'), {
    'Account manager': 'Desk 4',
  });
  expect(await api.all(`/customers/${customer.id}/custom-fields`)).toMatchObject([
    { string_value: 'Desk 4' },
  ]);

  await visit(staff, `/dashboard/products/${product.id}/custom-fields`);
  await completeDialog(button(row(staff, 'Site'), 'Delete'));
  await expect(rows(staff)).toHaveCount(5);
  await submitDialog(button(row(staff, 'Account manager'), 'Delete'));
  await expect(dialog.getByRole('alert')).toContainText('while it has 1 value.');
});
