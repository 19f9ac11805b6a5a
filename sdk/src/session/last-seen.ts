import type { ClockAnchors } from '../clock';
import type { Result } from '../engine';
import { within } from '../platform/timers';

const ANCHOR_TIMEOUT_MS = 2000;
const WITNESS_EVERY_MS = 60_000;

/** Keeps the app's anchors told when the cached grant is used, and reports what they remember. */
export class LastSeen {
  #witnessedAt = -Infinity;
  #resets = 0;
  #witnessing?: Promise<void>;

  constructor(
    private readonly anchors: ClockAnchors,
    private readonly report: (lastSeen: number) => void,
  ) {}

  async witness(result: Result | undefined, now: number): Promise<void> {
    if (result?.kind === 'grant' && Math.abs(now - this.#witnessedAt) >= WITNESS_EVERY_MS) {
      this.#witnessedAt = now;
      this.#witnessing = this.#note(result.license.id, now);
    }
    await this.#witnessing;
  }

  /** Takes the server's time from an answer that has just arrived. */
  async reset(result: Result): Promise<void> {
    this.#resets++;
    this.#witnessedAt = result.issuedAt;
    if (result.kind !== 'grant') return;
    await attempt(() => this.anchors.reset(result.license.id, result.issuedAt));
  }

  async #note(licenseId: string, now: number): Promise<void> {
    const resets = this.#resets;
    const seen = await attempt(() => this.anchors.witness(licenseId, now));
    if (resets === this.#resets && seen !== undefined) this.report(seen);
  }
}

/** Anchors that fail or hang must not cost a customer the license. */
function attempt<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
  return within(ANCHOR_TIMEOUT_MS, work).catch(() => undefined);
}
