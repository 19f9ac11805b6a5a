import type { LicenseStatus } from '../core/codes';
import { LicenseError, madeForAnother, verdictOnFailure, verdictOnGrant } from '../engine';
import type { ClientVerdict } from '../engine';
import { randomId } from '../keys';
import { repeatInBackground } from '../platform/timers';
import { grantOf } from '../session/answer';
import { resolveDevice } from '../session/default-device';
import { Installation } from '../session/installation';
import { NO_SERVER, readOptions, type LicenseOptions } from '../session/options';
import { Seat, type CheckOperation, type Shell } from '../session/seat';
import { storeOf } from '../store/default-store';
import { checkFeature, hasFeature, type FeatureCheck } from '../verdict';
import { Announcer, type LicenseEvents } from './events';
import { Lease } from './lease';
import type { LicenseClientOptions } from './options';

export interface ConsumeOptions {
  /** Default 1. */
  amount?: number;
  /** Names the use, so that it counts once however often it is reported. Random by default. */
  eventId?: string;
}

const SHORTEST_STEP_MS = 5000;

/**
 * Checks a license key against the server, and keeps the signed answer for when the server cannot be
 * reached. A check returns a verdict, and does not throw for a bad license or a bad network.
 *
 * @example
 * const license = new LicenseClient({ baseUrl, licenseKey, publicKey, product: 'acme-editor' });
 * const { valid, message } = await license.validate();
 */
export class LicenseClient {
  readonly #installation: Installation;
  readonly #events: Announcer;
  #stopBackground?: () => void;

