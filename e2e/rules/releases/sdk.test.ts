import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkForUpdate } from '@licet/sdk';
import { downloadUpdate } from '@licet/sdk/node';
import { expect, test } from 'vitest';
import { temporaryFolder } from '@/e2e/support/embedded';
import { startInProcess } from '@/e2e/support/in-process';
import { openShop } from '@/e2e/support/releases';

const { server, api } = await startInProcess();
const shop = await openShop(api);
await shop.release('1.1.0', { 'app.exe': 'windows', 'app.deb': 'linux' });
await shop.release('2.0.0', { 'app.deb': 'newer' });
const [{ public_key: publicKey }] = await api.data('GET /signing-keys');
const options = {
  baseUrl: server.url,
  licenseKey: shop.lapsed.key,
  publicKey,
  product: shop.product.code,
  version: '1.0.0',
  platform: 'linux',
};

test('an app finds its update, and keeps the file only if it matches the signed digest', async () => {
  const { update, renewal } = await checkForUpdate(options);
  expect([update?.version, renewal?.version]).toEqual(['1.1.0', '2.0.0']);
  const folder = temporaryFolder();
  const path = join(folder, 'update');
  await downloadUpdate(update!, path);
  for (const forged of ['linuz', 'linux and more', ''])
    await expect(
      downloadUpdate(update!, path, { fetch: async () => new Response(forged) }),
    ).rejects.toMatchObject({ code: 'DIGEST_MISMATCH' });
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['update'], 'linux']);
});

test('an answer that was altered, or made for another version, is not believed', async () => {
  const altered = async (url: string, init: RequestInit) =>
    new Response((await (await fetch(url, init)).text()).replace('app.deb', 'bad.deb'));
  const older = (url: string, init: RequestInit) =>
    fetch(url, { ...init, body: String(init.body).replace('1.0.0', '0.1.0') });
  for (const fetch of [altered, older])
    await expect(checkForUpdate({ ...options, fetch })).rejects.toMatchObject({
      code: 'INVALID_SIGNATURE',
    });
});

test('a suspension refuses both the check and the download', async () => {
  const { update } = await checkForUpdate(options);
  await api.data(`POST ${shop.lapsed.path}/suspend`);
  await expect(checkForUpdate(options)).rejects.toMatchObject({ code: 'LICENSE_INACTIVE' });
  await expect(downloadUpdate(update!, join(temporaryFolder(), 'update'))).rejects.toMatchObject({
    code: 'DOWNLOAD_REFUSED',
    message: 'This license is suspended.',
  });
});
