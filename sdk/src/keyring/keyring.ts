import { normalizeLicenseKey } from '../core/license-key';
import { memoryStore, type LicenseStore } from '../store';
import { outcomeOf, type Validator, type ValidatorVerdict } from '../validators';
import { refuse, type VerdictCode } from '../verdict';
import { Entries, type KeyEntry, type KeyState } from './entries';
import { guardWith, type Guarded, type GuardHooks } from './guard';

export interface KeyringOptions<Name extends string> {
  /** The default validator. */
  validator: Validator;
  /** The app's scopes, such as its modules. Each may have a validator of its own. */
  scopes?: Record<Name, Validator | 'default'>;
  /** By default memory. It holds the keys themselves, so on disk use an encrypted one. */
  store?: LicenseStore;
  /** The fields of a license's metadata to store with its key. By default none. */
  keepMetadata?: readonly string[];
  now?: () => Date;
}

type Scope<Name> = Name | 'default';

const NO_KEY = { code: 'LICENSE_MISSING', message: 'No license key has been entered.' };

/** Failures of the check, which leave open whether the key has been renewed. */
const INCONCLUSIVE: VerdictCode[] = [
  'VALIDATOR_FAILED',
  'MISCONFIGURED',
  'INVALID_SIGNATURE',
  'REQUEST_REJECTED',
  'CLOCK_ROLLBACK',
];

/** A guarded function may run often, and need not write to the store every time. */
const USE_NOTED_EVERY_MS = 60_000;

function stateOf({ valid, code }: ValidatorVerdict): KeyState {
  if (valid) return 'valid';
  return code === 'LICENSE_EXPIRED' || code === 'FILE_EXPIRED' ? 'expired' : 'invalid';
}

/**
 * Holds an app's keys, and knows which is current in each scope.
 *
 * @example
 * const keyring = new Keyring({ validator: online, scopes: { reports: 'default' } });
 * await keyring.add(typedKey, 'reports');
 * const print = keyring.guard(printReport, { scope: 'reports', onMissing: askForKey });
 */
export class Keyring<Name extends string = never> {
  readonly #options: KeyringOptions<Name>;
  readonly #now: () => Date;
  readonly #entries: Entries<Scope<Name>>;
  readonly #held = new Map<Scope<Name>, string>();

  constructor(options: KeyringOptions<Name>) {
    this.#options = options;
    this.#now = options.now ?? ((): Date => new Date());
    this.#entries = new Entries(options.store ?? memoryStore(), this.#now);
  }

  /** Makes a key current for this run only. It is not stored, and not checked until it is used. */
  hold(key: string, scope: Scope<Name> = 'default'): void {
    this.#held.set(scope, key);
  }

  /** Validates a key. If it is valid, stores it and makes it current; if not, changes nothing. */
  async add(key: string, scope: Scope<Name> = 'default'): Promise<ValidatorVerdict> {
    const verdict = await this.#validate(key, scope);
    if (!verdict.valid) return verdict;
    const usedAt = this.#now().toISOString();
    const addedAt = (await this.inspect(key, scope))?.addedAt ?? usedAt;
    await this.#entries.put({ key, scope, addedAt, usedAt, ...this.#notesOn(verdict) });
    await this.use(key, scope);
    return verdict;
  }

  inspect(key: string, scope: Scope<Name> = 'default'): Promise<KeyEntry<Scope<Name>> | undefined> {
    return this.#entries.get(scope, key);
  }

  /** Marks a stored key as used just now. Returns whether there is such a key. */
  async touch(key: string, scope: Scope<Name> = 'default'): Promise<boolean> {
    const entry = await this.inspect(key, scope);
    if (entry) await this.#entries.put({ ...entry, usedAt: this.#now().toISOString() });
    return entry !== undefined;
  }

  async remove(key: string, scope: Scope<Name> = 'default'): Promise<void> {
    const held = this.#held.get(scope) ?? '';
    if (normalizeLicenseKey(held) === normalizeLicenseKey(key)) this.#held.delete(scope);
    await this.#entries.delete(scope, key);
  }

  /** The stored keys, the most recently used first. */
  async list(
    only: { scope?: Scope<Name>; state?: KeyState } = {},
  ): Promise<KeyEntry<Scope<Name>>[]> {
    return (await this.#entries.all()).filter(
      ({ scope, state }) => scope === (only.scope ?? scope) && state === (only.state ?? state),
    );
  }

