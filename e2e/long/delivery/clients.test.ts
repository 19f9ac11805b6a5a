import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { HttpExecutor } from 'builder-util-runtime';
import { AppImageUpdater } from 'electron-updater';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { startApi } from '@/e2e/support/api';
import { digest, LAPSED, openShop, publishingToken, zipOf } from '@/e2e/support/releases';
import { tool, workspace } from '@/e2e/support/tools';
import { PROJECT_ROOT } from '@/server/project-root';

const { server, api } = await startApi();
afterAll(() => server.stop());
const token = await publishingToken(api);
const { host } = new URL(server.url);
const VERSIONS = ['1.0.0', '2.0.0'];

const vendorsCi = (files: Parameters<typeof workspace>[0]) =>
  workspace(files, { LICET_TOKEN: token, LICET_URL: server.url });
const upload = (productId: string) => [
  process.execPath,
  join(PROJECT_ROOT, 'dist/licet.js'),
  'release',
  'upload',
  '--product',
  productId,
];

test('uv publishes wheels, and pip and uv install what a license covers', async () => {
  const shop = await openShop(api);
  const registry = `${host}/registry/${shop.product.id}/pypi`;
  const vendor = workspace();
  for (const version of VERSIONS) {
    const info = `acme_pro-${version}.dist-info`;
    const wheel = await zipOf({
      'acme_pro.py': `VERSION = "${version}"`,
      [`${info}/METADATA`]: `Metadata-Version: 2.1\nName: Acme.Pro\nVersion: ${version}\nRequires-Python: >=3.8\n`,
      [`${info}/WHEEL`]: 'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n',
      [`${info}/RECORD`]: '',
    });
    vendor.write(`dist/acme_pro-${version}-py3-none-any.whl`, wheel);
  }
  const publish = [
    tool('uv'),
    'publish',
    '--trusted-publishing',
    'never',
    '--publish-url',
    `http://${registry}/`,
    '--token',
  ];
  expect((await vendor.attempt(...publish, shop.current.key)).output).toContain('403');
  await vendor.run(...publish, token);
  await shop.backdate('1.0.0');

  async function install(command: string[], key: string, wanted = 'acme-pro') {
    const place = workspace(
      {},
      {
        PIP_CONFIG_FILE: '/dev/null',
        PIP_DISABLE_PIP_VERSION_CHECK: '1',
        UV_PYTHON_DOWNLOADS: 'never',
        UV_NO_CONFIG: '1',
      },
    );
    await place.run(
      ...command,
      '--target',
      'lib',
      '--index-url',
      `http://license:${key}@${registry}/simple/`,
      wanted,
    );
    return readFileSync(join(place.folder, 'lib/acme_pro.py'), 'utf8');
  }
  const [pip, uv] = [
    [tool('pip3'), 'install'],
    [tool('uv'), 'pip', 'install'],
  ];
  expect(await install(pip, shop.lapsed.key)).toContain('1.0.0');
  expect(await install(uv, shop.current.key)).toContain('2.0.0');
  await shop.yank('2.0.0');
  expect(await install(uv, shop.current.key)).toContain('1.0.0');
  expect(await install(pip, shop.current.key, 'acme-pro==2.0.0')).toContain('2.0.0');
});

test('the command uploads Composer packages, and composer installs what a license covers', async () => {
  const shop = await openShop(api);
  for (const version of VERSIONS) {
    const zip = await zipOf({ 'pro/composer.json': '{"name":"acme/pro"}', 'pro/VERSION': version });
    await vendorsCi({ 'pro.zip': zip }).run(
      ...upload(shop.product.id),
      '--composer',
      version,
      'pro.zip',
    );
  }
  await shop.backdate('1.0.0');
  const project = (password: string) =>
    workspace(
      {
        'composer.json': {
          repositories: [
            { type: 'composer', url: `${server.url}/registry/${shop.product.id}/composer` },
            { 'packagist.org': false },
          ],
          require: { 'acme/pro': '*' },
          config: { 'secure-http': false },
        },
        'auth.json': { 'http-basic': { [host]: { username: 'license', password } } },
      },
      { COMPOSER_ALLOW_SUPERUSER: '1', COMPOSER_NO_AUDIT: '1', COMPOSER_NO_INTERACTION: '1' },
    );
  const [current, lapsed, borrower] = [
    project(shop.current.key),
    project(shop.lapsed.key),
    project(shop.lapsed.key),
  ];
  await current.run(tool('composer'), 'install');
  expect(await lapsed.run(tool('composer'), 'install')).toContain(LAPSED);
  expect(
    [lapsed, current].map(({ folder }) =>
      readFileSync(join(folder, 'vendor/acme/pro/VERSION'), 'utf8'),
    ),
  ).toEqual(VERSIONS);
  borrower.write('composer.lock', readFileSync(join(current.folder, 'composer.lock')));
  const refused = await borrower.attempt(tool('composer'), 'install');
  expect([refused.code === 0, refused.output]).toEqual([false, expect.stringContaining(LAPSED)]);
});

async function loggedIn(password: string) {
  const place = workspace();
  await place.run(tool('crane'), 'auth', 'login', host, '-u', 'license', '-p', password);
  return place;
}

