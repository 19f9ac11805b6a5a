import { join } from 'node:path';
import { PROJECT_ROOT } from '@/server/project-root';
import { NEXT, nextAddress } from './server';
import { freePort, launch } from './program';

export const EXAMPLE_APP = 'examples/next-app';
export const PROXY_APP = 'e2e/fixtures/proxy-app';

interface License {
  baseUrl: string;
  licenseKey: string;
  publicKey: string;
  product: string;
}

/** Starts a built, guarded Next app, which asks the server again every second. */
export async function startNextApp(folder: string, license: License) {
  const env = {
    PORT: `${await freePort()}`,
    LICENSE_SERVER: license.baseUrl,
    LICENSE_KEY: license.licenseKey,
    LICENSE_PUBLIC_KEY: license.publicKey,
    LICENSE_PRODUCT: license.product,
    LICENSE_INTERVAL: '1',
  };
  const program = launch([...NEXT, 'start', '-H', '127.0.0.1'], {
    cwd: join(PROJECT_ROOT, folder),
    env,
  });
  return { ...program, url: await nextAddress(program) };
}
