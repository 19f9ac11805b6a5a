import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { EdgeVM } from '@edge-runtime/vm';
import { expect, type Page } from '@playwright/test';
import type { RunningServer } from '@/e2e/support/server';
import { bundleForWeb } from '@/e2e/support/sdk-bundle';
import { sellLicense } from '@/e2e/support/sdk-vendor';
import { PROJECT_ROOT } from '@/server/project-root';
import { test } from './fixtures';

let server: RunningServer;
test.beforeAll(({ deployment }) => void (server = deployment.server));

const RUNTIMES: Record<string, (script: string, page: Page) => Promise<string>> = {
  Node: (script) => runInThisContext(script),
  'the edge runtime': (script) => new EdgeVM().evaluate(script),
  async Chromium(script, page) {
    // Another origin than the one that the SDK is given, so its requests need CORS.
    await page.goto(`http://localhost:${server.port}/health`);
    return page.evaluate(script);
  },
};

for (const [name, evaluate] of Object.entries(RUNTIMES)) {
  test(`the main entry and ./next work on ${name}`, async ({ page }) => {
    const { id, options, issue, file, licet } = await sellLicense(server, {
      policy: { max_activations: 2 },
    });
    const other = await issue();
    await licet.suspendLicense({ id: other.license.id });
    await licet.createContent({ id: other.license.product_id, path: 'a.txt', file: 'Grüße' });
    const given = {
      licensed: options,
      suspended: { ...options, licenseKey: other.license_key },
      file: await file(),
    };

    const { code } = await bundleForWeb(join(PROJECT_ROOT, 'e2e/fixtures/sdk-scenario.ts'));
    const script = `(() => { ${code}; return bundle.run(${JSON.stringify(JSON.stringify(given))}); })()`;
    expect(JSON.parse(await evaluate(script, page))).toEqual({
      files: {
        passedOn: ['VALID'],
        cutOff: 'FILE_TRUNCATED',
        foreign: 'UNKNOWN_SIGNING_KEY',
        afterTwoRotations: 'VALID',
      },
      client: {
        sources: ['online', 'cache'],
        hasExport: true,
        content: ['Grüße'],
        refused: ['LICENSE_INACTIVE', 'suspended'],
      },
      middleware: {
        open: ['1', '1'],
        calls: 1,
        redirect: 'https://app.example.com/license',
        api: 'LICENSE_INACTIVE',
        config: { region: 'eu' },
      },
    });
    expect((await licet.getLicense({ id })).active_device_count).toBe(2);
  });
}
