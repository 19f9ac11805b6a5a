import { afterAll, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { cutOff } from '@/e2e/support/database';

const { server, api } = await startApi();
afterAll(() => server.stop());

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

  const restore = await cutOff(server.databaseUrl);
  expect(await everything()).toEqual([
    '503 UNAVAILABLE',
    '503 UNAVAILABLE',
    '503 UNAVAILABLE',
    '503',
    '200',
  ]);

  await restore();
  expect(await everything()).toEqual(['200', '200', '200', '200', '200']);
});
