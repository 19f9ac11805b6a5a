import { storeOf } from '../store/default-store';
import type { ClientVerdict } from './client-verdict';
import { Announcer } from './events';
import type { LicenseClientOptions } from './options';
import { Backoff } from './backoff';
import { ServerApi, type Ask, type Request } from './server-api';
import { Seat, type CheckOperation } from './seat';

/** Renewing this much early leaves no gap under a policy that allows no time offline. */
const RENEW_EARLY_MS = 10_000;
const SHORTEST_STEP_MS = 5000;

/** Decides when the server is asked, and passes each outcome on to the seat and to the listeners. */
export class Session {
  readonly seat: Seat;
  readonly events: Announcer;
  readonly #server: ServerApi;
  readonly #backoff: Backoff;
  #validation?: Promise<ClientVerdict>;

  constructor(options: LicenseClientOptions) {
    const store = storeOf(options, (error) => this.events.storeError(error));
    this.#server = new ServerApi(options, store);
    this.seat = new Seat(options, this.#server, store);
    this.events = new Announcer(this.seat.verdict, options.onInvalid);
    this.#backoff = new Backoff(() => this.seat.situation.now);
  }

  readonly ask: Ask = async (operation, request) => {
    const record = this.seat.expect(operation);
    const outcome = await this.#server.ask(operation, request);
    await record(outcome);
    this.events.connection(outcome);
    this.#announce();
    return outcome;
  };

  /** Asks the server. If that brings no signed word on the license, the cache stands in. */
  async check(operation: CheckOperation, request?: Request): Promise<ClientVerdict> {
    const outcome = await this.ask(operation, request);
    const answered = this.seat.holds(outcome);
    const verdict = { ...this.seat.verdict, ...(answered && { source: 'online' as const }) };

    if (verdict.valid && !verdict.error) this.#backoff.resume();
    else this.#backoff.slowDown(outcome.retryAfter);

    if (verdict.valid && verdict.error) this.events.emit('offlineUse', verdict);
    if (answered) this.events.emit('validated', verdict);
    if (answered && verdict.valid && operation === 'activateLicense') {
      this.events.emit('activated', verdict);
    }
    return verdict;
  }

  /** Callers that arrive together share one request. */
  async validate(): Promise<ClientVerdict> {
    if (this.seat.freshFor > 0) return this.#announce();
    return (this.#validation ??= this.#renew().finally(() => {
      this.#validation = undefined;
    }));
  }

  async current(): Promise<ClientVerdict> {
    if (this.#backoff.remaining > 0) return this.#announce();
    const validation = this.validate();
    return this.events.offline && this.seat.verdict.valid ? this.#announce() : validation;
  }

  /** One step of background validation. Returns the milliseconds until the next. */
  async keepFresh(intervalMs: number, stopped: () => boolean): Promise<number> {
    const untilDue = (): number => {
      const renewal = Math.min(this.seat.freshFor - RENEW_EARLY_MS, intervalMs - this.seat.age);
      return Math.max(renewal, this.#backoff.remaining);
    };
    await this.#validation;
    if (untilDue() === 0 && !stopped()) await this.check('validateLicense', { once: true });
    this.#announce();
    return Math.max(untilDue(), Math.min(intervalMs, SHORTEST_STEP_MS));
  }

  async forget(): Promise<void> {
    this.#validation = undefined;
    this.#backoff.resume();
    await this.seat.forget();
    this.#announce();
    this.events.emit('reset', undefined);
  }

  async #renew(): Promise<ClientVerdict> {
    const wasReset = this.seat.watchForReset();
    await this.seat.recall();
    if (wasReset() || this.seat.freshFor > 0) return this.#announce();
    // With a usable answer in hand, retries would only keep the user waiting.
    return this.check('validateLicense', { once: this.seat.verdict.valid });
  }

  #announce(): ClientVerdict {
    const { verdict } = this.seat;
    this.seat.witness();
    this.events.verdict(verdict);
    return verdict;
  }
}
