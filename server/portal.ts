import { createSetupLink } from '@/lib/accounts/setup-link';
import { JOBS } from '@/lib/jobs';
import { stampPeerAddresses } from '@/lib/platform/address';
import { flushBackgroundWork } from '@/lib/platform/background';
import { closeDatabase } from '@/lib/platform/database';
import { readSettings } from '@/lib/platform/settings';
import { vault } from '@/lib/platform/vault';
import { startWorker, stopWorker } from '@/lib/platform/worker';
import { applyAdminToken } from '@/lib/vendors/admin-token';
import { handleApiRequest } from './api-door';
import { Listener } from './http/listener';
import { createPages } from './http/pages';
import { openStorage } from './storage';
import type { Teardown } from './teardown';

const EVERY_ADDRESS = new Set(['0.0.0.0', '::']);

export interface PortalOptions {
  dev?: boolean;
  /** Where the data goes if LICET_DATA_DIR is not set. */
  defaultDirectory?: string;
}

export interface Portal {
  /** Where this process answers. */
  address: string;
  /** Present while there is no owner. */
  setupLink: string | undefined;
}

/** Starts everything. The teardown stops it again, and begins by finishing the open requests. */
export async function startPortal(
  teardown: Teardown,
  { dev = false, defaultDirectory }: PortalOptions,
): Promise<Portal> {
  const given = readSettings(process.env);
  stampPeerAddresses();
  const listener = await Listener.open(given.HOST, given.PORT);
  try {
    const { port } = listener;
    const hostname = EVERY_ADDRESS.has(given.HOST) ? 'localhost' : given.HOST;
    const address = readSettings({ HOST: hostname, PORT: `${port}` }).LICET_URL;

    // The rest of Licet, and Next's own copy of it, reads the settings from here on.
    Object.assign(process.env, await openStorage(given, teardown, defaultDirectory), {
      NODE_ENV: dev ? 'development' : 'production',
      NEXT_TELEMETRY_DISABLED: '1',
      PORT: `${port}`,
      LICET_URL: process.env.LICET_URL?.trim() ? given.LICET_URL : address,
    });
    teardown.add(closeDatabase);
    teardown.add(flushBackgroundWork);
    await vault();
    await applyAdminToken();
    const setupLink = await createSetupLink();
    startWorker(JOBS);
    teardown.add(stopWorker);

    const pages = createPages({ dev, hostname, port });
    teardown.add(pages.close);
    listener.serve((request, response) => {
      // In development Next serves the API too, since only Next reloads what is edited.
      if (dev || !handleApiRequest(request, response)) pages.handle(request, response);
    });
    return { address, setupLink };
  } finally {
    teardown.add(() => listener.close());
  }
}
