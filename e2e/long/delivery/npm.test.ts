import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { LAPSED, openShop, publishingToken } from '@/e2e/support/releases';
import { workspace } from '@/e2e/support/tools';
import { PROJECT_ROOT } from '@/server/project-root';

const { server, api } = await startApi();
afterAll(() => server.stop());
const shop = await openShop(api);
const token = await publishingToken(api);
const registry = `${server.url}/registry/${shop.product.id}/npm/`;

const packaged = (path: string) => [process.execPath, join(PROJECT_ROOT, 'node_modules', path)];

function project(key: string, manifest: object) {
  const place = workspace({
    'package.json': manifest,
    '.npmrc': `registry=${registry}\n@acme:registry=${registry}\n${registry.slice(5)}:_authToken=${key}\nupdate-notifier=false\naudit=false\n`,
    '.yarnrc': `registry "${registry}"\ndisable-self-update-check true\ncache-folder ./.cache\n`,
    '.yarnrc.yml': {
      npmRegistryServer: registry,
      npmAuthToken: key,
      unsafeHttpWhitelist: ['127.0.0.1'],
      nodeLinker: 'node-modules',
      enableTelemetry: false,
      npmMinimalAgeGate: 0,
    },
  });
  const installed = () =>
    JSON.parse(readFileSync(join(place.folder, 'node_modules/@acme/pro/package.json'), 'utf8'))
      .version;
  return { ...place, installed };
}

const library = (key: string, version: string) => project(key, { name: '@acme/pro', version });
const app = (key: string, range: string) =>
  project(key, { name: 'app', private: true, dependencies: { '@acme/pro': range } });

test('npm publishes with an API token, and never with a license key', async () => {
  await library(token, '1.0.0').run('npm', 'publish');
  await library(token, '2.0.0').run('npm', 'publish');
  await shop.backdate('1.0.0');
  expect((await library(shop.current.key, '3.0.0').attempt('npm', 'publish')).output).toContain(
    'A license key cannot publish.',
  );
  expect((await shop.versions()).map(({ version, status }) => `${version} ${status}`)).toEqual([
    '2.0.0 published',
    '1.0.0 published',
  ]);
});

test.each([
  ['npm', ['npm']],
  ['pnpm', packaged('pnpm/bin/pnpm.cjs')],
  ['Yarn 1', packaged('yarn/bin/yarn.js')],
  ['Yarn 4', packaged('@yarnpkg/cli-dist/bin/yarn.js')],
])('%s installs the latest that a license covers', async (name, command) => {
  const lapsed = app(shop.lapsed.key, 'latest');
  const output = await lapsed.run(...command, 'install');
  expect(lapsed.installed()).toBe('1.0.0');
  if (name === 'npm') expect(output).toContain(`Version 2.0.0 ${LAPSED}`);
});

test('a lock file outlives a yank, and is no way round the rule', async () => {
  const current = app(shop.current.key, '*');
  await current.run('npm', 'install');
  expect(current.installed()).toBe('2.0.0');
  const lock = readFileSync(join(current.folder, 'package-lock.json'), 'utf8');
  expect(lock).not.toContain(shop.current.key);

  await shop.yank('2.0.0');
  const [pinned, lapsed, fresh] = [
    app(shop.current.key, '*'),
    app(shop.lapsed.key, '*'),
    app(shop.current.key, '*'),
  ];
  for (const place of [pinned, lapsed]) place.write('package-lock.json', lock);
  await pinned.run('npm', 'ci');
  await fresh.run('npm', 'install');
  expect([pinned.installed(), fresh.installed()]).toEqual(['2.0.0', '1.0.0']);
  expect(await lapsed.attempt('npm', 'ci')).toMatchObject({
    code: 1,
    output: expect.stringContaining(LAPSED),
  });
});

test('dist-tags are set and removed', async () => {
  const vendor = library(token, '1.0.0');
  const tags = async () =>
    (await shop.get('/registry/~/npm/-/package/@acme%2fpro/dist-tags', shop.lapsed.key)).json();
  await vendor.run('npm', 'dist-tag', 'add', '@acme/pro@1.0.0', 'lts');
  expect(await tags()).toEqual({ latest: '1.0.0', lts: '1.0.0' });
  await vendor.run('npm', 'dist-tag', 'rm', '@acme/pro', 'lts');
  expect(await tags()).toEqual({ latest: '1.0.0' });
});
