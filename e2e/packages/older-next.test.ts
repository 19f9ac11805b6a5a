// The packed SDK on the versions of Next before the one that packages.test.ts builds.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startLicet, temporaryFolder } from '@/e2e/support/embedded';
import { startNextApp } from '@/e2e/support/next-app';
import { runToEnd } from '@/e2e/support/program';
import { sellLicense } from '@/e2e/support/sdk-vendor';
import { ADMIN_TOKEN } from '@/e2e/support/server';
import { dependencies } from '@/package.json';
import { buildServer, packSdk } from '@/scripts/launcher/build.mjs';
import { PROJECT_ROOT } from '@/server/project-root';

const VERSIONS = [
  { next: '14.2.35', react: '18.3.1' },
  { next: '15.5.31', react: dependencies.react },
];

async function install({ next, react }: (typeof VERSIONS)[number]) {
  const app = temporaryFolder();
  cpSync(join(PROJECT_ROOT, 'e2e/fixtures/older-next'), app, { recursive: true });
  writeFileSync(join(app, 'package.json'), '{}');
  const sdk = join(PROJECT_ROOT, 'public/sdk/licet-sdk.tgz');
  const packages = [sdk, `next@${next}`, `react@${react}`, `react-dom@${react}`];
  await runToEnd(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return app;
}

test('the SDK guards an app on Next 14 with React 18, and on Next 15', async () => {
  await buildServer();
  await packSdk();
  const [licet, ...apps] = await Promise.all([
    startLicet({ LICET_DATA_DIR: temporaryFolder() }),
    ...VERSIONS.map(install),
  ]);

  for (const [index, app] of apps.entries()) {
    const { next } = VERSIONS[index]!;
    const command = [join(app, 'node_modules/.bin/next')];
    expect(await runToEnd(app, ...command, 'build'), next).not.toMatch(/Edge Runtime|warnings/);

    const sale = await sellLicense({ url: licet.url, adminToken: ADMIN_TOKEN } as any);
    const running = await startNextApp(app, sale.options, {}, command);
    onTestFinished(async () => void (await running.stop()));
    const read = async (path: string) =>
      (await fetch(running.url + path, { headers: { 'x-admin': 'yes' } })).text();

    expect(await read('/'), next).toContain('Paid for by Example Works');
    expect(await read('/api/report'), next).toBe('VALID');
    await sale.suspend();
    await expect.poll(() => read('/')).toContain('<h1>License</h1>');
    await expect.poll(() => read('/api/report')).toBe('LICENSE_INACTIVE');
    expect(JSON.parse(await read('/api/license')).view.verdict.reason, next).toBe('suspended');
    await running.stop();
  }
});
