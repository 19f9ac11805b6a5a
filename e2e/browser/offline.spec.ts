import { expect, type Page } from '@playwright/test';
import { verifyLicenseFile } from '@licet/sdk';
import { writeDeactivation, writeRequest } from '@licet/sdk/exchange';
import { decodeJwt } from 'jose';
import { expectAccessible } from '../support/accessibility';
import { inDays } from '../support/api';
import { newMachine } from '../support/machine';
import { test } from './fixtures';
import {
  button,
  codeBlock,
  completeDialog,
  downloaded,
  field,
  fill,
  heading,
  row,
  signInByKey,
  submitDialog,
  visit,
} from './steps';

/** As Notepad saves it. */
async function choose(page: Page, text: string) {
  const buffer = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  await field(page, 'Choose a file').setInputFiles({
    name: 'machine.txt',
    mimeType: 'text/plain',
    buffer,
  });
  await expect(page.locator('textarea[name=file]')).not.toHaveValue('');
}

async function upload(page: Page, text: string) {
  await button(page, 'Offline activation').click();
  await choose(page, text);
  await button(page, 'Upload').click();
}

test('a customer activates a machine by file once staff approve, and gives the seat back', async ({
  page,
  api,
}) => {
  const { key, product, license, path } = await api.issue({ policy: { binding: 'approval' } });
  const machine = await newMachine();
  const request = writeRequest(
    { product: product.code, fingerprint: 'vault', hostname: 'vault-1' },
    machine,
  );
  await signInByKey(page, api.url, key);

  await upload(page, request);
  await expect(page.getByRole('dialog')).toContainText('waiting for the vendor');
  await expect(page.getByRole('dialog')).toContainText(`request --product ${product.code}`);
  await expectAccessible(page);
  const [{ id }] = await api.data(`GET ${path}/devices`);
  await api.data(`POST ${path}/devices/${id}/confirm`);
  const file = await downloaded(page, () => button(page, 'Upload').click());

  const [{ public_key: publicKey }] = await api.data('GET /signing-keys');
  expect(
    (await verifyLicenseFile(file, { publicKey, product: product.code, fingerprint: 'vault' }))
      .valid,
  ).toBe(true);
  await expect(row(page, 'vault-1')).toContainText('Held by a file');
  await expect(button(page, 'Free seat')).toBeHidden();

  const { activation } = decodeJwt<any>(file.split('-----')[2]!.replace(/\s/g, ''));
  await upload(
    page,
    writeDeactivation(
      { product: product.code, license_id: license.id, activation_id: activation.id },
      machine,
    ),
  );
  await expect(row(page, 'vault-1')).toContainText('Deactivated');
});

test('staff answer a request, export another format, and inspect both files', async ({
  staff: page,
  api,
}) => {
  const { product, path } = await api.issue({
    license: { customer_name: '<b>Globex</b>', expires_at: inDays(90) },
  });

  await visit(page, `/dashboard${path}/devices`);
  const request = writeRequest({ product: product.code, fingerprint: 'vault' }, await newMachine());
  const bound = await downloaded(page, () => upload(page, request));
  const other = await downloaded(page, () =>
    submitDialog(button(page, 'Export file'), { Format: 'signed-json' }),
  );

  await visit(page, `/dashboard/products/${product.id}/formats`);
  await expect(codeBlock(page, 'Public key')).toContainText('BEGIN PUBLIC KEY');
  await expectAccessible(page);

  await visit(page, '/dashboard/inspect');
  await choose(page, other);
  await button(page, 'Inspect').click();
  await expect(codeBlock(page, 'Contents')).toContainText('<b>Globex</b>');
  await page.locator('textarea[name=file]').fill(bound);
  await fill(page, { Fingerprint: 'laptop' });
  await button(page, 'Inspect').click();
  await expect(page.getByText('This license is locked to another machine.')).toBeVisible();
  await expectAccessible(page);
});

test('staff rotate a key and mark the old one, which the snippet then distrusts', async ({
  staff: page,
  api,
}) => {
  const { product } = await api.issue();
  const [{ public_key: first }] = await api.data('GET /signing-keys');

  await visit(page, '/dashboard/signing-keys');
  await expect(heading(page)).toHaveText('Signing keys');
  await completeDialog(button(page, 'Rotate key'));
  await expect(row(page, first)).toContainText('Retired');
  await completeDialog(button(row(page, first), 'Mark compromised'));
  await expect(row(page, first)).toContainText('Compromised');
  await expectAccessible(page);
  await expect(
    await submitDialog(button(page, 'Import key'), { 'Private key': 'hunter2' }),
  ).toContainText('Use an unencrypted Ed25519');

  const [{ public_key: second }] = await api.data('GET /signing-keys');
  await visit(page, `/dashboard/products/${product.id}`);
  await expect(codeBlock(page, 'middleware.ts')).toContainText(`'!${first}'`);
  await expect(codeBlock(page, 'Public key')).toHaveText(second);
});
