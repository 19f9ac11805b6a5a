import { LicenseClient, type LicenseClientOptions } from '@licet/sdk';
import { afterAll } from 'vitest';
import { withoutDeadlines } from '@/sdk/test/test-timers';
import { type FaultProxy, startFaultProxy } from './fault-proxy';
import { startServer } from './server';
import { type Offer, sellLicense } from './sdk-vendor';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const fromNow = (ms: number) => new Date(Date.now() + ms).toISOString();

/** Starts a server for one test file. Returns the function that sets up each test. */
export async function startRigs() {
  const server = await startServer();
  withoutDeadlines();
  const proxies: FaultProxy[] = [];
  afterAll(async () => {
    await Promise.all(proxies.map((proxy) => proxy.close()));
    await server.stop();
  });

  /** A fresh license, and a device that reaches the server through a proxy of its own. */
  return async function rig(offer?: Offer) {
    const sale = await sellLicense(server, offer);
    const proxy = await startFaultProxy(server.url);
    proxies.push(proxy);
    const store = new Map<string, string>();
    const clock = { ahead: 0 };
    const options: LicenseClientOptions = {
      ...sale.options,
      baseUrl: proxy.url,
      fingerprint: 'desk-1',
      store,
      retryDelayMs: 1,
      now: () => new Date(Date.now() + clock.ahead),
    };
    /** Each call is another start of the app, on the same store. */
    const app = (changes?: Partial<LicenseClientOptions>) =>
      new LicenseClient({ ...options, ...changes });

    async function limitExports(max_consumptions: number) {
      const { items } = await sale.licet.listFeaturesByProduct({ id: sale.product.id });
      const feature_id = items.find(({ code }) => code === 'export')!.id;
      await sale.licet.assignLicenseFeature({ id: sale.id, feature_id, max_consumptions });
    }

    return { server, sale, proxy, store, clock, options, app, limitExports };
  };
}
