import { keyDigest } from '../keys';
import { ForgivingStore } from '../store/forgiving-store';
import type { Settings } from './options';
import { readProof, type CheckResult } from './check-result';

/** Visitors wait for the store, so it gets less time than a client's. */
const STORE_TIMEOUT_MS = 1000;

const warn = (error: unknown): void => console.warn('The license store failed.', error);

/** The server's last result in the app's `store`, if it has one. */
export class StoredResult {
  readonly #store?: ForgivingStore;

  constructor(private readonly settings: Settings) {
    const { store, baseUrl } = settings;
    if (store && baseUrl) this.#store = new ForgivingStore(store, warn, STORE_TIMEOUT_MS);
  }

  async read(): Promise<CheckResult | undefined> {
    return readProof(await this.#store?.get(await this.#slot()), this.settings);
  }

  async write({ kind }: CheckResult, proof: string): Promise<void> {
    if (kind === 'grant') await this.#store?.set(await this.#slot(), proof);
    else await this.#store?.setOrDelete(await this.#slot(), proof);
  }

  async #slot(): Promise<string> {
    const { product, instanceId, licenseKey } = this.settings;
    return `next:${product}:${instanceId}:${await keyDigest(licenseKey)}`;
  }
}
