import type { LicenseStatus } from '../core/codes';
import { randomId } from '../keys';
import { repeatInBackground } from '../platform/timers';
import { checkFeature, hasFeature, type FeatureCheck } from '../verdict';
import { verdictOnFailure, verdictOnGrant, type ClientVerdict } from './client-verdict';
import type { LicenseEvents } from './events';
import { Lease } from './lease';
import type { LicenseClientOptions } from './options';
import { LicenseError, madeForAnother } from './problem';
import { Session } from './session';

export interface ConsumeOptions {
  /** Default 1. */
  amount?: number;
  /** Names the use, so that it counts once however often it is reported. Random by default. */
  eventId?: string;
}

/**
 * Checks a license key against the server, and keeps the signed answer for when the server cannot be
 * reached. A check returns a verdict, and does not throw for a bad license or a bad network.
 *
 * @example
 * const license = new LicenseClient({ baseUrl, licenseKey, publicKey, product: 'acme-editor' });
 * const { valid, message } = await license.validate();
 */
export class LicenseClient {
  readonly #options: LicenseClientOptions;
  readonly #session: Session;
  #stopBackground?: () => void;

  constructor(options: LicenseClientOptions) {
    this.#options = options;
    this.#session = new Session(options);
  }

  /** The last answer, judged at this moment. Its status is `missing` until the first check. */
  get verdict(): ClientVerdict {
    return this.#session.seat.verdict;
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
    return this.#session.events.on(name, listener);
  }

  /** Answers from the cache until the server wants to be asked again, or asks anyway with `force`. */
  validate({ force = false }: { force?: boolean } = {}): Promise<ClientVerdict> {
    return force ? this.#session.check('validateLicense') : this.#session.validate();
  }

  /**
   * `validate` for every request of a server: it does not wait for a server that is known to be down,
   * and after a failure or a refusal it pauses before it asks again.
   */
  current(): Promise<ClientVerdict> {
    return this.#session.current();
  }

  /** Takes a seat for this device. Doing so again takes no second one. */
  activate(): Promise<ClientVerdict> {
    return this.#session.check('activateLicense');
  }

  /** Asks the server without changing anything there. It never takes a seat. */
  check(): Promise<ClientVerdict> {
    return this.#session.check('checkLicense');
  }

  /** Tells the server that this device is alive, for policies that free the seats of silent ones. */
  heartbeat(): Promise<ClientVerdict> {
    return this.#session.check('heartbeatLicense');
  }

  /** Uses up some of a feature's quota. The verdict is valid only if the server has counted it. */
  async consume(feature: string, options: ConsumeOptions = {}): Promise<ClientVerdict> {
    const { amount = 1, eventId = randomId() } = options;
    const fields = { feature_code: feature.trim(), amount, event_id: String(eventId).trim() };
    const outcome = await this.#session.ask('consumeLicense', { fields });
    if (outcome.kind !== 'granted') return verdictOnFailure(outcome);
    const counted: Record<string, unknown> = outcome.data.counted ?? {};
    if (Object.entries(fields).some(([name, sent]) => counted[name] !== sent)) {
      return verdictOnFailure(madeForAnother('use'));
    }
    return { ...verdictOnGrant(outcome.data, this.#session.seat.situation), source: 'online' };
  }

  /** Frees this device's seat, if it has one. Throws a `LicenseError` if the server did not do so. */
  async deactivate(): Promise<void> {
    const outcome = await this.#session.ask('deactivateLicense');
    const hadNoSeat = outcome.kind === 'refused' && outcome.code === 'DEVICE_NOT_ACTIVATED';
    if (outcome.kind !== 'granted' && !hadNoSeat) throw new LicenseError(verdictOnFailure(outcome));
    this.stop();
    this.#session.events.emit('deactivated', undefined);
  }

  /**
   * Takes a floating seat. Throws a `LicenseError` if there is none to be had.
   *
   * @example
   * await using lease = await license.checkout();
   * lease.on('lost', ({ message }) => saveAndQuit(message));
   */
  async checkout(): Promise<Lease> {
    const { ask, seat } = this.#session;
    const outcome = await ask('checkoutFloatingLicense');
    if (outcome.kind !== 'granted') throw new LicenseError(verdictOnFailure(outcome));
    return new Lease(outcome.data, { ...seat.situation, ask, now: this.#options.now });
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
    this.#stopBackground = repeatInBackground((ended) =>
      this.#session.keepFresh(intervalMs, ended),
    );
    return this.validate();
  }

  stop(): void {
    this.#stopBackground?.();
    this.#stopBackground = undefined;
  }

  /** Stops, and forgets the cached answer. The seat stays taken: `deactivate` frees it. */
  async reset(): Promise<void> {
    this.stop();
    await this.#session.forget();
  }
}
