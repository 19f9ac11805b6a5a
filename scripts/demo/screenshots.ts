// Makes the README's pictures, of a fresh demo that is thrown away afterwards.
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { startServer } from '@/server/serve';
import { PROJECT_ROOT } from '@/server/project-root';
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { keepApartFromRealData } from './keep-apart';
import { ensureSampleData, type SignIns } from './sample-data';

const FOLDER = 'docs/screenshots';

async function save(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.waitForLoadState('networkidle');
  await page.screenshot({ path: join(PROJECT_ROOT, FOLDER, `${name}.png`) });
  console.log(`${FOLDER}/${name}.png`);
}

async function tour(page: Page, { email, password }: SignIns): Promise<void> {
  await page.goto('/sign-in');
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('region', { name: 'Usage' }).getByRole('application').waitFor();
  await save(page, 'overview');

  await page.goto('/dashboard/licenses?q=Crowded');
  await page.getByRole('row').last().getByRole('link').click();
  await page.getByRole('list', { name: 'Timeline' }).waitFor();
  await page.emulateMedia({ colorScheme: 'dark' });
  await save(page, 'license');
}

await runCommand(() =>
  withTeardown(async (teardown) => {
    const folder = mkdtempSync(join(tmpdir(), 'licet-screenshots-'));
    teardown.add(() => rmSync(folder, { recursive: true, force: true }));
    // Under root, PostgreSQL runs as another user, who has to get through.
    chmodSync(folder, 0o755);
    keepApartFromRealData({ LICET_DATA_DIR: join(folder, 'data'), PORT: '0' });
    const server = await startServer(teardown, {});
    const signIns = await ensureSampleData(server);

    // Text smoothed for one kind of screen has coloured edges on others.
    const browser = await chromium.launch({
      executablePath: process.env.CHROME_PATH,
      args: ['--disable-lcd-text'],
    });
    teardown.add(() => browser.close());
    const viewport = { width: 1280, height: 830 };
    await tour(await browser.newPage({ baseURL: server.address, viewport }), signIns);
  }),
);
