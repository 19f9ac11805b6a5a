import { existsSync, mkdirSync, renameSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import {
  isRunning,
  launchLicet,
  postgresPid,
  startLicet,
  temporaryFolder,
} from '@/e2e/support/embedded';
import { LICET } from '@/e2e/support/server';
import { launch } from '@/e2e/support/program';
import { fingerprint } from '@/scripts/launcher/fingerprint.mjs';
import { doOnce } from '@/scripts/launcher/mutex.mjs';
import { PROJECT_ROOT } from '@/server/project-root';

const NPM_START = ['npm', '--prefix', PROJECT_ROOT, 'start'];

test('"npm start" serves the pages from any folder, without building again', async () => {
  const cwd = temporaryFolder();
  const licet = await startLicet({ LICET_DATA_DIR: 'data' }, { command: NPM_START, cwd });
  expect(licet.output()).not.toMatch(/Installing|Building|Generating/);
  expect(existsSync(join(cwd, 'data/secret'))).toBe(true);

  const page = await fetch(`${licet.url}/portal`);
  expect(page.status).toBe(200);
  expect(page.headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
  expect(page.headers.get('x-content-type-options')).toBe('nosniff');
});

test.each([
  ['Ctrl-C', (npm: number) => process.kill(-npm, 'SIGINT')],
  ['SIGTERM to npm alone', (npm: number) => process.kill(npm, 'SIGTERM')],
  ['kill -9 of npm alone', (npm: number) => process.kill(npm, 'SIGKILL')],
])('%s stops the server and its database', async (_, end) => {
  const LICET_DATA_DIR = temporaryFolder();
  const licet = await startLicet({ LICET_DATA_DIR }, { command: NPM_START, detached: true });
  const database = postgresPid(LICET_DATA_DIR);
  end(licet.pid);
  await licet.exited;
  expect(licet.output()).toContain('Stopping');
  expect(isRunning(database)).toBe(false);
});

test('SIGTERM to npx alone stops an installed server', async () => {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(LICET[1]!, join(cwd, 'node_modules/.bin/licet'));
  const licet = await startLicet({}, { command: ['npx', '--offline', 'licet', 'start'], cwd });
  const database = postgresPid(join(cwd, '.licet'));
  await licet.stop();
  expect(licet.output()).toContain('Stopping');
  expect(isRunning(database)).toBe(false);
});

test('"licet --help" names the commands and the main settings', async () => {
  const help = launchLicet({}, { command: [...LICET, '--help'] });
  expect(await help.exited).toBe(0);
  expect(help.output()).toMatch(/start[^]*migrate[^]*DATABASE_URL/);
});

test('a build goes stale with the content or name of a source, and with nothing else', () => {
  const root = temporaryFolder();
  const path = (name: string) => join(root, 'lib', name);
  const current = () => fingerprint(root, ['lib', 'absent.ts']);
  mkdirSync(path(''));
  writeFileSync(path('a.ts'), 'one');
  const built = current();

  utimesSync(path('a.ts'), 1, 1);
  writeFileSync(path('a.test.ts'), 'test');
  writeFileSync(path('.a.ts.swp'), 'editor');
  expect(current()).toBe(built);

  writeFileSync(path('a.ts'), 'two');
  const edited = current();
  renameSync(path('a.ts'), path('b.ts'));
  expect(new Set([built, edited, current()]).size).toBe(3);
});

test('a build waits for another in progress, and takes over when that one is killed', async () => {
  const lockFile = join(temporaryFolder(), 'build.pid');
  const other = launch(['sleep', '120']);
  writeFileSync(lockFile, `${other.pid}`);
  const log = vi.spyOn(console, 'log');
  const build = vi.fn(async () => {});

  const done = doOnce(() => false, build, lockFile);
  await vi.waitFor(
    () => expect(log).toHaveBeenCalledWith(expect.stringMatching(/^Waiting/)),
    60_000,
  );
  expect(build).not.toHaveBeenCalled();
  await other.kill();
  await done;
  expect(build).toHaveBeenCalledOnce();
  expect(existsSync(lockFile)).toBe(false);
});
