import type { LicenseStore } from '../store';
import { fileStore } from './file-store';
import { cacheFolder, dataFolder } from './folders';
import { systemProbe } from './machine/probe';
import { osMachineId, type MachineOptions } from './machine/secret';
import { sealedStore } from './sealed-store';

export interface AnchorOptions extends MachineOptions {
  /** The folders that each hold a copy. By default `dataDir` and the user's cache folder. */
  anchorDirs?: readonly string[];
}

let machineId: Promise<string> | undefined;

function placeIn(dir: string): LicenseStore {
  return sealedStore(
    fileStore('anchors', { dir }),
    'anchors',
    () => (machineId ??= osMachineId(systemProbe)),
  );
}

/**
 * What this machine must not forget, kept in several places under AES-GCM. A copy that was edited
 * reads as absent. The key does not use the stored install id, or deleting that would void them all.
 */
export class Copies {
  /** Found at each use, since even looking for a home folder can fail. */
  readonly #folders: (() => string)[];

  constructor({ dataDir, anchorDirs }: AnchorOptions) {
    this.#folders = anchorDirs?.map((dir) => () => dir) ?? [
      () => dataDir ?? dataFolder(),
      cacheFolder,
    ];
  }

  /** One entry for each place. */
  async read(key: string): Promise<(string | undefined)[]> {
    const copies = await this.#everywhere((place) => place.get(key));
    return copies.map((copy) => (copy.status === 'fulfilled' && copy.value) || undefined);
  }

  /** Returns whether any place took it. */
  async write(key: string, value: string): Promise<boolean> {
    const writes = await this.#everywhere((place) => place.set(key, value));
    return writes.some(({ status }) => status === 'fulfilled');
  }

  #everywhere<Result>(
    use: (place: LicenseStore) => Result,
  ): Promise<PromiseSettledResult<Awaited<Result>>[]> {
    return Promise.allSettled(this.#folders.map(async (folder) => use(placeIn(folder()))));
  }
}
