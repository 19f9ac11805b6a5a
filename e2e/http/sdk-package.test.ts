import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundleForWeb } from '@/e2e/support/sdk-bundle';
import manifest from '@/sdk/package.json';
import { PROJECT_ROOT } from '@/server/project-root';

const SDK = join(PROJECT_ROOT, 'sdk');
const tool = (name) => join(PROJECT_ROOT, 'node_modules/.bin', name);
const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd })).stdout;

/** An app with the packed SDK, and no other package but jose. */
let app: string;
let tarball: string;

beforeAll(async () => {
  app = await mkdtemp(join(tmpdir(), 'licet-sdk-'));
  await run(SDK, 'npm', 'pack', '--ignore-scripts', '--pack-destination', app);
  tarball = join(app, `licet-sdk-${manifest.version}.tgz`);
  const installed = join(app, 'node_modules/@licet/sdk');
  await mkdir(installed, { recursive: true });
  await run(installed, 'tar', '-xzf', tarball, '--strip-components=1');
  await symlink(join(PROJECT_ROOT, 'node_modules/jose'), join(app, 'node_modules/jose'));
});
afterAll(() => rm(app, { recursive: true, force: true }));

test('publint finds no fault', async () => {
  expect(
    await run(SDK, tool('publint'), 'run', tarball, '--strict', '--level', 'warning'),
  ).toContain('All good');
});

test('attw finds types for every entry', async () => {
  const report = await run(SDK, tool('attw'), tarball, '--format', 'ascii');
  for (const entry of Object.keys(manifest.exports))
    expect(report).toContain(`@licet/sdk${entry.slice(1)}`);
});

test.each([
  ['@licet/sdk', 'verifyLicenseFile'],
  ['@licet/sdk/next', 'withLicense'],
  ['@licet/sdk/management', 'createManagementClient'],
  ['@licet/sdk/node', 'fileStore'],
  ['@licet/sdk/formats', 'readLicense'],
  ['@licet/sdk/issuer', 'issueLicense'],
])('%s can be required and imported with only jose installed', async (entry, name) => {
  const script = `const required = require('${entry}').${name};
    import('${entry}').then((imported) => console.log(typeof required, required === imported.${name}))`;
  expect(await run(app, process.execPath, '-e', script)).toBe('function true\n');
  expect(Object.keys(manifest.dependencies)).toEqual(['jose']);
});

test.each(['index', 'next/index', 'management/index', 'formats/index'])(
  '%s imports nothing from Node',
  async (entry) => {
    const { imports, modules } = await bundleForWeb(join(SDK, `dist/${entry}.js`));
    expect(imports).toEqual([]);
    expect(modules.filter((path) => !/sdk\/dist\/|node_modules\/jose\/|^\0/.test(path))).toEqual(
      [],
    );
  },
);

test('licet-license runs from the package', async () => {
  const command = join(app, 'node_modules/@licet/sdk', manifest.bin['licet-license']);
  expect(await run(app, command, 'keygen')).toContain('Wrote private.pem');
});

test('the middleware, with jose, stays under 22 KB gzipped, and carries no license page', async () => {
  const entry = join(app, 'middleware.js');
  await writeFile(entry, "export { withLicense } from '@licet/sdk/next';");
  const { code, modules } = await bundleForWeb(entry);
  expect(modules.join()).toContain('node_modules/jose/');
  expect(code).not.toContain('authorize');
  expect(gzipSync(code).length).toBeLessThan(22_000);
});
