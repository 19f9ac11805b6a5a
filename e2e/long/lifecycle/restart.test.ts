import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import {
  isRunning,
  launchLicet,
  postgresPid,
  startLicet,
  temporaryFolder,
} from '@/e2e/support/embedded';
import { launch } from '@/e2e/support/program';

const PATIENTLY = { timeout: 60_000 };

test('a first start needs no settings, and a second finds everything again', async () => {
  const cwd = temporaryFolder();
  const first = await startLicet({}, { cwd });
  expect(await first.addProduct('Kept')).toBe(201);
  const database = postgresPid(join(cwd, '.licet'));
  expect(await first.stop()).toBe(0);
  expect(isRunning(database)).toBe(false);

  const second = await startLicet({}, { cwd });
  expect(await second.productNames()).toEqual(['Kept']);
  expect(first.output()).toContain('Applied migration');
  expect(second.output()).not.toContain('Applied migration');
});

test('after kill -9, a start replaces the database that was left running', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const first = await startLicet(env);
  await first.addProduct('Kept');
  const leftBehind = postgresPid(env.LICET_DATA_DIR);
  await first.kill();
  expect(isRunning(leftBehind)).toBe(true);

  const second = await startLicet(env);
  expect(await second.productNames()).toEqual(['Kept']);
  expect(isRunning(leftBehind)).toBe(false);
});

test('after a power cut, a start recovers, and spares whoever has the old process id', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const first = await startLicet(env);
  await first.addProduct('Kept');
  const database = postgresPid(env.LICET_DATA_DIR);
  await first.kill();
  process.kill(database, 'SIGKILL');

  const bystander = launch(['sleep', '120']);
  onTestFinished(async () => void (await bystander.stop()));
  const pidFile = join(env.LICET_DATA_DIR, 'postgres/postmaster.pid');
  writeFileSync(pidFile, readFileSync(pidFile, 'utf8').replace(/^\d+/, `${bystander.pid}`));

  const second = await startLicet(env);
  expect(await second.productNames()).toEqual(['Kept']);
  expect(isRunning(bystander.pid)).toBe(true);
});

test('a first start that was killed while it made the database is taken up again', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const first = launchLicet(env, { detached: true });
  const halfMade = join(env.LICET_DATA_DIR, 'postgres.draft/PG_VERSION');
  await expect.poll(() => existsSync(halfMade), { ...PATIENTLY, interval: 5 }).toBe(true);
  process.kill(-first.pid, 'SIGKILL');
  await first.exited;

  expect(await (await startLicet(env)).addProduct('Works')).toBe(201);
});

test('a database that dies comes back by itself', async () => {
  const env = { LICET_DATA_DIR: temporaryFolder() };
  const licet = await startLicet(env);
  await licet.addProduct('Kept');
  const killed = postgresPid(env.LICET_DATA_DIR);
  process.kill(killed, 'SIGKILL');

  await licet.waitFor(/The embedded database stopped/);
  await expect.poll(() => postgresPid(env.LICET_DATA_DIR), PATIENTLY).not.toBe(killed);
  await expect.poll(licet.productNames, PATIENTLY).toEqual(['Kept']);
  const restarted = postgresPid(env.LICET_DATA_DIR);
  expect(await licet.stop()).toBe(0);
  expect(isRunning(restarted)).toBe(false);
});

test('the data directory may have an odd or a long name, and may be moved', async () => {
  const parent = temporaryFolder();
  const odd = join(parent, "Müller & Söhne's (data), 100%+");
  const first = await startLicet({ LICET_DATA_DIR: odd });
  await first.addProduct('Kept');
  await first.stop();

  const long = join(parent, 'a very long name '.repeat(10).trim());
  renameSync(odd, long);
  await (await startLicet({ LICET_DATA_DIR: long })).kill();
  expect(await (await startLicet({ LICET_DATA_DIR: long })).productNames()).toEqual(['Kept']);
});
