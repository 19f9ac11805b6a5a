import type { LicenseStore } from '../store';
import { within } from './timers';

const STORE_TIMEOUT_MS = 2000;

/** A store that is full, broken or hanging must not cost a customer the license. */
export class ForgivingStore {
  #lastWrite: Promise<unknown> = Promise.resolve();
  readonly #waiting = new Map<string, () => unknown>();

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
    return this.#write(key, () => this.inner.set(key, value));
  }

  delete(key: string): Promise<boolean> {
    return this.#write(key, () => this.inner.delete(key));
  }

  /**
   * Writes go one after another, so that a slow old one cannot land on top of a new one. Of those
   * that wait for one key, only the newest is made.
   */
  #write(key: string, change: () => unknown): Promise<boolean> {
    this.#waiting.set(key, change);
    const previous = this.#lastWrite;
    const written = this.#attempt(async () => {
      await previous;
      const newest = this.#waiting.get(key);
      this.#waiting.delete(key);
      await newest?.();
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
