import { afterAll, expect, test } from 'vitest';
import { startApi, tally, times } from '@/e2e/support/api';
import { createDatabase, sql } from '@/e2e/support/database';
import { startWire } from '@/e2e/support/wire';
import { withConnection } from '@/server/database/connect';

const databaseUrl = await createDatabase();
const wire = await startWire(databaseUrl);
const { server, api } = await startApi({ databaseUrl: wire.url });
afterAll(async () => {
  await server.stop();
  wire.close();
});

const machine = { fingerprint: 'desk', hostname: 'desk', app_version: '1.0.0' };
const { app } = await api.issue({ features: ['export'] });
await app('activate', machine);
await app('validate', machine);

const lookUps = (statements: string[]) => statements.filter((text) => text.includes('look_up'));

test('a validation sends one statement', async () => {
  const sent = wire.overhear();
  for (let count = 0; count < 300; count++)
    expect((await app('validate', machine)).status).toBe(200);
  expect(lookUps(sent)).toHaveLength(300);
  // The rest are batches and jobs, which go by the clock.
  expect(sent.length).toBeLessThan(600);
});

test('validations that arrive together share statements', async () => {
  const sent = wire.overhear();
  const answers = await withConnection(databaseUrl, async (client) => {
    await client.query('BEGIN; LOCK license_keys');
    const asked = Promise.all(times(50, () => app('validate', machine)));
    await client.query('SELECT pg_sleep(1); COMMIT');
    return asked;
  });
  expect(tally(answers)).toEqual({ 200: 50 });
  expect(lookUps(sent).length).toBeLessThan(40);
});

test('a validation is answered while no table can be written', async () => {
  const tables = await sql(
    databaseUrl,
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`,
  );
  await withConnection(databaseUrl, async (client) => {
    // All or none, and without waiting in line, so that no job is drawn into a deadlock.
    const lock = `BEGIN; LOCK ${tables.map(({ tablename }) => tablename)} IN EXCLUSIVE MODE NOWAIT`;
    while (!(await client.query(lock).catch(() => false))) await client.query('ROLLBACK');
    expect((await app('validate', machine)).status).toBe(200);
  });
});

test('the look-up is made again if it has been dropped', async () => {
  const [{ name }] = await sql(
    databaseUrl,
    `SELECT proname AS name FROM pg_proc WHERE proname LIKE 'licet_look_up%'`,
  );
  await sql(databaseUrl, `DROP FUNCTION ${name}`);
  expect(tally(await Promise.all(times(10, () => app('validate', machine))))).toEqual({ 200: 10 });
});
