import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createEmptyDatabase } from '@/e2e/support/database';
import { launchLicet, refusal, startLicet, temporaryFolder } from '@/e2e/support/embedded';
import { LICET, readyAddress, SECRET } from '@/e2e/support/server';
import { freePort } from '@/e2e/support/program';

test('a busy port is reported before any data is made', async () => {
  const running = await startLicet({ LICET_DATA_DIR: temporaryFolder(), HOST: '127.0.0.1' });
  const PORT = new URL(running.url).port;
  const LICET_DATA_DIR = join(temporaryFolder(), 'data');
  expect(await refusal({ PORT, LICET_DATA_DIR })).toBe(
    `Port ${PORT} is in use. Stop what is using it, or set PORT to another.`,
  );
  expect(existsSync(LICET_DATA_DIR)).toBe(false);
});

test('of four starts on one data directory, one runs and the others say why not', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const contenders = Array.from({ length: 4 }, () => launchLicet(env));
  const outcomes = await Promise.allSettled(contenders.map(readyAddress));

  const refused = contenders.filter((_, index) => outcomes[index]!.status === 'rejected');
  expect(refused.map((program) => program.output())).toEqual(
    Array(3).fill(expect.stringMatching(/^The data directory \S+ is in use by another Licet.*\n$/)),
  );
  expect(await refusal(env)).toMatch('is in use by another Licet');
  const winner = outcomes.find((outcome) => outcome.status === 'fulfilled')!;
  expect((await fetch(`${winner.value}/readyz`)).status).toBe(200);
});

test('a wrong setting is named', async () => {
  expect(await refusal({ PORT: 'eighty' })).toBe('PORT is wrong: use a number from 0 to 65535.');
});

test('a file is no data directory', async () => {
  const LICET_DATA_DIR = join(temporaryFolder(), 'notes.txt');
  writeFileSync(LICET_DATA_DIR, 'mine');
  expect(await refusal({ LICET_DATA_DIR })).toMatch(`Cannot use ${LICET_DATA_DIR} as the data`);
  expect(readFileSync(LICET_DATA_DIR, 'utf8')).toBe('mine');
});

test.each(['a"b', 'a$b', 'a`b', 'a\\b'])('a data directory named %s is refused', async (name) => {
  const LICET_DATA_DIR = join(temporaryFolder(), name);
  expect(await refusal({ LICET_DATA_DIR })).toMatch('cannot be set up under a path that holds');
});

test('the secret is private, never made twice, and readable however it was put back', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const file = join(env.LICET_DATA_DIR, 'secret');
  const first = await startLicet(env);
  await first.addProduct('Kept');
  await first.stop();
  const secret = readFileSync(file, 'utf8').trim();
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(first.output()).not.toContain(secret);

  rmSync(file);
  expect(await refusal(env)).toMatch(`Set LICET_SECRET to it, or put back ${file}`);
  expect(await refusal({ ...env, LICET_SECRET: SECRET })).toMatch('LICET_SECRET');
  expect(existsSync(file)).toBe(false);
  expect(existsSync(join(env.LICET_DATA_DIR, 'postgres/postmaster.pid'))).toBe(false);

  writeFileSync(file, `\uFEFF${secret}\r\n`, 'utf16le');
  expect(await (await startLicet(env)).productNames()).toEqual(['Kept']);
});

describe('with DATABASE_URL', () => {
  test('two first starts share the database, and write no files', async () => {
    const cwd = temporaryFolder();
    const env = { DATABASE_URL: await createEmptyDatabase(), LICET_SECRET: SECRET };
    const [one, other] = await Promise.all([startLicet(env, { cwd }), startLicet(env, { cwd })]);
    await one.addProduct('Shared');
    expect(await other.productNames()).toEqual(['Shared']);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('"licet migrate" prepares it for a start', async () => {
    const env = { DATABASE_URL: await createEmptyDatabase() };
    const migration = launchLicet(env, { command: [...LICET, 'migrate'] });
    expect(await migration.exited).toBe(0);
    expect(migration.output()).toContain('Applied migration 0001_init');
    expect((await startLicet({ ...env, LICET_SECRET: SECRET })).output()).not.toContain('Applied');
  });

  test('the secret has to be given', async () => {
    expect(await refusal({ DATABASE_URL: await createEmptyDatabase() })).toMatch(
      'LICET_SECRET is required with DATABASE_URL',
    );
  });

  test('a server that is down is reported without its password', async () => {
    const DATABASE_URL = `postgresql://licet:hunter2@localhost:${await freePort()}/licet`;
    const reason = await refusal({ DATABASE_URL, LICET_SECRET: SECRET });
    expect(reason).toMatch(/^Cannot connect to the database: .*ECONNREFUSED/);
    expect(reason).not.toContain('hunter2');
  });
});
