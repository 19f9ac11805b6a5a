import { openLicenseFile } from '../file/open-license-file';
import { within } from '../platform/timers';
import type { Failure } from '../transport';
import type { Verdict } from '../verdict';
import { askServer } from './ask-server';
import { decide, type Knowledge } from './decide';
import { StoredResult } from './stored-result';
import type { Settings } from './options';
import { readForwarded } from './forwarded-answer';
import { readGrant, resultOf, withPrivateTerms, type CheckResult } from './check-result';

/** How long requests wait for a slow server, once there is something else to go by. */
const PATIENCE_MS = 1500;
/** Visitors bring cookies of several ages, and each is to be verified once. */
const FORWARDED_REMEMBERED = 64;
const AFTER_DENIAL_MS = 30_000;
const AFTER_OUTAGE_MS = { least: 1000, usual: 15_000, most: 60_000 };

export type WaitUntil = (work: Promise<unknown>) => void;

interface Question {
  /** Resolves to whether the server ruled. */
  answered: Promise<boolean>;
  /** The same, but gives up when patience runs out. */
  answeredSoon: Promise<boolean>;
}

/** What one process knows about its license, and when it asks the server again. */
export class Guard {
  readonly #known: Knowledge = {};
  readonly #kept: StoredResult;
  #started?: Promise<void>;
  #question?: Question;
  #askAt = 0;
  /** When the server was last heard of, or missed. Undefined in a process that has just started. */
  #askedAt?: number;
  /** A seat is taken only at the start. One that is freed later stays free for somebody else. */
  #mayActivate = true;
  readonly #forwarded = new Set<string>();

  constructor(readonly settings: Settings) {
    this.#kept = new StoredResult(settings);
  }

  get result(): CheckResult | undefined {
    return this.#known.result;
  }

  /** The middleware's check. A young cookie spares a new process its first request. */
  async admit(cookie: string | undefined, waitUntil?: WaitUntil): Promise<Verdict> {
    await (this.#started ??= this.#start());
    if (await this.#considerCookie(cookie)) this.#postponeFirstCheck();
    return this.#decide(waitUntil);
  }

  /** The check behind the middleware. What comes with a request never spares it a call to the server. */
  async confirm(cookie: string | undefined, forwarded: string | undefined): Promise<Verdict> {
    await (this.#started ??= this.#start());
    await this.#considerForwarded(forwarded ?? cookie);
    await this.#considerCookie(cookie);
    return this.#decide();
  }

  async #start(): Promise<void> {
    const { licenseFile, keys } = this.settings;
    if (licenseFile) this.#known.file = await openLicenseFile(licenseFile, keys);
    if (this.#adopt(await this.#kept.read())) this.#postponeFirstCheck();
  }

  /** A grant that blocks postpones nothing: the license may have been renewed or widened since. */
  #postponeFirstCheck(): void {
    const { result } = this;
    if (this.#askedAt !== undefined || result?.kind !== 'grant') return;
    if (decide({ result }, this.settings).valid) this.#askAt = result.freshUntil;
  }

  /** Takes a result that came second-hand, if it is the newest. */
  #adopt(result: CheckResult | undefined): boolean {
    const held = this.result;
    if (!result || (held && held.issuedAt >= result.issuedAt)) return false;
    this.#known.result = held ? withPrivateTerms(result, held) : result;
    return true;
  }

  async #considerCookie(cookie: string | undefined): Promise<boolean> {
    if (!cookie || !(this.#isDue() || this.#known.outage)) return false;
    const grant = await readGrant(cookie, this.settings);
    return this.result?.kind !== 'denial' && this.#adopt(grant);
  }

  /** When the middleware has heard from the server since this guard did, it is time to ask too. */
  async #considerForwarded(forwarded: string | undefined): Promise<void> {
    if (!forwarded || this.#forwarded.has(forwarded)) return;
    const result = await readForwarded(forwarded, this.settings);
    if (!result || this.#forwarded.has(forwarded)) return;
    if (this.#forwarded.size === FORWARDED_REMEMBERED) this.#forwarded.clear();
    this.#forwarded.add(forwarded);
    this.#mayActivate = false;
    this.#askedAt ??= Date.now();
    if (this.#adopt(result) && !this.#known.outage) this.#askAt = 0;
  }

  #isDue(): boolean {
    const now = Date.now();
    const clockWentBack = now < (this.#askedAt ?? 0);
    return this.settings.baseUrl !== undefined && (now >= this.#askAt || clockWentBack);
  }

  async #decide(waitUntil?: WaitUntil): Promise<Verdict> {
    const meanwhile = decide(this.#known, this.settings);
    if (!this.#isDue()) return meanwhile;

    const { answered, answeredSoon } = (this.#question ??= this.#openQuestion());
    waitUntil?.(answered);
    const { outage } = this.#known;
    if (outage && meanwhile.valid) return meanwhile;

    const mustHear = !outage && (this.#askedAt === undefined || !meanwhile.valid);
    const justHeard = await (mustHear ? answered : answeredSoon);
    return decide({ ...this.#known, justHeard }, this.settings);
  }

  #openQuestion(): Question {
    const answered = this.#ask().finally(() => (this.#question = undefined));
    return { answered, answeredSoon: within(PATIENCE_MS, () => answered).catch(() => false) };
  }

  async #ask(): Promise<boolean> {
    const outcome = await askServer(this.settings, this.#mayActivate);
    const now = (this.#askedAt = Date.now());
    const result = 'proof' in outcome && resultOf(outcome, this.settings, now);
    if (!result) {
      this.#known.outage = outcome as Failure;
      this.#askAt = now + pauseAfterOutage(outcome.retryAfter, this.settings);
      this.#adopt(await this.#kept.read());
      return false;
    }
    Object.assign(this.#known, { result, outage: undefined });
    if (result.kind === 'grant') this.#mayActivate = false;
    this.#askAt =
      result.kind === 'grant'
        ? result.freshUntil
        : now + Math.min(this.settings.intervalMs, AFTER_DENIAL_MS);
    await this.#kept.write(result, outcome.proof);
    return true;
  }
}

function pauseAfterOutage(retryAfter = 0, { intervalMs }: Settings): number {
  const { least, usual, most } = AFTER_OUTAGE_MS;
  return Math.max(least, Math.min(usual, intervalMs), Math.min(most, retryAfter * 1000));
}
