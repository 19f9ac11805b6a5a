import { readFile } from 'node:fs/promises';
import { expect, type Locator } from '@playwright/test';
import { expectAccessible } from '../support/accessibility';
import { digest, openShop } from '../support/releases';
import { test } from './fixtures';
import { button, completeDialog, link, row, signInByKey, visit } from './steps';

async function download(anchor: Locator) {
  const [file] = await Promise.all([anchor.page().waitForEvent('download'), anchor.click()]);
  return readFile(await file.path(), 'utf8');
}

test('staff draft a release, drop its files, publish it and yank it', async ({ staff, api }) => {
  const shop = await openShop(api);
  await visit(staff, `/dashboard/products/${shop.product.id}/versions`);
  await completeDialog(button(staff, 'New version'), {
    Version: '2.0.0',
    Status: 'Draft: add its files first',
    Notes: 'Now **faster**.',
  });
  await link(staff, '2.0.0').click();
  await expect(staff.getByText('will reach 1 of 2 licenses. Renewals would add 1.')).toBeVisible();
  await expect(staff.locator('strong')).toHaveText('faster');

  const input = staff.getByLabel('Drop files here');
  await expect(input).toBeEnabled();
  const dataTransfer = await staff.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['for a Mac'], 'Atlas-arm64.dmg'));
    transfer.items.add(new File([], 'empty.zip'));
    return transfer;
  });
  await input.dispatchEvent('drop', { dataTransfer });
  await expect(staff.getByText('empty.zip: The file is empty.')).toBeVisible();
  await expect(row(staff, 'Atlas-arm64.dmg')).toContainText('macOS, arm64');
  expect(await download(link(staff, 'Download'))).toBe('for a Mac');

  await completeDialog(button(staff, 'Publish'));
  await completeDialog(button(staff, 'Yank'));
  await expect(staff.getByText('Only customers who have pinned this release')).toBeVisible();
  expect((await shop.find('2.0.0')).status).toBe('yanked');
});

test('a customer downloads what their updates cover, and sees the rest as locked', async ({
  page,
  deployment: { server, api },
}) => {
  const shop = await openShop(api);
  const notes = '# News\n- One <img src=x onerror=alert(1)>\n- [Two](javascript:alert(1))';
  await shop.release('1.0.0', { 'Atlas.exe': 'old' }, { notes });
  await shop.release('2.0.0', { 'Atlas-2.exe': 'new' }, { notes: 'Much faster.' });
  await signInByKey(page, server.url, shop.lapsed.key);

  await expect(page.getByText('Version 2.0.0 came out after your updates ended')).toBeVisible();
  await expect(page.getByText(digest('old'))).toBeVisible();
  await expect(page.getByText('One <img src=x onerror=alert(1)>')).toBeVisible();
  await expect(page.locator('details img, a[href^=javascript]')).toHaveCount(0);
  expect(await download(link(page, 'Download Atlas.exe'))).toBe('old');
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);

  await page.goto(`${page.url()}/downloads/${(await shop.find('2.0.0')).files[0].id}`);
  await expect(page.getByText('That file is not available.')).toBeVisible();
});
