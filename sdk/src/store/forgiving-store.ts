import { within } from '../platform/timers';
import type { LicenseStore } from '.';

interface Write {
  change: () => unknown;
  written: Promise<boolean>;
}

/** A store that is full, broken or hanging must not cost a customer the license. */
export class ForgivingStore {
  #lastWrite: Promise<unknown> = Promise.resolve();
  readonly #waiting = new Map<string, Write>();

  constructor(
    readonly inner: LicenseStore,
    private readonly report: (error: unknown) => void,
    private readonly timeoutMs = 2000,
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

  /** For a refusal: a full disk must not leave the grant before it in its place. */
  async setOrDelete(key: string, value: string): Promise<void> {
    if (!(await this.set(key, value))) await this.delete(key);
  }

  delete(key: string): Promise<boolean> {
    return this.#write(key, () => this.inner.delete(key));
  }

  /**
   * Writes go one after another, so that a slow old one cannot land on top of a new one. Of those
   * that wait for one key, only the newest is made, and all are told how that went.
   */
  #write(key: string, change: () => unknown): Promise<boolean> {
    const waiting = this.#waiting.get(key);
    if (waiting) return Object.assign(waiting, { change }).written;

    const previous = this.#lastWrite;
    const attempt = this.#attempt(async () => {
      await previous;
      this.#waiting.delete(key);
      await write.change();
      return true;
    });
    const write: Write = { change, written: attempt.then(Boolean) };
    this.#waiting.set(key, write);
    return (this.#lastWrite = write.written);
  }

  async #attempt<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await within(this.timeoutMs, work);
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }
}