test('crane pushes and pulls images, and a digest is no way round the rule', async () => {
  const shop = await openShop(api);
  const [crane, image] = [tool('crane'), `${host}/${shop.product.id}/team/app`];
  const [vendor, current, lapsed] = [
    await loggedIn(token),
    await loggedIn(shop.current.key),
    await loggedIn(shop.lapsed.key),
  ];
  for (const version of VERSIONS) {
    vendor.write('VERSION', version);
    await vendor.run('tar', 'cf', 'layer.tar', 'VERSION');
    await vendor.run(
      crane,
      'append',
      '--oci-empty-base',
      '-f',
      'layer.tar',
      '-t',
      `${image}:build-${version}`,
    );
    await vendor.run(
      crane,
      'index',
      'append',
      '-m',
      `${image}:build-${version}`,
      '-t',
      `${image}:${version}`,
    );
  }
  await vendor.run(crane, 'tag', `${image}:2.0.0`, 'latest');
  await shop.backdate('1.0.0');

  const digestOf = async (tag: string, place = current) =>
    (await place.run(crane, 'digest', `${image}:${tag}`)).trim();
  expect(await digestOf('latest')).toBe(await digestOf('2.0.0'));
  expect(await digestOf('latest', lapsed)).toBe(await digestOf('1.0.0'));
  expect(await lapsed.run(crane, 'ls', image)).toBe('1.0.0\nlatest\n');
  await lapsed.run(crane, 'pull', '--format', 'oci', image, 'pulled');
  expect(readdirSync(join(lapsed.folder, 'pulled/blobs/sha256'))).toHaveLength(4);

  const { layers } = JSON.parse(await vendor.run(crane, 'manifest', `${image}:build-2.0.0`));
  for (const [action, reference] of [
    ['manifest', ':2.0.0'],
    ['manifest', `@${await digestOf('2.0.0')}`],
    ['blob', `@${layers[0].digest}`],
  ])
    expect((await lapsed.attempt(crane, action!, image + reference)).output).toContain(LAPSED);
  expect((await current.attempt(crane, 'tag', `${image}:1.0.0`, '3.0.0')).output).toContain(
    'A license key cannot publish.',
  );
  expect((await vendor.attempt(crane, 'tag', `${image}:1.0.0`, '2.0.0')).output).toContain(
    'never changes',
  );
});

test('helm pushes and pulls charts', async () => {
  const shop = await openShop(api);
  const [helm, repository] = [tool('helm'), `oci://${host}/${shop.product.id}`];
  const [vendor, lapsed] = [workspace(), workspace()];
  const login = [helm, 'registry', 'login', host, '--plain-http', '-u', 'license', '-p'];
  await vendor.run(...login, token);
  await lapsed.run(...login, shop.lapsed.key);
  for (const version of VERSIONS) {
    vendor.write('atlas/Chart.yaml', { apiVersion: 'v2', name: 'atlas', version });
    await vendor.run(helm, 'package', 'atlas');
    await vendor.run(helm, 'push', '--plain-http', `atlas-${version}.tgz`, repository);
  }
  await shop.backdate('1.0.0');
  const pull = [helm, 'pull', '--plain-http', `${repository}/atlas`];
  await lapsed.run(...pull);
  expect(readdirSync(lapsed.folder)).toEqual(['atlas-1.0.0.tgz']);
  expect((await lapsed.attempt(...pull, '--version', '2.0.0')).output).toContain('403');
});

class NodeExecutor extends HttpExecutor<ReturnType<typeof request>> {
  createRequest = (options: any, callback: (response: any) => void) => request(options, callback);
}

test('the command publishes an app, and electron-updater finds what a license covers', async () => {
  const shop = await openShop(api);
  for (const version of VERSIONS) {
    const names = [`Atlas ${version}.AppImage`, `Atlas ${version}-arm64.AppImage`];
    const ci = vendorsCi({
      [names[0]!]: version,
      [names[1]!]: 'arm',
      [`${names[0]}.sig`]: 'signed\n',
      'NOTES.md': 'New.',
    });
    const output = await ci.run(
      ...upload(shop.product.id),
      '--notes',
      'NOTES.md',
      version,
      ...names,
    );
    expect(output).toMatch(/100%.*is published\./s);
  }
  expect((await shop.backdate('1.0.0')).files[0]).toMatchObject({
    platform: 'linux',
    signature: 'signed',
  });

  vi.stubEnv('APPIMAGE', 'Atlas.AppImage').stubEnv('TEST_UPDATER_ARCH', 'x64');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { folder } = workspace();
  const app = {
    version: '0.9.0',
    name: 'Atlas',
    isPackaged: true,
    userDataPath: folder,
    whenReady: async () => {},
  };
  const updater = Object.assign(new AppImageUpdater(null, app as any), {
    httpExecutor: new NodeExecutor(),
    autoDownload: false,
    logger: null,
  });
  updater.setFeedURL({
    provider: 'generic',
    url: `${server.url}/updates/${shop.product.id}/electron`,
  });
  updater.addAuthHeader(`License ${shop.lapsed.key}`);
  const { isUpdateAvailable, updateInfo } = (await updater.checkForUpdates())!;
  expect([isUpdateAvailable, updateInfo.version, updateInfo.releaseNotes]).toEqual([
    true,
    '1.0.0',
    'New.',
  ]);

  const [{ url, info }, ...others] = (updater as any).updateInfoAndProvider.provider.resolveFiles(
    updateInfo,
  );
  const bytes = await (await fetch(url, { headers: updater.requestHeaders as any })).text();
  expect([bytes, info.sha512, others]).toEqual(['1.0.0', digest('1.0.0', 'sha512', 'base64'), []]);
});
