import { setFlagsFromString } from 'node:v8';
import { createSetupLink } from '@/lib/vendor/accounts/setup-link';
import { JOBS } from '@/lib/app/jobs';
import { checkLocalFiles } from '@/lib/delivery/storage/check-local-files';
import { stampPeerAddresses } from '@/lib/platform/address';
import { flushBackgroundWork } from '@/lib/platform/background';
import { closeDatabase } from '@/lib/platform/database';
import { readSettings, settings } from '@/lib/platform/settings';
import { sharedCounts } from '@/lib/platform/shared-counts';
import { keepVaultOpen, vault } from '@/lib/platform/vault';
import { startWorker, stopWorker } from '@/lib/platform/worker';
import { logExposedKeys } from '@/lib/vendor/signing/exposed-keys';
import { applyAdminToken } from '@/lib/vendor/vendors/admin-token';
import { handleApiRequest } from './http/api-adapter';
import { Listener } from './http/listener';
import { createPages } from './http/pages';
import { openStorage, type StorageOptions } from './storage';
import type { Teardown } from './teardown';

const EVERY_ADDRESS = new Set(['0.0.0.0', '::']);

export interface ServerOptions extends StorageOptions {
  dev?: boolean;
}

export interface RunningServer {
  /** Where this process answers. */
  address: string;
  /** Present while there is no owner. */
  setupLink: string | undefined;
}

const hostnameOf = (host: string): string => (EVERY_ADDRESS.has(host) ? 'localhost' : host);

/** What is done once for a start, however many processes then serve. */
export async function prepareServer(
  teardown: Teardown,
  port: number,
  { dev, ...options }: ServerOptions,
): Promise<RunningServer> {
  const given = readSettings(process.env);
  const address = readSettings({ HOST: hostnameOf(given.HOST), PORT: `${port}` }).LICET_URL;

  // The rest of Licet, Next's own copy of it and any workers read the settings from here on.
  Object.assign(process.env, await openStorage(given, teardown, options), {
    NODE_ENV: dev ? 'development' : 'production',
    NEXT_TELEMETRY_DISABLED: '1',
    PORT: `${port}`,
    LICET_URL: process.env.LICET_URL?.trim() ? given.LICET_URL : address,
  });
  teardown.add(closeDatabase);
  teardown.add(flushBackgroundWork);
  await vault();
  await applyAdminToken();
  await logExposedKeys();
  await checkLocalFiles();
  return { address, setupLink: await createSetupLink() };
}

/** Answers the listener's requests, and runs jobs. */
export async function serve(teardown: Teardown, listener: Listener, dev = false): Promise<void> {
  // On a large machine V8 lets the heap grow to four times what is alive before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  await Promise.all([vault(), sharedCounts()?.settled()]);
  teardown.add(keepVaultOpen());
  startWorker(JOBS);
  teardown.add(stopWorker);

  const pages = createPages({ dev, hostname: hostnameOf(settings().HOST), port: listener.port });
  teardown.add(pages.close);
  listener.serve((request, response) => {
    // In development Next serves the API too, since only Next reloads what is edited.
    if (dev || !handleApiRequest(request, response)) pages.handle(request, response);
  });
}

/** Takes the port for `start`. The teardown then begins by finishing the open requests. */
export async function withListener<T>(
  teardown: Teardown,
  start: (listener: Listener) => Promise<T>,
): Promise<T> {
  const { HOST, PORT } = readSettings(process.env);
  stampPeerAddresses();
  const listener = await Listener.open(HOST, PORT);
  return start(listener).finally(() => teardown.add(() => listener.close()));
}

/** Starts everything in this process. The teardown stops it again. */
export function startServer(teardown: Teardown, options: ServerOptions): Promise<RunningServer> {
  return withListener(teardown, async (listener) => {
    const server = await prepareServer(teardown, listener.port, options);
    await serve(teardown, listener, options.dev);
    return server;
  });
}
