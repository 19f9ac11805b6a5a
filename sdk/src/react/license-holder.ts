import { NOT_CHECKED } from '../engine';
import type { LicenseFileInput } from '../file';
import { decodeText } from '../file/decode-text';
import type { Source } from '../session/source';
import { storeOf } from '../store/default-store';
import type { ForgivingStore } from '../store/forgiving-store';
import { isLicensed, refuse, type Verdict } from '../verdict';
import { proofOf, type Proof, type ProofOptions } from './proofs';

export interface HolderOptions extends ProofOptions {
  /** Used until the user enters a key or a file of their own. */
  licenseKey?: Source;
}

export const UNCHECKED = refuse(NOT_CHECKED, 'none');

/** Keeps the key or file that an app's user has entered, and its verdict, for views to subscribe to. */
export class LicenseHolder {
  readonly #options: HolderOptions;
  readonly #store: ForgivingStore;
  readonly #slot: string;
  readonly #listeners = new Set<() => void>();
  #verdict = UNCHECKED;
  #proof: Promise<Proof> | undefined;
  #stopWatching?: () => void;

  constructor(options: HolderOptions) {
    this.#store = storeOf(options);
    this.#options = { ...options, store: this.#store.inner };
    this.#slot = `entered:${options.product}`;
    // Made only for its check of the options, so that a mistake in them throws while rendering.
    proofOf('', this.#options);
  }

  readonly snapshot = (): Verdict => this.#verdict;

  /** Checks run only while somebody is subscribed. */
  readonly subscribe = (listener: () => void): (() => void) => {
    if (this.#listeners.add(listener).size === 1) void this.#watch(this.#proof ?? this.#restore());
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) this.#stopWatching?.();
    };
  };

  /** A key or file that is refused changes nothing, so a typing error cannot displace a license. */
  readonly enter = async (input: LicenseFileInput): Promise<Verdict> => {
    const text = decodeText(input);
    const proof = proofOf(text, this.#options);
    const verdict = await proof.accept();
    if (!isLicensed(verdict)) return verdict;
    const replaced = await (this.#proof ?? this.#restore());
    await this.#store.set(this.#slot, text);
    await this.#watch(Promise.resolve(proof));
    this.#report(verdict);
    await replaced.giveWayTo(verdict);
    return verdict;
  };

  /** The verdict as it is now. With `force`, the key is read and the server asked again. */
  readonly refresh = async (force = false): Promise<Verdict> => {
    const coming = (this.#proof ??= this.#restore());
    const verdict = await (await coming).refresh(force);
    if (this.#proof === coming) this.#report(verdict);
    return verdict;
  };

  readonly recheck = (): Promise<Verdict> => this.refresh(true);

  /** Frees the seat and forgets what was entered. Rejects if the seat could not be freed. */
  readonly remove = async (): Promise<void> => {
    await (await this.#proof)?.giveUp();
    await this.#store.delete(this.#slot);
    await this.#watch(this.#restore());
  };

  async #restore(): Promise<Proof> {
    const entered = await this.#store.get(this.#slot);
    return proofOf(entered ?? this.#options.licenseKey, this.#options);
  }

  async #watch(coming: Promise<Proof>): Promise<void> {
    this.#proof = coming;
    const proof = await coming;
    if (this.#proof !== coming || this.#listeners.size === 0) return;
    this.#stopWatching?.();
    this.#stopWatching = proof.watch((verdict) => this.#proof === coming && this.#report(verdict));
  }

  #report(verdict: Verdict): void {
    if (JSON.stringify(verdict) === JSON.stringify(this.#verdict)) return;
    this.#verdict = verdict;
    for (const listener of this.#listeners) listener();
  }
}
