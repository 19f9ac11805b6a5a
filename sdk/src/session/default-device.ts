// The device of a client that was given neither `fingerprint` nor `instanceId`.
import { randomId, sha256Hex } from '../keys';
import { inBrowser } from '../platform/in-browser';
import type { LicenseStore } from '../store';
import { storeOf } from '../store/default-store';
import type { ForgivingStore } from '../store/forgiving-store';
import { slotsOf } from './answer-cache';
import { DEFAULT_INSTANCE_ID, guardedProducts, namedDevice } from './device';
import type { Device, DeviceOptions } from './device';

const ID_ENTRY = 'device-id';
const NOWHERE =
  'Its id cannot be kept in the store, so it would take another seat at every start. Make the store writable, or give a fingerprint.';

// Clients that start together on one empty store must not each make up an id.
const storedIds = new WeakMap<LicenseStore, Promise<string>>();
let processId: string | undefined;

async function loadOrMakeId(store: ForgivingStore): Promise<string> {
  const stored = await store.get(ID_ENTRY);
  if (stored) return stored;
  const id = randomId();
  // A store that could not be read may hold the id that has the seat: leave that in place.
  const isKept = stored !== undefined && (await store.set(ID_ENTRY, id));
  // A visitor whose browser keeps nothing can do nothing about that.
  if (isKept || inBrowser()) return id;
  storedIds.delete(store.inner);
  throw new Error(NOWHERE);
}

function storedId(store: ForgivingStore): Promise<string> {
  const id = storedIds.get(store.inner) ?? loadOrMakeId(store);
  storedIds.set(store.inner, id);
  return id;
}

function passingId(): string {
  if (processId === undefined) {
    console.warn(
      'Licet: with neither `fingerprint` nor `store`, this app takes another seat at every start.',
    );
  }
  return (processId ??= randomId());
}

/** Whether this client runs beside the middleware, and has no seat of its own from an earlier run. */
async function sharesGuardsSeat(
  { product, store: given }: DeviceOptions,
  store: ForgivingStore,
  licenseKey: string,
): Promise<boolean> {
  if (inBrowser()) return false;
  const isGuarded = guardedProducts().has(product);
  // Edge middleware has globals of its own, but Next tells all its code where it runs.
  if (!given) return isGuarded || (typeof process === 'object' && !!process.env.NEXT_RUNTIME);
  if ((await store.get(ID_ENTRY)) !== null) return false;
  const { answer } = await slotsOf({ product, licenseKey, fingerprint: DEFAULT_INSTANCE_ID });
  return isGuarded || Boolean(await store.get(answer));
}

/** Whether the device will be the same one at the next start. */
export function hasLastingDevice({ fingerprint, instanceId, store }: DeviceOptions): boolean {
  return fingerprint !== undefined || Boolean(instanceId || store) || inBrowser();
}

export async function resolveDevice(
  options: DeviceOptions,
  store = storeOf(options),
  licenseKey = '',
): Promise<Device> {
  const named = await namedDevice(options);
  if (named) return named;
  if (await sharesGuardsSeat(options, store, licenseKey)) {
    return { fingerprint: DEFAULT_INSTANCE_ID };
  }
  const id = hasLastingDevice(options) ? await storedId(store) : passingId();
  return { fingerprint: await sha256Hex(`${options.product}:${id}`) };
}
