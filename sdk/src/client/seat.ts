import type { SignedAnswer } from '../core/signed-formats';
import type { ForgivingStore } from '../store/forgiving-store';
import type { Failure, Outcome, RuntimeOperation } from '../transport';
import { dueAt, grantIn, isAboutSeat, issuedAt, supersedes, type Answer } from './answer';
import { AnswerCache } from './answer-cache';
import { verdictOn, type ClientVerdict, type Situation } from './client-verdict';
import { Clock } from './clock';
import { LastSeen } from './last-seen';
import type { LicenseClientOptions } from './options';
import type { ServerApi } from './server-api';

/** The operations that ask for a verdict. When another fails, that is its caller's business alone. */
const CHECKS = ['activateLicense', 'validateLicense', 'checkLicense', 'heartbeatLicense'] as const;

export type CheckOperation = (typeof CHECKS)[number];

/** What is known about this device's seat: the last signed answer, and what has failed since. */
export class Seat {
  readonly #clock: Clock;
  readonly #lastSeen: LastSeen;
  #answer?: Answer;
  #failure?: Failure;
  #cache?: AnswerCache;
  #resets = 0;

  constructor(
    private readonly options: LicenseClientOptions,
    private readonly server: ServerApi,
    private readonly store: ForgivingStore,
  ) {
    this.#clock = new Clock(options.now);
    this.#lastSeen = new LastSeen(options.anchors);
  }

  get situation(): Situation {
    const { version } = this.options;
    return {
      now: this.#clock.now(),
      lastSeen: this.#lastSeen.time,
      version,
      domain: this.server.domain,
    };
  }

  /** Judged afresh at every read, so it cannot outlive the license or the offline grace. */
  get verdict(): ClientVerdict {
    return verdictOn(this.#answer, this.#failure, this.situation);
  }

  /** Milliseconds for which the verdict is good without asking the server. */
  get freshFor(): number {
    const grant = grantIn(this.#answer);
    return grant && this.verdict.valid ? Math.max(0, dueAt(grant) - this.#clock.now()) : 0;
  }

  /** Milliseconds since the last answer was signed. */
  get age(): number {
    if (!this.#answer) return Infinity;
    return this.#clock.now() - issuedAt(this.#answer);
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
    this.#clock.restore(cached.skew);
    // The anchors first, or a caller could slip through under a clock that was set back.
    await this.#lastSeen.witness(cached.answer, this.#clock.now());
    if (!wasReset() && supersedes(cached.answer, this.#answer)) this.#answer = cached.answer;
  }

  /** Notes that the license is in use now. */
  witness(): void {
    void this.#lastSeen.witness(this.#answer, this.#clock.now());
  }

  /** Call before sending a request, and hand its outcome to the function that this returns. */
  expect(operation: RuntimeOperation): (outcome: Outcome<SignedAnswer>) => Promise<void> {
    const wasReset = this.watchForReset();
    const [known, sentAt] = [this.#answer, performance.now()];
    const overtaken = (): boolean => this.#answer !== known;

    return async (outcome) => {
      if ('proof' in outcome && isAboutSeat(outcome)) {
        const cache = await this.#openCache();
        const answer = (await crossingRefusal(outcome, sentAt, cache)) ?? outcome;
        // Only requests that overlapped are ordered by the server's clock, which can be set back too.
        if (wasReset() || (overtaken() && !supersedes(answer, this.#answer))) return;
        [this.#answer, this.#failure] = [answer, undefined];
        this.#clock.set(issuedAt(answer));
        const { skew } = this.#clock;
        await Promise.all([this.#lastSeen.reset(answer), cache?.write({ answer, skew })]);
      } else if (outcome.kind !== 'granted' && CHECKS.some((check) => check === operation)) {
        if (wasReset() || overtaken()) return;
        this.#failure = outcome;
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
    const { server, store } = this;
    return (this.#cache ??= await server.device().then(
      ({ fingerprint }) => AnswerCache.open(store, server.connection, fingerprint),
      () => undefined,
    ));
  }
}

/** A refusal that another process was given, and stored, while this grant was on its way. */
async function crossingRefusal(
  answer: Answer,
  sentAt: number,
  cache: AnswerCache | undefined,
): Promise<Answer | undefined> {
  const stored = grantIn(answer) && (await cache?.read())?.answer;
  if (!stored || grantIn(stored) || !supersedes(stored, answer)) return undefined;
  return issuedAt(stored) - issuedAt(answer) <= performance.now() - sentAt ? stored : undefined;
}
