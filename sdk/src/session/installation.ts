import { normalizeLicenseKey } from '../core/license-key';
import { dueAt, NOT_CHECKED, verdictOnFailure, type ClientVerdict } from '../engine';
import { openLicenseFile } from '../file/open-license-file';
import { messageOf } from '../platform/errors';
import { within } from '../platform/timers';
import type { Failure } from '../transport';
import { refuse, withFreeTier } from '../verdict';
import { readClocks } from './clock';
import type { Device } from './device';
import { NO_SERVER, type Settings } from './options';
import { PATIENCE_MS, type Seat, type WaitUntil } from './seat';
import type { Identity } from './server-api';
import { readSource } from './source';

/** The app's functions are read once an interval, and sooner while they bring no license or fail. */
const REREAD_MS = { licensed: 300_000, empty: 10_000, failed: 2000 };

const NO_KEY: Failure = {
  kind: 'rejected',
  code: 'LICENSE_MISSING',
  message: 'No license key was given.',
};

export interface Seating {
  device(licenseKey: string): Promise<Device>;
  /** `replaces` is the seat of the key or the instance before this one. */
  open(identity: Identity, replaces?: Seat): Seat | Promise<Seat>;
}

const nameOf = ({ licenseKey, device }: Identity): string => `${licenseKey} ${device.fingerprint}`;

/** Follows the app's key, file and instance, which may change while it runs, with the seat for them. */
export class Installation {
  seat?: Seat;
  /** Why there is no seat. */
  fault?: Failure;
  #file?: string;
  #readAt = 0;
  #goodFor = 0;
  #reading?: Promise<void>;
  /** Seats of earlier keys, until the server has taken them back. */
  readonly #owed = new Map<string, Seat>();
  #givingBack?: Promise<unknown>;

  constructor(
    readonly settings: Settings,
    private readonly seating: Seating,
  ) {}

  get verdict(): ClientVerdict {
    if (this.seat) return this.seat.verdict();
    const verdict = this.fault ? verdictOnFailure(this.fault) : refuse(NOT_CHECKED, 'none');
    return withFreeTier(verdict, this.settings.freeTier);
  }

  /** Why there is nothing to ask the server with. */
  get whyOffline(): ClientVerdict {
    return verdictOnFailure((!this.seat && this.fault) || NO_KEY);
  }

  /** Reads the app's functions if that is due. Gives nothing to wait for if it is not. */
  update(waitUntil?: WaitUntil): Promise<unknown> | undefined {
    if (this.#goodFor === Infinity) return undefined;
    const age = readClocks(this.settings.now).local - this.#readAt;
    const isRecent = age >= 0 && age < this.#goodFor;
    if (isRecent && (age < REREAD_MS.empty || !this.#mustAsk())) return undefined;
    const reading = this.#reading ?? this.#startReading();
    waitUntil?.(reading.then(() => this.#givingBack));
    return this.seat ? within(PATIENCE_MS, () => reading).catch(() => undefined) : reading;
  }

  /** Reads the app's functions now, and waits for the seat of an earlier key to be given back. */
  async reread(): Promise<void> {
    if (this.#goodFor === Infinity) return;
    // A reading that is under way may have begun before the change.
    await this.#reading;
    await (this.#reading ?? this.#startReading());
    await this.#givingBack;
  }

  /** The key is read before the server is asked: another replica may have given its seat back. */
  #mustAsk(): boolean {
    const { seat } = this;
    if (!seat?.rules.online) return false;
    const { result } = seat.state;
    return result?.kind !== 'grant' || seat.now >= dueAt(result, seat.rules);
  }

  #startReading(): Promise<void> {
    return (this.#reading = this.#read()
      .catch((error: unknown) => {
        // The app's database being down is no reason to forget the key that it gave before.
        this.fault = { kind: 'rejected', code: 'MISCONFIGURED', message: messageOf(error) };
        return REREAD_MS.failed;
      })
      .then((goodFor) => {
        this.#readAt = readClocks(this.settings.now).local;
        this.#goodFor = goodFor;
        this.#reading = undefined;
      }));
  }

  /** Resolves to the milliseconds for which the reading is good. */
  async #read(): Promise<number> {
    const { licenseKey, licenseFile, instanceId, baseUrl, intervalMs } = this.settings;
    const [key = '', file] = await Promise.all([
      readSource('licenseKey', licenseKey),
      readSource('licenseFile', licenseFile),
    ]);
    if (key && !baseUrl && !file) throw new TypeError(NO_SERVER);
    await this.#take(await this.#identify(baseUrl ? normalizeLicenseKey(key) : '', file), file);

    const mayChange = [licenseKey, licenseFile, instanceId].some(
      (one) => typeof one === 'function',
    );
    if (!mayChange) return Infinity;
    return Math.min(intervalMs, key || file ? REREAD_MS.licensed : REREAD_MS.empty);
  }

  async #identify(licenseKey: string, file: string | undefined): Promise<Identity> {
    const known = this.seat?.identity.device;
    if (known?.fingerprint && typeof this.settings.instanceId !== 'function') {
      return { licenseKey, device: known };
    }
    const nobody = { licenseKey, device: { fingerprint: '' } };
    if (!licenseKey && !file) return nobody;
    try {
      return { licenseKey, device: await this.seating.device(licenseKey) };
    } catch (cause) {
      // A file that is bound to no machine works also where this one cannot be identified.
      if (!licenseKey && !known?.fingerprint) return nobody;
      throw new Error(`This device could not be identified. ${messageOf(cause)}`, { cause });
    }
  }

  async #take(identity: Identity, file: string | undefined): Promise<void> {
    const old = this.seat;
    const isSame = old !== undefined && nameOf(old.identity) === nameOf(identity);
    const seat = isSame ? old : await this.seating.open(identity, old);
    if (!isSame || file !== this.#file) {
      const opened = file ? await openLicenseFile(file, this.settings.keys) : undefined;
      seat.apply({ type: 'file', file: opened });
    }
    [this.seat, this.#file, this.fault] = [seat, file, undefined];

    if (!isSame && old?.rules.online) this.#owed.set(nameOf(old.identity), old);
    this.#owed.delete(nameOf(identity));
    this.#givingBack = Promise.all([...this.#owed].map((entry) => this.#giveBack(...entry)));
  }

  async #giveBack(name: string, seat: Seat): Promise<void> {
    const failure = await seat.giveBack({ once: true });
    if (failure?.kind !== 'unreachable') this.#owed.delete(name);
  }
}
