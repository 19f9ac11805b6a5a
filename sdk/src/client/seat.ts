import type { SignedAnswer } from '../core/signed-formats';
import type { Failure, Outcome, RuntimeOperation } from '../transport';
import { endsLicense } from '../verdict';
import { dueAt, grantIn, signedPart, supersedes, type Answer } from './answer';
import { AnswerCache, SEAT_OPERATIONS } from './answer-cache';
import { verdictOn, type ClientVerdict, type Situation } from './client-verdict';
import { Clock } from './clock';
import type { ForgivingStore } from './forgiving-store';
import type { LicenseClientOptions } from './options';
import type { Portal } from './portal';

/** The operations that ask for a verdict. When another fails, that is its caller's business alone. */
const CHECKS = ['activateLicense', 'validateLicense', 'checkLicense', 'heartbeatLicense'] as const;

export type CheckOperation = (typeof CHECKS)[number];

/** What is known about this device's seat: the last signed answer, and what has failed since. */
export class Seat {
  readonly #clock: Clock;
  #answer?: Answer;
  #failure?: Failure;
  #cache?: AnswerCache;
  #resets = 0;

  constructor(
    private readonly options: LicenseClientOptions,
    private readonly portal: Portal,
    private readonly store: ForgivingStore,
  ) {
    this.#clock = new Clock(options.now);
  }

  get situation(): Situation {
    const { appVersion } = this.options;
    return { now: this.#clock.now(), appVersion, domain: this.portal.domain };
  }

  /** Judged afresh at every read, so it cannot outlive the license or the offline grace. */
  get verdict(): ClientVerdict {
    return verdictOn(this.#answer, this.#failure, this.situation);
  }

  /** Milliseconds for which the verdict is good without asking the portal. */
  get freshFor(): number {
    const grant = grantIn(this.#answer);
    return grant && this.verdict.valid ? Math.max(0, dueAt(grant) - this.#clock.now()) : 0;
  }

  /** Milliseconds since the last answer was signed. */
  get age(): number {
    if (!this.#answer) return Infinity;
    return this.#clock.now() - Date.parse(signedPart(this.#answer).issued_at);
  }

  holds(outcome: Outcome<SignedAnswer>): boolean {
    return this.#answer === outcome;
  }

  /** What was under way before a reset must not bring the license back after it. */
  watchForReset(): () => boolean {
    const resets = this.#resets;
    return () => resets !== this.#resets;
  }

  /** Takes up what an earlier run, or another process, has left in the store, if that is newer. */
  async recall(): Promise<void> {
    const wasReset = this.watchForReset();
    const cached = await (await this.#openCache())?.read();
    if (!cached || wasReset() || !supersedes(cached.answer, this.#answer)) return;
    this.#answer = cached.answer;
    this.#clock.restore(cached.skew);
  }

  /** Call before sending a request, and hand its outcome to the function that this returns. */
  expect(operation: RuntimeOperation): (outcome: Outcome<SignedAnswer>) => Promise<void> {
    const wasReset = this.watchForReset();
    const known = this.#answer;
    return async (outcome) => {
      const cache = await this.#openCache();
      if (wasReset()) return;
      const overtaken = this.#answer !== known;
      const answer = wordOnSeat(outcome, operation);

      if (answer) {
        // Only requests that overlapped are ordered by the portal's clock, which can be set back too.
        if (overtaken && !supersedes(answer, this.#answer)) return;
        [this.#answer, this.#failure] = [answer, undefined];
        this.#clock.set(signedPart(answer).issued_at);
        await cache?.write({ answer, skew: this.#clock.skew });
      } else if (outcome.kind !== 'granted' && CHECKS.some((check) => check === operation)) {
        if (!overtaken) this.#failure = outcome;
        await this.recall();
      }
    };
  }

  async forget(): Promise<void> {
    this.#resets++;
    [this.#answer, this.#failure] = [undefined, undefined];
    await (await this.#openCache())?.clear();
  }

  /** There is none while the device cannot be identified, which the next request will report. */
  async #openCache(): Promise<AnswerCache | undefined> {
    const { portal, store } = this;
    return (this.#cache ??= await portal.device().then(
      ({ fingerprint }) => AnswerCache.open(store, portal.connection, fingerprint),
      () => undefined,
    ));
  }
}

/** The answer in an outcome, if it grants or ends this device's seat. */
function wordOnSeat(
  outcome: Outcome<SignedAnswer>,
  operation: RuntimeOperation,
): Answer | undefined {
  if (outcome.kind === 'refused' && endsLicense(outcome.code)) return outcome;
  return outcome.kind === 'granted' && SEAT_OPERATIONS.includes(operation) ? outcome : undefined;
}
