import type { LicenseStore } from '@licet/sdk/next';

async function call(method: string, key: string, body?: string): Promise<string> {
  // Never the address of the request, which a visitor could choose.
  const app = process.env.APP_URL ?? `http://localhost:${process.env.PORT}`;
  const response = await fetch(`${app}/api/store?key=${encodeURIComponent(key)}`, {
    method,
    body,
    headers: { authorization: `Bearer ${process.env.INTERNAL_SECRET}` },
  });
  if (!response.ok) throw new Error(`/api/store answered with HTTP ${response.status}`);
  return response.text();
}

/** Edge middleware cannot reach the database, so it asks a route of the app that can. */
export const remoteStore: LicenseStore = {
  get: (key) => call('GET', key),
  set: (key, value) => call('PUT', key, value),
  delete: (key) => call('DELETE', key),
  keys: () => [],
};