  /** Throws a `TypeError` for a mistake in the app's set-up, so that it shows on the first run. */
  constructor(options: LicenseClientOptions | LicenseOptions) {
    const settings = readOptions(options);
    if (!settings.baseUrl && !settings.licenseFile) throw new TypeError(NO_SERVER);
    const store = storeOf(options, (error) => this.#events.storeError(error));
    const shell: Shell = {
      store,
      onOutcome: (outcome) => {
        this.#events.connection(outcome);
        this.#announce();
      },
      onChecked: (...check) => this.#events.checked(...check),
    };
    this.#installation = new Installation(settings, {
      device: (licenseKey) => resolveDevice(settings, store, licenseKey),
      open: (identity, replaces) =>
        new Seat(settings, identity, shell, replaces ? performance.now() : 0),
    });
    this.#events = new Announcer(this.verdict, (options as LicenseClientOptions).onInvalid);
  }

  /** The last answer, judged at this moment. Its status is `missing` until the first check. */
  get verdict(): ClientVerdict {
    return this.#installation.verdict;
  }

  get isValid(): boolean {
    return this.verdict.valid;
  }

  get status(): LicenseStatus {
    return this.verdict.status;
  }

  get config(): Record<string, string> {
    return this.verdict.config;
  }

  hasFeature(code: string): boolean {
    return hasFeature(this.verdict, code);
  }

  checkFeature(code: string): FeatureCheck {
    return checkFeature(this.verdict, code);
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof LicenseEvents>(
    name: Name,
    listener: (payload: LicenseEvents[Name]) => unknown,
  ): () => void {
    return this.#events.on(name, listener);
  }

  /** Answers from the cache until the server wants to be asked again, or asks anyway with `force`. */
  async validate({ force = false }: { force?: boolean } = {}): Promise<ClientVerdict> {
    if (force) return this.#check('validateLicense');
    await this.#installation.update();
    return this.#announce(await this.#installation.seat?.validate());
  }

  /**
   * `validate` for every request of a server: it does not wait for a server that is known to be down,
   * and after a failure or a refusal it pauses before it asks again.
   */
  async current(): Promise<ClientVerdict> {
    await this.#installation.update();
    return this.#announce(await this.#installation.seat?.current());
  }

  /** Takes a seat for this device. Doing so again takes no second one. */
  activate(): Promise<ClientVerdict> {
    return this.#check('activateLicense');
  }

  /** Asks the server without changing anything there. It never takes a seat. */
  check(): Promise<ClientVerdict> {
    return this.#check('checkLicense');
  }

  /** Tells the server that this device is alive, for policies that free the seats of silent ones. */
  heartbeat(): Promise<ClientVerdict> {
    return this.#check('heartbeatLicense');
  }

  /** Uses up some of a feature's quota. The verdict is valid only if the server has counted it. */
  async consume(feature: string, options: ConsumeOptions = {}): Promise<ClientVerdict> {
    const { amount = 1, eventId = randomId() } = options;
    const fields = { feature_code: feature.trim(), amount, event_id: String(eventId).trim() };
    await this.#installation.update();
    const { seat } = this.#installation;
    if (!seat?.rules.online) return this.#installation.whyOffline;
    const outcome = await seat.ask('consumeLicense', { fields });
    if (outcome.kind !== 'granted') return verdictOnFailure(outcome);
    const counted: Record<string, unknown> = outcome.data.counted ?? {};
    if (Object.entries(fields).some(([name, sent]) => counted[name] !== sent)) {
      return verdictOnFailure(madeForAnother('use'));
    }
    return { ...verdictOnGrant(grantOf(outcome.data), seat.rules, seat.now), source: 'online' };
  }

  /** Frees this device's seat, if it has one. Throws a `LicenseError` if the server did not do so. */
  async deactivate(): Promise<void> {
    const failure = await (await this.#onlineSeat()).giveBack();
    if (failure) throw new LicenseError(verdictOnFailure(failure));
    this.stop();
    this.#events.emit('deactivated', undefined);
  }

  /**
   * Takes a floating seat. Throws a `LicenseError` if there is none to be had.
   *
   * @example
   * await using lease = await license.checkout();
   * lease.on('lost', ({ message }) => saveAndQuit(message));
   */
  async checkout(): Promise<Lease> {
    const { ask } = await this.#onlineSeat();
    const outcome = await ask('checkoutFloatingLicense');
    if (outcome.kind !== 'granted') throw new LicenseError(verdictOnFailure(outcome));
    const { version, domain, now } = this.#installation.settings;
    return new Lease(outcome.data, { version, domain, now, ask });
  }

  /**
   * Validates now, and from then on in the background, which does not keep the process alive. It
   * asks when the policy wants, or every `revalidateInterval` seconds if that is sooner.
   */
  start(options: { revalidateInterval?: number } = {}): Promise<ClientVerdict> {
    const intervalMs = (options.revalidateInterval ?? Infinity) * 1000;
    if (!(intervalMs > 0)) {
      throw new TypeError('revalidateInterval must be a number of seconds above 0.');
    }
    this.stop();
    const first = this.validate();
    this.#stopBackground = repeatInBackground(async (ended) => {
      await first;
      await this.#installation.update();
      const dueIn = await this.#installation.seat?.keepFresh(intervalMs, ended);
      this.#announce();
      return Math.max(dueIn ?? 0, Math.min(intervalMs, SHORTEST_STEP_MS));
    });
    return first;
  }

  stop(): void {
    this.#stopBackground?.();
    this.#stopBackground = undefined;
  }

  /** Stops, and forgets the cached answer. The seat stays taken: `deactivate` frees it. */
  async reset(): Promise<void> {
    this.stop();
    await this.#installation.update();
    await this.#installation.seat?.forget();
    this.#announce();
    this.#events.emit('reset', undefined);
  }

  async #check(operation: CheckOperation): Promise<ClientVerdict> {
    await this.#installation.reread();
    return this.#announce(await this.#installation.seat?.check(operation));
  }

  async #onlineSeat(): Promise<Seat> {
    await this.#installation.update();
    const { seat } = this.#installation;
    if (seat?.rules.online) return seat;
    throw new LicenseError(this.#installation.whyOffline);
  }

  /** Tells the listeners what holds now, and passes on the verdict for the caller. */
  #announce(given?: ClientVerdict): ClientVerdict {
    const { verdict } = this;
    this.#events.verdict(verdict);
    return given ?? verdict;
  }
}
