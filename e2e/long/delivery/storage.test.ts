import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { createEmptyDatabase } from '@/e2e/support/database';
import { temporaryFolder } from '@/e2e/support/embedded';
import { digest, openShop, storedFiles } from '@/e2e/support/releases';
import { SECRET, type ServerOptions } from '@/e2e/support/server';
import { startMinio, workspace } from '@/e2e/support/tools';
import { PROJECT_ROOT } from '@/server/project-root';

vi.setConfig({ testTimeout: 180_000 });

const bytes = randomBytes(3_000_000);
const digestOf = async (response: Response) => digest(Buffer.from(await response.arrayBuffer()));

async function start(options: ServerOptions) {
  const started = await startApi(options);
  onTestFinished(async () => void (await started.server.stop()));
  return started;
}

const licet = (DATABASE_URL: string, LICET_DATA_DIR: string, ...command: string[]) =>
  workspace({}, { DATABASE_URL, LICET_DATA_DIR, LICET_SECRET: SECRET }).run(
    process.execPath,
    join(PROJECT_ROOT, 'dist/licet.js'),
    ...command,
  );

test('files go to S3, come back whole and in ranges, and are left there by a backup', async () => {
  const minio = await startMinio();
  const LICET_DATA_DIR = temporaryFolder();
  const { server, api } = await start({ env: { LICET_S3_URL: minio.url, LICET_DATA_DIR } });
  const shop = await openShop(api);
  const { id } = await shop.release('1.0.0', { 'app.zip': bytes });
  const get = (headers = {}) =>
    shop.get('/updates/~/files/1.0.0/app.zip', shop.current.key, { headers });
  expect(await digestOf(await get())).toBe(digest(bytes));
  expect(await digestOf(await get({ range: 'bytes=100-199' }))).toBe(
    digest(bytes.subarray(100, 200)),
  );

  expect(await api.outcome(`POST /versions/${id}/files?name=app.zip`, 'other')).toBe(
    '409 CONFLICT',
  );
  expect(readdirSync(minio.objects)).toHaveLength(1);
  expect(await licet(server.databaseUrl, LICET_DATA_DIR, 'backup')).toContain(
    'left to S3, and not in the backup: 1.',
  );

  await minio.kill();
  expect((await get()).status).toBe(503);
  expect(await api.outcome(`POST /versions/${id}/files?name=more.zip`, 'more')).toBe(
    '503 UNAVAILABLE',
  );
  expect((await shop.find('1.0.0')).files).toHaveLength(1);
  expect(storedFiles(LICET_DATA_DIR)).toEqual([]);
  expect(server.output()).not.toContain('secret');
});

test('a backup brings local files to another machine, and a node without them says so', async () => {
  const [here, there] = [temporaryFolder(), temporaryFolder()];
  const { server, api } = await start({ env: { LICET_DATA_DIR: here } });
  const shop = await openShop(api);
  await shop.release('1.0.0', { 'app.zip': bytes, 'notes.txt': 'Hello' });
  const getFrom = ({ url }: { url: string }) =>
    fetch(`${url}/updates/${shop.product.id}/files/1.0.0/app.zip?key=${shop.current.key}`);

  const other = await start({
    databaseUrl: server.databaseUrl,
    env: { LICET_DATA_DIR: there, LICET_LOG_LEVEL: 'warn' },
  });
  await other.server.waitFor(/Several nodes need LICET_S3_URL/);
  expect((await getFrom(other.server)).status).toBe(503);

  const backup = join(here, 'one.backup');
  expect(await licet(server.databaseUrl, here, 'backup', backup)).toContain('in the backup: 2.');
  const databaseUrl = await createEmptyDatabase();
  await licet(databaseUrl, there, 'restore', backup);
  const restored = await start({ databaseUrl, env: { LICET_DATA_DIR: there } });
  expect(await digestOf(await getFrom(restored.server))).toBe(digest(bytes));
});
