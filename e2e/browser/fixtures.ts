import {
  expect,
  test as base,
  type BrowserContext,
  type Locator,
  type Page,
} from '@playwright/test';
import { startApi, type Api } from '@/e2e/support/api';
import { startServer, type RunningServer, type ServerOptions } from '@/e2e/support/server';
import { field, setUp } from './steps';

interface Shared {
  /** One server for each worker: each test makes its own products in it. */
  deployment: { server: RunningServer; api: Api; owner: BrowserContext };
}

interface Own {
  api: Api;
  /** Signed in to the shared server as its owner. */
  staff: Page;
  /** Starts a server for this test alone. */
  start: (options?: ServerOptions) => Promise<RunningServer>;
  /** Closes the pages that a test opens for other people, which would go on using the machine. */
  tidy: undefined;
}

/** They outlast a test, so that the next finds the dashboard's scripts in their cache. */
const lasting = new WeakSet<BrowserContext>();

export const test = base.extend<Own, Shared>({
  deployment: [
    async ({ browser }, use) => {
      const { server, api } = await startApi({ env: { LICET_RATE_LIMIT: '0' } });
      const owner = await browser.newContext();
      lasting.add(owner);
      await setUp(await owner.newPage(), server.setupLink!);
      await owner.pages()[0]!.close();
      await use({ server, api, owner });
      await owner.close();
      await server.stop();
    },
    { scope: 'worker' },
  ],
  api: ({ deployment }, use) => use(deployment.api),
  staff: async ({ deployment: { server, owner } }, use) => {
    const cookies = await owner.cookies();
    const page = await owner.newPage();
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    page.on('console', (message) => {
      if (message.text().includes('Content Security Policy'))
        errors.push(new Error(message.text()));
    });

    // The cheapest address from which `visit` finds the others.
    await page.goto(`${server.url}/healthz`);
    await use(page);
    await page.close();
    await Promise.all([owner.clearCookies(), owner.clearPermissions(), owner.setOffline(false)]);
    await owner.addCookies(cookies);
    expect(errors).toEqual([]);
  },
  start: async ({}, use) => {
    const servers: RunningServer[] = [];
    await use(async (options) => servers[servers.push(await startServer(options)) - 1]!);
    await Promise.all(servers.map((server) => server.stop()));
  },
  tidy: [
    async ({ browser, context }, use) => {
      const kept = new Set([context, ...browser.contexts()]);
      await use(undefined);
      for (const opened of browser.contexts())
        if (!kept.has(opened) && !lasting.has(opened)) await opened.close();
    },
    { auto: true },
  ],
});

/** The field is marked, and a screen reader is told why. */
export async function expectRefused(scope: Page | Locator, label: string, reason: RegExp) {
  await expect(field(scope, label)).toHaveAttribute('aria-invalid', 'true');
  await expect(field(scope, label)).toHaveAccessibleDescription(reason);
}

/** The rows of the one table on the page, without its header. */
export const rows = (page: Page) => page.locator('tbody tr');
