import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { licetCommand } from '@/e2e/support/admin';
import { Api, startApi } from '@/e2e/support/api';
import { refusal, startLicet, temporaryFolder } from '@/e2e/support/embedded';
import { ADMIN_TOKEN, SECRET } from '@/e2e/support/server';

const NEW_SECRET = 'a new secret, of 32 characters or more';
const laptop = { fingerprint: 'laptop' };
const apiOf = ({ url }: { url: string }) => Api.of({ url, adminToken: ADMIN_TOKEN });

test('a given secret is rotated while the server runs, and no start ever makes new keys', async () => {
  const { server, api } = await startApi();
  onTestFinished(async () => void (await server.stop()));
  const { key, app } = await api.issue();
  const keys = await api.data('GET /system/public-keys');
  const old = { DATABASE_URL: server.databaseUrl, LICET_SECRET: SECRET };
  const rotated = { ...old, LICET_SECRET: NEW_SECRET };

  expect((await licetCommand(server, 'rotate-secret')).output).toMatch('Set LICET_NEW_SECRET');
  const env = { ...old, LICET_NEW_SECRET: NEW_SECRET };
  expect(await licetCommand({ env }, 'rotate-secret')).toMatchObject({ code: 0 });
  expect(await refusal(old)).toMatch('LICET_SECRET is not the secret');

  const next = await apiOf(await startLicet(rotated));
  expect((await next.app(key)('activate', laptop)).outcome).toBe('200');
  expect(await next.data('GET /system/public-keys')).toEqual(keys);
  expect((await app('validate', laptop)).outcome).toBe('200');

  await server.sql('DELETE FROM deployment');
  expect(await refusal(rotated)).toMatch('the key to their data is gone');
  expect(await server.sql('SELECT FROM deployment')).toEqual([]);
});

test('a generated secret is replaced in its file, also after an interruption', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const file = join(env.LICET_DATA_DIR, 'secret');
  const first = await startLicet(env);
  const { key } = await (await apiOf(first)).issue();
  const old = readFileSync(file, 'utf8');
  expect((await licetCommand({ env }, 'rotate-secret')).output).toMatch(`new secret is in ${file}`);
  const rotated = readFileSync(file, 'utf8');
  expect(rotated).not.toBe(old);
  await first.stop();

  // As after a crash between the database's change and the file's.
  writeFileSync(`${file}.next`, rotated);
  writeFileSync(file, old);
  expect(await licetCommand({ env }, 'rotate-secret')).toMatchObject({ code: 0 });
  expect(readFileSync(file, 'utf8')).toBe(rotated);
  const next = await apiOf(await startLicet(env));
  expect((await next.app(key)('activate', laptop)).outcome).toBe('200');
});
