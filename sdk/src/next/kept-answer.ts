import { keyDigest } from '../keys';
import type { LicenseStore } from '../store';
import type { Settings } from './options';
import { readProof, type Ruling } from './ruling';
import { within } from './within';

const STORE_TIMEOUT_MS = 1000;

/** The store is a safety net. One that is broken or hangs must not take the app down with it. */
async function withStore<Result>(
  { store, baseUrl, licenseKey, product, instanceId }: Settings,
  work: (store: LicenseStore, key: string) => Result | Promise<Result>,
): Promise<Result | undefined> {
  if (!store || !baseUrl) return undefined;
  const key = `next:${product}:${instanceId}:${await keyDigest(licenseKey)}`;
  try {
    return await within(STORE_TIMEOUT_MS, Promise.resolve(work(store, key)));
  } catch (error) {
    console.warn('The license store failed.', error);
    return undefined;
  }
}

export async function keepAnswer(proof: string, settings: Settings): Promise<void> {
  await withStore(settings, (store, key) => store.set(key, proof));
}

export async function recallAnswer(settings: Settings): Promise<Ruling | undefined> {
  return readProof(await withStore(settings, (store, key) => store.get(key)), settings);
}
