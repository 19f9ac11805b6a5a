import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fingerprint } from './fingerprint.mjs';
import { publishManual } from './manual.mjs';
import { readJson, ROOT, runNpm, runTool, step } from './run.mjs';
import { doOnce } from './mutex.mjs';

/**
 * @typedef {object} Target
 * @property {string} title
 * @property {string[]} sources
 * @property {string} output The folder it fills, which also keeps the fingerprint of its sources.
 * @property {() => Promise<void>} build
 */

const PRODUCTION = { NODE_ENV: 'production' };
const SHARED_SOURCES = ['lib', 'sdk/src', 'package-lock.json', 'tsconfig.json'];

/** @type {Target} */
const DATABASE_CLIENT = {
  title: 'Generating the database client',
  sources: ['prisma/schema.prisma', 'package-lock.json'],
  output: 'lib/platform/generated',
  build: () => runTool('prisma', ['generate'], { quiet: true }),
};

/** @type {Target} */
const SERVER = {
  title: 'Building the server',
  sources: [...SHARED_SOURCES, 'server', 'scripts', 'bench', 'tsdown.config.ts'],
  output: 'dist',
  build: () => runTool('tsdown', [], { quiet: true }),
};

/** @type {Target} */
const PAGES = {
  title: 'Building the pages, which takes a minute or two',
  sources: [
    ...SHARED_SOURCES,
    ...['app', 'components', 'middleware.ts', 'instrumentation.ts'],
    ...['next.config.mjs', 'postcss.config.mjs'],
  ],
  output: '.next',
  // Turbopack's output holds symbolic links, which an npm package cannot.
  build: () => runTool('next', ['build', '--webpack'], { env: PRODUCTION, quiet: true }),
};

/** @type {Target} */
const SDK = {
  title: 'Building the SDK',
  sources: ['sdk/src', 'sdk/package.json', 'sdk/tsdown.config.ts', 'package-lock.json'],
  output: 'sdk/dist',
  build: () => runTool('tsdown', [], { cwd: join(ROOT, 'sdk'), quiet: true }),
};

/** @type {Target} */
const SDK_TARBALL = {
  title: 'Packing the SDK for the server to serve',
  sources: [...SDK.sources, 'sdk/bin', 'sdk/README.md', 'sdk/LICENSE'],
  output: 'public/sdk',
  async build() {
    const folder = join(ROOT, 'public/sdk');
    mkdirSync(folder, { recursive: true });
    const options = ['--workspace=sdk', '--ignore-scripts', `--pack-destination=${folder}`];
    await runNpm(['pack', ...options], { quiet: true });
    // Without the version, so that the README's command holds for every release.
    const { version } = readJson('sdk/package.json');
    renameSync(join(folder, `licet-sdk-${version}.tgz`), join(folder, 'licet-sdk.tgz'));
  },
};

/** @type {Target} */
const MANUAL = {
  title: 'Copying the manual for the server to serve',
  sources: ['README.md', 'docs', 'scripts/launcher/manual.mjs'],
  output: 'public/docs',
  build: publishManual,
};

/**
 * Builds a target, unless its output was made from exactly these sources.
 * @param {Target} target
 * @returns {Promise<void>}
 */
async function buildIfChanged({ title, sources, output, build }) {
  const stamp = join(ROOT, output, '.built-from');
  const current = fingerprint(ROOT, sources);
  const isFresh = () => existsSync(stamp) && readFileSync(stamp, 'utf8') === current;
  await doOnce(isFresh, async () => {
    rmSync(stamp, { force: true });
    await step(title, build);
    writeFileSync(stamp, current);
  });
}

/** @returns {Promise<void>} */
export async function buildServer() {
  await buildIfChanged(DATABASE_CLIENT);
  await buildIfChanged(SERVER);
}

/** @returns {Promise<void>} */
export async function buildAll() {
  await buildServer();
  await packSdk();
  await buildIfChanged(MANUAL);
  await buildIfChanged(PAGES);
}

/** @returns {Promise<void>} */
export function buildSdk() {
  return buildIfChanged(SDK);
}

/** @returns {Promise<void>} */
export async function packSdk() {
  await buildSdk();
  await buildIfChanged(SDK_TARBALL);
}

/**
 * Builds a Next app that uses the SDK as a vendor's app would: from its package.
 * @param {string} folder
 * @returns {Promise<void>}
 */
export async function buildGuardedApp(folder) {
  await buildSdk();
  await buildIfChanged({
    title: `Building ${folder}`,
    sources: [...SDK.sources, folder],
    output: `${folder}/.next`,
    build: () => runTool('next', ['build', folder], { env: PRODUCTION, quiet: true }),
  });
}
