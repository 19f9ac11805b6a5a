import { hardwareParts } from '../core/hardware';
import { inBrowser } from '../platform/in-browser';
import { processWide } from '../platform/process-wide';
import type { LicenseStore } from '../store';
import { readSource, type Source } from './source';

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

export interface DeviceOptions {
  fingerprint?: DeviceInput;
  instanceId?: Source;
  store?: LicenseStore;
  product: string;
}

export const DEFAULT_INSTANCE_ID = 'next-app';

/** The products that a Next guard in this process checks under the default instance. */
export const guardedProducts = (): Set<string> => processWide('guarded', () => new Set());

export function domainOf({ domain }: { domain?: string }): string | undefined {
  return domain ?? ((inBrowser() && location.hostname) || undefined);
}

/** The device that the options name, if they do. */
export async function namedDevice(options: DeviceOptions): Promise<Device | undefined> {
  const { fingerprint: input, instanceId, product } = options;
  if (input === undefined) {
    const fingerprint = await readSource('instanceId', instanceId);
    if (!fingerprint && typeof instanceId === 'function')
      throw new TypeError('instanceId is empty.');
    return fingerprint ? { fingerprint } : undefined;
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
