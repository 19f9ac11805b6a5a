import type { SignedAnswer } from '../core/signed-formats';
import * as engine from '../engine';
import type { ClientVerdict, Event, Result, Rules, State, Step, Time } from '../engine';
import { within } from '../platform/timers';
import type { ForgivingStore } from '../store/forgiving-store';
import type { Asker, Failure, Outcome, RuntimeOperation } from '../transport';
import { DEFAULT_TIMEOUT_MS } from '../transport/exchange';
import { resultOf } from './answer';
import { AnswerCache, type Owner } from './answer-cache';
import { readClocks } from './clock';
import { LastSeen } from './last-seen';
import type { Settings } from './options';
import { askServer, type Ask, type Identity, type Request } from './server-api';

/** How long requests wait for a slow server, once there is something else to go by. */
export const PATIENCE_MS = 1500;

/** The operations that ask for a verdict. When another fails, that is its caller's business alone. */
const CHECKS = ['activateLicense', 'validateLicense', 'checkLicense', 'heartbeatLicense'] as const;

export type CheckOperation = (typeof CHECKS)[number];
export type WaitUntil = (work: Promise<unknown>) => void;

/** What differs between the client and the Next guards. */
export interface Shell {
  store?: ForgivingStore;
  /** Sent with every check. */
  fields?: Record<string, unknown>;
  onOutcome?(outcome: Outcome<SignedAnswer>): void;
  onChecked?(verdict: ClientVerdict, operation: CheckOperation, answered: boolean): void;
}

interface Renewal {
  /** Resolves to whether the result has just come from the server. */
  heard: Promise<boolean>;
  /** The same, but gives up when patience runs out. */
  heardSoon?: Promise<boolean>;
}

/** Runs the engine for one key on one device: it does the I/O, and hands each outcome in as an event. */
export class Seat {
  state: State = engine.INITIAL;
  readonly rules: Rules;
  /** Whom a signed answer must be for. */
  readonly owner: Asker & Owner;
  readonly #lastSeen?: LastSeen;
  #cache?: AnswerCache;
  #renewal?: Renewal;
  #resets = 0;

  constructor(
    private settings: Settings,
    readonly identity: Identity,
    private readonly shell: Shell,
    startedAt: number,
  ) {
    const { licenseKey, device } = identity;
    const { fingerprint } = device;
    this.owner = { ...settings, licenseKey, fingerprint };
    this.rules = { ...settings, fingerprint, online: licenseKey !== '', startedAt };
    this.#cache = shell.store && licenseKey ? new AnswerCache(shell.store, this.owner) : undefined;
    this.#lastSeen =
      settings.anchors &&
      new LastSeen(settings.anchors, (lastSeen) => this.apply({ type: 'witnessed', lastSeen }));
  }

  get time(): Time {
    return readClocks(this.settings.now);
  }

  /** By the server's clock. */
  get now(): number {
    return engine.serverTime(this.state.clock, this.time);
  }

  /** Judged afresh at every read, so it cannot outlive the license or the offline grace. */
  verdict(justHeard?: boolean): ClientVerdict {
    return engine.verdictOf(this.state, this.rules, this.time, justHeard);
  }

  apply(event: Event): void {
    this.state = engine.transition(this.state, event, this.rules, this.time);
  }

  /** For a seat that several callers share: a check goes out through the `fetch` of the latest. */
  use(settings: Settings): void {
    this.settings = settings;
  }

