import type { LicenseStore } from '../store';
import { fileStore } from './file-store';
import { cacheFolder, dataFolder } from './folders';
import { systemProbe } from './machine/probe';
import { osMachineId, type MachineOptions } from './machine/secret';
import { sealedStore } from './sealed-store';

export interface MemoryOptions extends MachineOptions {
  /** The folders that each hold a copy. By default `dataDir` and the user's cache folder. */
  dirs?: readonly string[];
}

let machineId: Promise<string> | undefined;

/**
 * What this machine must not forget, kept in several places under AES-GCM. A copy that was edited
 * reads as absent. The key does not use the stored install id, or deleting that would void them all.
 */
export class Copies {
  readonly #places: LicenseStore[];

  constructor({ dataDir = dataFolder(), dirs = [dataDir, cacheFolder()] }: MemoryOptions) {
    const secret = (): Promise<string> => (machineId ??= osMachineId(systemProbe));
    this.#places = dirs.map((dir) => sealedStore(fileStore('anchors', { dir }), 'anchors', secret));
  }

  /** One entry for each place. */
  async read(key: string): Promise<(string | undefined)[]> {
    const copies = await Promise.allSettled(this.#places.map((place) => place.get(key)));
    return copies.map((copy) => (copy.status === 'fulfilled' && copy.value) || undefined);
  }

  /** Returns whether any place took it. */
  async write(key: string, value: string): Promise<boolean> {
    const writes = await Promise.allSettled(this.#places.map((place) => place.set(key, value)));
    return writes.some(({ status }) => status === 'fulfilled');
  }
}
