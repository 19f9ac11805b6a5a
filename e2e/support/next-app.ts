import { join, resolve } from 'node:path';
import { PROJECT_ROOT } from '@/server/project-root';
import { NEXT, nextAddress } from './server';
import { type Environment, freePort, launch } from './program';

export const EXAMPLE_APP = 'examples/next-app';
export const PROXY_APP = 'e2e/fixtures/proxy-app';

export const ADMIN_PASSWORD = 'only for the tests';
export const INTERNAL_SECRET = 'only-for-the-tests';

interface License {
  baseUrl: string;
  licenseKey: string;
  publicKey: string;
  product: string;
}

/** Starts a built, guarded Next app, which asks the server again every second. */
export async function startNextApp(
  folder: string,
  license: License,
  more: Environment = {},
  next: string[] = NEXT,
) {
  const env = {
    PORT: `${await freePort()}`,
    LICENSE_SERVER: license.baseUrl,
    LICENSE_KEY: license.licenseKey,
    LICENSE_PUBLIC_KEY: license.publicKey,
    LICENSE_PRODUCT: license.product,
    LICENSE_INTERVAL: '1',
    // One installation for each server and product, so that a second start is a restart.
    DATA_DIR: join(
      process.env.TEST_FILES ?? folder,
      `${new URL(license.baseUrl).port}-${license.product}`,
    ),
    ADMIN_PASSWORD,
    AUTH_SECRET: INTERNAL_SECRET,
    INTERNAL_SECRET,
    ...more,
  };
  const program = launch([...next, 'start', '-H', '127.0.0.1'], {
    cwd: resolve(PROJECT_ROOT, folder),
    env,
  });
  return { ...program, url: await nextAddress(program) };
}
