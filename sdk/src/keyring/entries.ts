import { keyDigest } from '../keys';
import type { LicenseStore } from '../store';
import { parseObject } from '../transport';
import type { VerdictCode } from '../verdict';

export type KeyState = 'valid' | 'expired' | 'invalid';

/** What is noted of a stored key. It is for showing and sorting: only a validator lets anyone in. */
export interface KeyEntry<Scope extends string = string> {
  key: string;
  scope: Scope;
  /** As of the last check that reached its source, or `expired` if the key has run out since. */
  state: KeyState;
  code: VerdictCode;
  usableUntil?: string;
  metadata: Record<string, unknown>;
  addedAt: string;
  usedAt: string;
}

const ENTRY_PREFIX = 'keyring:key:';

/** A keyring's part of a store. A damaged entry reads as absent. */
export class Entries<Scope extends string> {
  constructor(
    private readonly store: LicenseStore,
    private readonly now: () => Date,
  ) {}

  async get(scope: Scope, key: string): Promise<KeyEntry<Scope> | undefined> {
    return this.#read(await slotOf(scope, key));
  }

  async put(entry: KeyEntry<Scope>): Promise<void> {
    await this.store.set(await slotOf(entry.scope, entry.key), JSON.stringify(entry));
  }

  async delete(scope: Scope, key: string): Promise<void> {
    const slot = await slotOf(scope, key);
    if ((await this.store.get(pointerOf(scope))) === slot)
      await this.store.delete(pointerOf(scope));
    await this.store.delete(slot);
  }

  /** The most recently used first. */
  async all(): Promise<KeyEntry<Scope>[]> {
    const slots = [...(await this.store.keys())].filter((slot) => slot.startsWith(ENTRY_PREFIX));
    const entries = await Promise.all(slots.map((slot) => this.#read(slot)));
    return entries
      .filter((entry) => entry !== undefined)
      .sort((a, b) => Date.parse(b.usedAt) - Date.parse(a.usedAt));
  }

  async current(scope: Scope): Promise<KeyEntry<Scope> | undefined> {
    const slot = await this.store.get(pointerOf(scope));
    return slot ? this.#read(slot) : undefined;
  }

  async makeCurrent(scope: Scope, key: string): Promise<void> {
    await this.store.set(pointerOf(scope), await slotOf(scope, key));
  }

  async #read(slot: string): Promise<KeyEntry<Scope> | undefined> {
    const entry = parseObject(await this.store.get(slot)) as KeyEntry<Scope>;
    if (typeof entry.key !== 'string') return undefined;
    const ranOut = this.now().getTime() >= Date.parse(entry.usableUntil ?? '');
    return ranOut ? { ...entry, state: 'expired' } : entry;
  }
}

const pointerOf = (scope: string): string => `keyring:current:${scope}`;

async function slotOf(scope: string, key: string): Promise<string> {
  return `${ENTRY_PREFIX}${await keyDigest(key)}:${scope}`;
}
