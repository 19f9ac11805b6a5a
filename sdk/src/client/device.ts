import { hardwareParts } from '../core/hardware';
import { randomId, sha256Hex } from '../keys';
import { inBrowser } from '../platform/in-browser';
import type { LicenseStore } from '../store';
import type { ForgivingStore } from '../store/forgiving-store';

/** What the server is told about the device that takes a seat. */
export interface Device {
  fingerprint: string;
  /** Hashed hardware parts, by which a machine is still known after one of them is replaced. */
  components?: string[];
  hostname?: string;
  os?: string;
  isVm?: boolean;
  isContainer?: boolean;
  containerId?: string;
}

export type DeviceInput =
  string | Device | ((product: string) => string | Device | Promise<string | Device>);

const ID_ENTRY = 'device-id';

// Clients that start together on one empty store must not each make up an id.
const storedIds = new WeakMap<LicenseStore, Promise<string>>();
let processId: string | undefined;

async function loadOrMakeId(store: ForgivingStore): Promise<string> {
  const stored = await store.get(ID_ENTRY);
  if (stored) return stored;
  const id = randomId();
  // A store that could not be read may hold the id that has the seat: leave that in place.
  if (stored !== undefined) await store.set(ID_ENTRY, id);
  return id;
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

interface DeviceOptions {
  fingerprint?: DeviceInput;
  store?: LicenseStore;
  product: string;
}

/** Whether the device will be the same one at the next start. */
export function hasLastingDevice({ fingerprint, store }: DeviceOptions): boolean {
  return fingerprint !== undefined || Boolean(store) || inBrowser();
}

export function domainOf({ domain }: { domain?: string }): string | undefined {
  return domain ?? ((inBrowser() && location.hostname) || undefined);
}

export async function resolveDevice(
  options: DeviceOptions,
  store: ForgivingStore,
): Promise<Device> {
  const { fingerprint: input, product } = options;
  if (input === undefined) {
    const id = hasLastingDevice(options) ? await storedId(store) : passingId();
    return { fingerprint: await sha256Hex(`${product}:${id}`) };
  }
  const given = typeof input === 'function' ? await input(product) : input;
  const device = typeof given === 'string' ? { fingerprint: given } : given;
  if (!device.fingerprint) throw new TypeError('The fingerprint is empty.');
  return device;
}

export function deviceFields(device: Device): { fingerprint: string; [field: string]: unknown } {
  return {
    fingerprint: device.fingerprint,
    components: device.components ?? hardwareParts(device.fingerprint),
    hostname: device.hostname,
    os: device.os,
    is_vm: device.isVm,
    is_container: device.isContainer,
    container_id: device.containerId,
  };
}
