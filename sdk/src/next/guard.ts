import type { ClientVerdict, Kept, Result } from '../engine';
import { processWide, remember } from '../platform/process-wide';
import { DEFAULT_INSTANCE_ID, guardedProducts, namedDevice, type Device } from '../session/device';
import { Installation, type Seating } from '../session/installation';
import type { Settings } from '../session/options';
import { Seat, type WaitUntil } from '../session/seat';
import type { Identity } from '../session/server-api';
import { ForgivingStore } from '../store/forgiving-store';
import { isCompressed, readCarried, writeCarried } from './carried-result';

/** Visitors wait for the store, so it gets less time than a client's. */
const STORE_TIMEOUT_MS = 1000;
/** Visitors bring cookies of several ages, and each is to be verified once. */
const CARRIED_REMEMBERED = 64;
/** Expanding a grant is slow, and comes before its signature can be checked. So visitors get one a second. */
const EXPAND_EVERY_MS = 1000;

const warn = (error: unknown): void => console.warn('The license store failed.', error);

export function guardStore({ store }: Settings): ForgivingStore | undefined {
  return store && new ForgivingStore(store, warn, STORE_TIMEOUT_MS);
}

export async function instanceOf(settings: Settings): Promise<Device> {
  return (await namedDevice(settings)) ?? { fingerprint: DEFAULT_INSTANCE_ID };
}

/** The store is read first, so that a refusal in it outranks whatever a visitor brings. */
export async function openSeat(
  settings: Settings,
  identity: Identity,
  startedAt: number,
): Promise<Seat> {
  const shell = { store: guardStore(settings), fields: { grant: true } };
  const seat = new Seat(settings, identity, shell, startedAt);
  await seat.recall();
  return seat;
}

/** What the middleware and `requireLicense` share: an installation, and the results that requests carry. */
export class Guard {
  readonly installation: Installation;
  /** Counts the forced checks in this process, each of which may follow a change of key. */
  readonly #changes: { count: number };
  #changesSeen: number;
  #following?: Promise<unknown>;
  #carried?: { seat: Seat; verified: Map<string, Promise<Kept | undefined>> };
  #expandedAt = -Infinity;
  #written: { result?: Result; text?: string } = {};

  /** `follow` is what it does when another guard in this process has forced a check. */
  constructor(
    readonly settings: Settings,
    open: Seating['open'],
    private readonly follow: 'reread' | 'recheck',
  ) {
    this.installation = new Installation(settings, { device: () => instanceOf(settings), open });
    this.#changes = processWide(`changes.${settings.product}`, () => ({ count: 0 }));
    this.#changesSeen = this.#changes.count;
    if (!settings.instanceId && !settings.fingerprint) guardedProducts().add(settings.product);
  }

  /** The last result, as a request can carry it. */
  get text(): string | undefined {
    const state = this.installation.seat?.state;
    if (state?.result !== this.#written.result) {
      this.#written = { result: state?.result, text: state && writeCarried(state) };
    }
    return this.#written.text;
  }

  /** Brings the key up to date. Gives nothing to wait for if it is. */
  update(waitUntil?: WaitUntil): Promise<unknown> | undefined {
    if (this.#changesSeen !== this.#changes.count) {
      this.#changesSeen = this.#changes.count;
      void this.#hold(this.follow === 'reread' ? this.installation.reread() : this.#askAgain());
    }
    return this.#following ?? this.installation.update(waitUntil);
  }

  /** Reads the key and asks the server again. Requests that arrive meanwhile wait for that. */
  recheck(): Promise<unknown> {
    return this.#hold(this.#askAgain());
  }

  /** The same, for a caller who wants the verdict. The other guards in this process follow. */
  async force(): Promise<ClientVerdict> {
    await this.installation.reread();
    const verdict = await this.installation.seat?.check('validateLicense', { once: true });
    this.#changesSeen = ++this.#changes.count;
    return verdict ?? this.installation.verdict;
  }

  async read(text: string, seat: Seat): Promise<Kept | undefined> {
    if (this.#carried?.seat !== seat) this.#carried = { seat, verified: new Map() };
    if (isCompressed(text) && !this.#carried.verified.has(text)) {
      if (performance.now() < this.#expandedAt + EXPAND_EVERY_MS) return undefined;
      this.#expandedAt = performance.now();
    }
    return remember(this.#carried.verified, text, CARRIED_REMEMBERED, () =>
      readCarried(text, seat),
    );
  }

  async #askAgain(): Promise<void> {
    await this.installation.reread();
    const { seat } = this.installation;
    // Nobody is made to wait for a server that is known to be down.
    if (seat?.state.failure?.kind === 'unreachable') seat.apply({ type: 'resumed' });
    else if (seat?.state.result) await seat.check('validateLicense', { once: true });
  }

  #hold(work: Promise<unknown>): Promise<unknown> {
    const following = work.finally(() => {
      if (this.#following === following) this.#following = undefined;
    });
    return (this.#following = following);
  }
}
