import { afterAll, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { sql } from '@/e2e/support/database';

const { portal, api } = await startApi();
afterAll(() => portal.stop());

test('without its database the API says 503, never a refusal, and comes back by itself', async () => {
  const { app, path } = await api.issue();
  const laptop = { fingerprint: 'laptop' };
  await app('activate', laptop);
  const everything = async () => [
    (await app('validate', laptop)).outcome,
    (await app('activate', laptop)).outcome,
    await api.outcome(`GET ${path}`),
    await api.outcome('GET ~/readyz'),
    await api.outcome('GET ~/health'),
  ];

  const url = new URL(portal.databaseUrl);
  const name = url.pathname.slice(1);
  url.pathname = 'postgres';
  await sql(url.href, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await sql(
    url.href,
    'SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1',
    [name],
  );
  expect(await everything()).toEqual([
    '503 UNAVAILABLE',
    '503 UNAVAILABLE',
    '503 UNAVAILABLE',
    '503',
    '200',
  ]);

  await sql(url.href, `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  expect(await everything()).toEqual(['200', '200', '200', '200', '200']);
});
