import { createHmac } from 'node:crypto';
import { hostname } from 'node:os';
import type { Device } from '../../session/device';
import { hardwareParts } from '../../core/hardware';
import { fileStore } from '../file-store';
import { dataFolder } from '../folders';
import { sealedStore } from '../sealed-store';
import { inContainer } from './container';
import type { Hardware } from './hardware';
import { systemProbe, type Probe } from './probe';
import { readerFor } from './readers';
import { machineSecret, osMachineId, type MachineOptions } from './secret';

/** One part alone may be the CPU id, which all machines of a model share. */
const PARTS_NEEDED = 2;

const salted = (product: string, value: string): string =>
  createHmac('sha256', `licet fingerprint v1:${product}`).update(value).digest('hex');

function hardwareFingerprint(product: string, hardware: Hardware): string | undefined {
  // A virtual machine's CPU is that of a whole fleet, and changes when the machine is moved.
  const parts = [hardware.mac, hardware.isVm ? '' : hardware.cpu, hardware.disk, hardware.board];
  if (parts.filter(Boolean).length < PARTS_NEEDED) return undefined;
  return parts.map((part) => (part ? salted(product, part) : '')).join('|');
}

/**
 * Without a disk serial, all that an ordinary user can read of a virtual machine is its network card.
 * The machine id makes a second part that all its users share. Clones share that id too, so the
 * card's address goes into it.
 */
async function guestFingerprint(
  product: string,
  hardware: Hardware,
  probe: Probe,
): Promise<string | undefined> {
  const machineId = hardware.isVm && hardware.mac && !hardware.disk && (await osMachineId(probe));
  if (!machineId) return undefined;
  return hardwareFingerprint(product, { ...hardware, disk: `${machineId}:${hardware.mac}` });
}

/**
 * A machine that changed between the two kinds of fingerprint would need a second seat. So a reading
 * that fails today gives way to the last one, and a machine first known by its id stays so.
 */
async function steadyFingerprint(
  product: string,
  { measured, asGuest }: { measured?: string; asGuest?: string },
  secret: string,
  dataDir = dataFolder(),
): Promise<string> {
  const memory = sealedStore(fileStore('machine', { dir: dataDir }), 'machine', async () => secret);
  const byId = salted(product, secret);
  try {
    const last = await memory.get(product);
    if (last && (last === byId || last === measured || !measured)) return last;
    const fingerprint = asGuest ?? measured ?? byId;
    if (fingerprint !== last) await memory.set(product, fingerprint);
    return fingerprint;
  } catch {
    // With no memory there is no telling whether it has a seat under these, so they never change.
    return measured ?? byId;
  }
}

export async function identify(
  probe: Probe,
  product: string,
  options: MachineOptions,
): Promise<Device> {
  const place = { hostname: hostname(), os: probe.platform };
  if (await inContainer(probe)) {
    // The hardware in view is the host's, and is shared with every other container.
    const fingerprint = salted(product, await machineSecret(probe, options));
    return { ...place, fingerprint, isContainer: true, containerId: fingerprint };
  }

  const hardware = await readerFor(probe).hardware(probe);
  const measured = hardwareFingerprint(product, hardware);
  const asGuest = await guestFingerprint(product, hardware, probe);
  const fingerprint = await machineSecret(probe, options).then(
    (secret) => steadyFingerprint(product, { measured, asGuest }, secret, options.dataDir),
    (error: unknown) => measured ?? Promise.reject(error),
  );
  return { ...place, fingerprint, components: hardwareParts(fingerprint), isVm: hardware.isVm };
}

/**
 * Identifies this machine to one product. Two products see unrelated fingerprints, and neither sees
 * a serial number.
 *
 * @example
 * new LicenseClient({ ...options, fingerprint: machineFingerprint });
 * const { fingerprint } = await machineFingerprint('acme-editor');
 */
export function machineFingerprint(product: string, options: MachineOptions = {}): Promise<Device> {
  return identify(systemProbe, product, options);
}