  /** Removes expired keys. Each is checked once more, and stays if it was renewed or may have been. */
  async purgeExpired(
    onPurge?: (entry: KeyEntry<Scope<Name>>) => unknown,
  ): Promise<KeyEntry<Scope<Name>>[]> {
    const purged = [];
    for (const entry of await this.list({ state: 'expired' })) {
      const verdict = await this.#recheck(entry.key, entry.scope);
      if (outcomeOf(verdict) !== 'invalid' || INCONCLUSIVE.includes(verdict.code)) continue;
      await onPurge?.(entry);
      await this.remove(entry.key, entry.scope);
      purged.push(entry);
    }
    return purged;
  }

  async currentKey(scope: Scope<Name> = 'default'): Promise<string | undefined> {
    return this.#held.get(scope) ?? (await this.#entries.current(scope))?.key;
  }

  /** Makes a stored key current. Returns whether there is such a key. */
  async use(key: string, scope: Scope<Name> = 'default'): Promise<boolean> {
    if (!(await this.inspect(key, scope))) return false;
    await this.#entries.makeCurrent(scope, key);
    this.#held.delete(scope);
    return true;
  }

  /** Makes current the most recently used key that is valid when checked now, and returns it. */
  async useMostRecent(scope: Scope<Name> = 'default'): Promise<string | undefined> {
    for (const { key } of await this.list({ scope })) {
      if ((await this.#recheck(key, scope)).valid && (await this.use(key, scope))) return key;
    }
    return undefined;
  }

  /** Validates the current key of a scope. */
  async check(scope: Scope<Name> = 'default'): Promise<ValidatorVerdict> {
    const key = await this.currentKey(scope);
    if (!key) return { ...refuse(NO_KEY, 'none'), steps: [] };
    return this.#recheck(key, scope, { used: true });
  }

  /** Wraps a function so that it runs only under a valid license, and throws `LicenseError` if not. */
  guard<This, Args extends unknown[], Result>(
    work: (this: This, ...args: Args) => Result,
    { scope, ...hooks }: GuardHooks & { scope?: Scope<Name> } = {},
  ): Guarded<This, Args, Result> {
    return guardWith(() => this.check(scope), work, hooks);
  }

  #validate(key: string, scope: Scope<Name>): Promise<ValidatorVerdict> {
    const { validator, scopes } = this.#options;
    const own = scopes && Object.hasOwn(scopes, scope) ? scopes[scope as Name] : 'default';
    return own === 'default' ? validator(key) : own(key);
  }

  async #recheck(
    key: string,
    scope: Scope<Name>,
    { used = false } = {},
  ): Promise<ValidatorVerdict> {
    const verdict = await this.#validate(key, scope);
    // The notes are a convenience: a store that fails must not turn a pass into an error.
    if (outcomeOf(verdict) !== 'unreachable') {
      await this.#update(key, scope, verdict, used).catch(console.error);
    }
    return verdict;
  }

  async #update(
    key: string,
    scope: Scope<Name>,
    verdict: ValidatorVerdict,
    used: boolean,
  ): Promise<void> {
    const entry = await this.inspect(key, scope);
    if (!entry) return;
    const now = this.#now();
    const updated = { ...entry, ...this.#notesOn(verdict, entry) };
    if (used && verdict.valid && +now - Date.parse(entry.usedAt) >= USE_NOTED_EVERY_MS) {
      updated.usedAt = now.toISOString();
    }
    if (JSON.stringify(updated) !== JSON.stringify(entry)) await this.#entries.put(updated);
  }

  /** A refusal may come without the license's terms: what was known of them then stays. */
  #notesOn(
    verdict: ValidatorVerdict,
    known?: KeyEntry,
  ): Pick<KeyEntry, 'state' | 'code' | 'usableUntil' | 'metadata'> {
    const { usableUntil, metadata = {} } = verdict.valid || !known ? verdict : known;
    const { keepMetadata = [] } = this.#options;
    const kept = Object.entries(metadata).filter(([field]) => keepMetadata.includes(field));
    const { code } = verdict;
    return { state: stateOf(verdict), code, usableUntil, metadata: Object.fromEntries(kept) };
  }
}
