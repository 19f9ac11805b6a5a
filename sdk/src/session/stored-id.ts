import { randomId } from '../keys';
import { sleep } from '../platform/timers';
import type { LicenseStore } from '../store';

/** Time for the write of a replica that found the store empty at the same moment. */
const SETTLE_MS = 250;

/** The entry of this name, which is made if there is none. Rejects if the store does not keep it. */
export async function keepOnce(
  store: Pick<LicenseStore, 'get' | 'set'>,
  name: string,
  make: () => string | Promise<string>,
): Promise<string> {
  const stored = await store.get(name);
  if (stored) return stored;
  await store.set(name, await make());
  await sleep(SETTLE_MS);
  const kept = await store.get(name);
  if (kept) return kept;
  throw new Error(`the store did not keep "${name}"`);
}

/**
 * An `instanceId` that is made at random, once, and kept in the app's own store. Replicas that share
 * the store are one seat, and two installations are two.
 *
 * @example
 * const license = { ...options, store, instanceId: storedInstanceId(store) };
 */
export function storedInstanceId(store: Pick<LicenseStore, 'get' | 'set'>): () => Promise<string> {
  return () => keepOnce(store, 'instance-id', randomId);
}
