// The on-site floating server behind `licet-license relay`. Not an entry of the published package.
import { once } from 'node:events';
import { join } from 'node:path';
import { dataFolder } from '../node/folders';
import { LeaseService } from './lease-service';
import { createHandler } from './handler';
import { lockHost } from './host-lock';
import { LeaseFile } from './lease-file';
import { digestOf } from './lease-request';
import { LeaseTable } from './lease-table';
import { listen, type Listener, type ListenOptions } from './listener';
import { RelayLicense, type RelayLicenseOptions } from './relay-license';

export interface RelayOptions extends RelayLicenseOptions, ListenOptions {
  warn?: (problem: unknown) => void;
}

export interface Relay extends Listener {
  seats: number;
}

async function openService(
  license: RelayLicense,
  file: LeaseFile,
  warn: (problem: unknown) => void,
): Promise<LeaseService> {
  const kept = await file.load();
  if (!kept)
    warn(
      `${file.path} is damaged. The relay starts with no leases, and clients must check out again.`,
    );
  const { seats, lease_seconds } = license.claims;
  const now = license.now();
  // A lease that was given under a clock that ran ahead must not hold its seat until then.
  const live = (kept ?? [])
    .filter(({ end }) => end > now)
    .map((lease) => ({ ...lease, end: Math.min(lease.end, now + lease_seconds * 1000) }));
  const service = new LeaseService(license, new LeaseTable(seats, live), file);
  // A folder that cannot be written shows now, and not at the first checkout.
  await service.save();
  return service;
}

export async function startRelay(options: RelayOptions): Promise<Relay> {
  const { dataDir = dataFolder(), warn = console.error } = options;
  const license = await RelayLicense.open(options);
  const name = `licet-relay-${digestOf(license.claims.activation.id).slice(0, 32)}`;
  const lock = await lockHost(name);
  const unlock = (): Promise<unknown> => once(lock.close(), 'close');
  try {
    const service = await openService(license, new LeaseFile(join(dataDir, `${name}.json`)), warn);
    const { url, close } = await listen(createHandler(service, warn), options);
    return {
      url,
      seats: license.claims.seats,
      async close() {
        await close();
        await service.save().catch(warn);
        await unlock();
      },
    };
  } catch (error) {
    await unlock();
    throw error;
  }
}
