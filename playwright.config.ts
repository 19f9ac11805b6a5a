import { defineConfig } from '@playwright/test';
import { WORKERS } from './e2e/support/workers.mjs';
import { findBrowser } from './scripts/launcher/browser.mjs';

// Kept in the environment, so that the workers need not search again.
const browser = process.env.CHROME_PATH ?? (await findBrowser());
if (browser) process.env.CHROME_PATH = browser;

export default defineConfig({
  testDir: 'e2e/browser',
  globalSetup: './e2e/support/global-setup.ts',
  forbidOnly: Boolean(process.env.CI),
  workers: WORKERS,
  projects: [
    // A run empties its folder, and CI has both at once.
    { name: 'browser', grepInvert: /@long/, outputDir: 'test-results/browser' },
    { name: 'long', grep: /@long/, outputDir: 'test-results/long' },
  ],
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    launchOptions: { executablePath: browser },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
  },
});
