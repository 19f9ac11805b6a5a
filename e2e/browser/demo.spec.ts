import { chmodSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { PROJECT_ROOT } from '@/server/project-root';
import { createDatabase, sql } from '../support/database';
import { type Environment, launch, type Program } from '../support/program';
import { test } from './fixtures';
import { button, field, heading, OWNER, row, signIn, submitDialog, suspendLicense } from './steps';

let folder: string;
let demo: Program;
test.beforeAll(() => chmodSync((folder = mkdtempSync('/tmp/licet-test-')), 0o755));
test.afterAll(async () => {
  await demo.stop();
  rmSync(folder, { recursive: true });
});

/** Gives the printed values by their labels. */
async function startDemo(env: Environment) {
  demo = launch(['npm', 'run', 'demo'], { cwd: PROJECT_ROOT, env });
  await demo.waitFor(/Ctrl-C stops everything/);
  const lines = demo.output().matchAll(/^ *(\w[\w ]+?) {2,}(\S+)$/gm);
  return Object.fromEntries([...lines].map(([, label, value]) => [label, value]));
}

test('the demo works with the sign-ins it prints, and leaves real data alone @long', async ({
  page,
}) => {
  const DATABASE_URL = await createDatabase();
  const env = { PORT: '0', LICET_DATA_DIR: join(folder, 'data'), DATABASE_URL };
  const printed = await startDemo(env);
  const server = new URL(printed.Dashboard).origin;
  expect(readdirSync(folder)).toEqual(['data-demo']);
  expect(await sql(DATABASE_URL, 'SELECT * FROM vendors')).toEqual([]);

  await page.goto(printed['Customer portal']);
  await field(page, 'License key').fill(printed['License key']);
  await button(page, 'Sign in').click();
  await expect(heading(page)).toHaveText('Atlas Reports');
  await expect(row(page, 'Reports')).toContainText('240 of 1,000');
  await submitDialog(button(page, 'Sign in by email'), { Email: printed['Or by email'] });
  const isMailed = () => readdirSync(printed['Mail goes to']).some((name) => name.endsWith('.eml'));
  await expect(() => expect(isMailed()).toBe(true)).toPass({ timeout: 20_000 });

  const headers = { Authorization: `Bearer ${printed['API token']}` };
  const { data: licenses } = await (await fetch(`${server}/api/v1/licenses`, { headers })).json();
  expect(new Set(licenses.map(({ status }: any) => status))).toEqual(
    new Set(['active', 'grace_period', 'expired', 'suspended', 'revoked']),
  );

  const appPath = async (app: string) => new URL((await fetch(`${app}/reports`)).url).pathname;
  expect(await appPath(printed['Example app'])).toBe('/en/reports');
  await signIn(page, server, { ...OWNER, email: printed.Email, password: printed.Password });
  const bakery = licenses.find(({ customer_name }: any) => customer_name === 'Example Bakery');
  await suspendLicense(page, { url: `${server}/dashboard/licenses/${bakery.id}` });
  await expect.poll(() => appPath(printed['Example app'])).toBe('/en/license');

  await demo.stop();
  await expect(fetch(printed['Example app'])).rejects.toThrow();
  const again = await startDemo(env);
  expect(again).toMatchObject({ Password: printed.Password, 'API token': printed['API token'] });
  expect(await appPath(again['Example app'])).toBe('/en/license');
});