  /** Takes on a caller who may have a `fetch` that works, or a store that is yet to be filled. */
  async adopt(settings: Settings, store: ForgivingStore | undefined): Promise<void> {
    if (settings.fetch !== this.settings.fetch && this.state.failure)
      this.apply({ type: 'resumed' });
    if (!store || !this.rules.online || store.inner === this.#cache?.store.inner) return;
    const cache = (this.#cache = new AnswerCache(store, this.owner));
    const kept = await cache.read();
    if (kept) this.apply({ type: 'recalled', ...kept });
    const { result, clock } = this.state;
    if (result?.proof && result.proof !== kept?.result.proof) {
      await cache.write({ result, skew: clock.skew });
    }
  }

  /** The verdict for one request of many. It waits for the server only as long as it has to. */
  current(waitUntil?: WaitUntil): ClientVerdict | Promise<ClientVerdict> {
    const { state, rules, time } = this;
    const verdict = engine.verdictOf(state, rules, time);
    void this.#lastSeen?.witness(state.result, this.now);
    const step = engine.nextStep(state, rules, time, verdict);
    if (step === 'none') return verdict;

    const retryWithinMs = this.settings.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    const renewal = this.#renew({ retryWithinMs, once: Boolean(state.failure) });
    waitUntil?.(renewal.heard);
    return step === 'background' ? verdict : this.#await(renewal, step);
  }

  /** Asks unless the answer is fresh, pause or no pause. Callers that arrive together share one request. */
  async validate(): Promise<ClientVerdict> {
    void this.#lastSeen?.witness(this.state.result, this.now);
    return this.#isFresh() ? this.verdict() : this.#await(this.#renew({}), 'wait');
  }

  /** Asks the server. If that brings no signed word on the license, the cache stands in. */
  async check(operation: CheckOperation, request?: Request): Promise<ClientVerdict> {
    return this.verdict(this.rules.online && (await this.#check(operation, request)));
  }

  /** One step of background validation. Returns the milliseconds until the next is due. */
  async keepFresh(intervalMs: number, stopped: () => boolean): Promise<number> {
    const dueIn = (): number => engine.renewalIn(this.state, this.rules, this.time, intervalMs);
    await this.#renewal?.heard;
    if (dueIn() === 0 && !stopped()) await this.#check('validateLicense', { once: true });
    void this.#lastSeen?.witness(this.state.result, this.now);
    return dueIn();
  }

  readonly ask: Ask = async (operation, request) => {
    const record = this.#expect(operation);
    const outcome = await askServer(this.settings, this.identity, operation, request);
    await record(outcome);
    return outcome;
  };

  /** Frees the seat. Resolves to why the server did not do so, unless there was no seat to free. */
  async giveBack(request?: Request): Promise<Failure | undefined> {
    const outcome = await this.ask('deactivateLicense', request);
    const hadNoSeat = outcome.kind === 'refused' && outcome.code === 'DEVICE_NOT_ACTIVATED';
    return outcome.kind === 'granted' || hadNoSeat ? undefined : outcome;
  }

  /** Takes up what an earlier run, or another process, has left in the store, if that is newer. */
  async recall(): Promise<void> {
    const resets = this.#resets;
    const kept = await this.#cache?.read();
    if (!kept || !engine.supersedes(kept.result, this.state.result)) return;
    // The anchors first, or a caller could slip through under a clock that was set back.
    const now = engine.serverTime(engine.restore(this.state.clock, kept.skew), this.time);
    await this.#lastSeen?.witness(kept.result, now);
    if (resets === this.#resets) this.apply({ type: 'recalled', ...kept });
  }

  /** What was under way before this does not bring the license back after it. */
  async forget(): Promise<void> {
    this.#resets++;
    this.#renewal = undefined;
    this.apply({ type: 'reset' });
    await this.#cache?.clear();
  }

  #isFresh(): boolean {
    return engine.freshFor(this.state, this.rules, this.time) > 0;
  }

  async #await(renewal: Renewal, step: Step): Promise<ClientVerdict> {
    const { heard } = renewal;
    if (step === 'wait') return this.verdict(await heard);
    renewal.heardSoon ??= within(PATIENCE_MS, () => heard).catch(() => false);
    return this.verdict(await renewal.heardSoon);
  }

  #renew(request: Request): Renewal {
    if (this.#renewal) return this.#renewal;
    const heard = this.#recallOrCheck(request).finally(() => {
      if (this.#renewal?.heard === heard) this.#renewal = undefined;
    });
    return (this.#renewal = { heard });
  }

  async #recallOrCheck(request: Request): Promise<boolean> {
    const resets = this.#resets;
    await this.recall();
    if (resets !== this.#resets || this.#isFresh()) return false;
    // With a usable answer in hand, retries would only keep the user waiting.
    const once = request.once || engine.licenseVerdict(this.state, this.rules, this.now).valid;
    return this.#check('validateLicense', { ...request, once });
  }

  async #check(operation: CheckOperation, given?: Request): Promise<boolean> {
    const request = { ...given, fields: this.shell.fields };
    const [record, sentAt, resets] = [this.#expect(operation), this.time, this.#resets];
    let outcome = await askServer(this.settings, this.identity, operation, request);
    if (
      operation === 'validateLicense' &&
      outcome.kind === 'refused' &&
      engine.shouldActivate(this.state, this.rules, outcome.refusal, sentAt)
    ) {
      outcome = await askServer(this.settings, this.identity, 'activateLicense', request);
    }
    await record(outcome);
    if (resets !== this.#resets) return false;

    this.apply({ type: 'checked', chance: Math.random(), retryAfter: outcome.retryAfter });
    const answered = 'proof' in outcome && outcome.proof === this.state.result?.proof;
    this.shell.onChecked?.(this.verdict(answered), operation, answered);
    return answered;
  }

  /** Call before sending a request, and hand its outcome to the function that this returns. */
  #expect(operation: RuntimeOperation): (outcome: Outcome<SignedAnswer>) => Promise<void> {
    const [known, sentAt, resets] = [this.state.result, performance.now(), this.#resets];
    return async (outcome) => {
      const heard = resultOf(outcome);
      const result = heard && ((await this.#crossingDenial(heard, sentAt)) ?? heard);
      if (resets !== this.#resets) return;
      if (result) {
        this.apply({ type: 'answered', result, known });
        if (this.state.result === result) await this.#keep(result);
      } else if (outcome.kind !== 'granted' && CHECKS.some((check) => check === operation)) {
        this.apply({ type: 'failed', failure: outcome, known });
        await this.recall();
      }
      this.shell.onOutcome?.(outcome);
    };
  }

  #keep(result: Result): Promise<unknown> {
    const { skew } = this.state.clock;
    return Promise.all([this.#lastSeen?.reset(result), this.#cache?.write({ result, skew })]);
  }

  /** A refusal that another process was given, and stored, while this grant was on its way. */
  async #crossingDenial(heard: Result, sentAt: number): Promise<Result | undefined> {
    const stored = heard.kind === 'grant' ? (await this.#cache?.read())?.result : undefined;
    if (stored?.kind !== 'denial' || !engine.supersedes(stored, heard)) return undefined;
    return stored.issuedAt - heard.issuedAt <= performance.now() - sentAt ? stored : undefined;
  }
}
