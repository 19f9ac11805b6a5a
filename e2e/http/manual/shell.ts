import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Api } from '@/e2e/support/api';
import type { RunningServer } from '@/e2e/support/server';
import { launch } from '@/e2e/support/program';
import { publicKeyOf } from '@/e2e/support/sdk-vendor';
import { scratchFolder } from '@/sdk/test/scratch-folder';
import { PROJECT_ROOT } from '@/server/project-root';
import type { Sample } from './pages';

/** Any failure ends a sample, curl reaches nothing but the server, and nothing is installed. */
const PRELUDE = `set -euo pipefail
curl() { command curl -q -sS --fail-with-body --connect-to "::127.0.0.1:$PORT" "$@"; }
licet() { node "$CHECKOUT/dist/licet.js" "$@"; }
licet-license() { node "$CHECKOUT/sdk/bin/licet-license.js" "$@"; }
npx() { "$@"; }
npm() { echo 'A sample may not call npm.'; return 1; }
`;

const ONE_PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';

/** Gives the server what docs/getting-started.md says that a reader has, and names it as samples do. */
export async function prepareReader(server: RunningServer, api: Api) {
  const { product, policy, license, key } = await api.issue({ policy: { max_activations: 10 } });
  const dialects = ['licentric', 'tablepro'];
  await api.data(`PATCH /products/${product.id}`, { code: 'atlas', dialects });
  await server.sql(`INSERT INTO users (id, name, email, updated_at)
                    VALUES ('usr_1', 'Owner', 'owner@example.com', now())`);
  const [{ slug }] = await server.sql('SELECT slug FROM vendors');
  return {
    CHECKOUT: PROJECT_ROOT,
    HOST: '127.0.0.1',
    PORT: `${server.port}`,
    no_proxy: '*',
    DATABASE_URL: server.databaseUrl,
    LICET_SECRET: server.secret,
    LICET_URL: server.url,
    LICET_TOKEN: server.adminToken,
    PUBLIC_KEY: await publicKeyOf(server),
    VENDOR: slug,
    PRODUCT_ID: product.id,
    POLICY_ID: policy.id,
    LICENSE_ID: license.id,
    LICENSE_KEY: key,
    CONTRACT: `0x${'1'.repeat(40)}`,
    // A grant is saved also while its node makes no sense.
    RPC_URL: server.url,
  };
}

/** A folder with the files that the manual shows, and those that it takes a reader to have. */
export function readersFolder(samples: Sample[]) {
  const folder = scratchFolder();
  for (const { file, code } of samples) if (file) writeFileSync(join(folder, file), code);
  mkdirSync(join(folder, 'dist'));
  for (const file of ['dist/app.js', 'pro.json']) writeFileSync(join(folder, file), '{}');
  writeFileSync(join(folder, 'logo.png'), ONE_PIXEL, 'base64');
  symlinkSync(join(PROJECT_ROOT, 'examples'), join(folder, 'examples'));
  return folder;
}

export async function runShell(code: string, cwd: string, variables: Record<string, string>) {
  if (code.includes('://')) throw new Error('A sample that is run may name no address of its own.');
  const env = { ...variables, HOME: cwd, XDG_DATA_HOME: '', XDG_CACHE_HOME: '' };
  const shell = launch(['bash', '-c', PRELUDE + code], { cwd, env });
  if ((await shell.exited) !== 0) throw new Error(`${code}\nfailed with:\n${shell.output()}`);
}
