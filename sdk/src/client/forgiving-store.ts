import type { LicenseStore } from '../store';
import { within } from './timers';

const STORE_TIMEOUT_MS = 2000;

/** A store that is full, broken or hanging must not cost a customer the license. */
export class ForgivingStore {
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    readonly inner: LicenseStore,
    private readonly report: (error: unknown) => void,
  ) {}

  /** `null` if there is no such entry, and `undefined` if the store could not say. */
  async get(key: string): Promise<string | null | undefined> {
    await this.#lastWrite;
    return this.#attempt(async () => (await this.inner.get(key)) ?? null);
  }

  async keys(): Promise<string[]> {
    return (await this.#attempt(async () => [...(await this.inner.keys())])) ?? [];
  }

  /** Returns whether it was stored. */
  set(key: string, value: string): Promise<boolean> {
    return this.#write(() => this.inner.set(key, value));
  }

  delete(key: string): Promise<boolean> {
    return this.#write(() => this.inner.delete(key));
  }

  /** Writes go one after another, so that a slow old one cannot land on top of a new one. */
  #write(change: () => unknown): Promise<boolean> {
    const previous = this.#lastWrite;
    const written = this.#attempt(async () => {
      await previous;
      await change();
      return true;
    });
    this.#lastWrite = written;
    return written.then(Boolean);
  }

  async #attempt<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await within(STORE_TIMEOUT_MS, work);
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }
}
