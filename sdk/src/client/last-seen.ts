import type { ClockAnchors } from '../clock';
import { within } from '../platform/timers';
import { grantIn, issuedAt, type Answer } from './answer';

const ANCHOR_TIMEOUT_MS = 2000;
const WITNESS_EVERY_MS = 60_000;

/** The latest time at which the cached grant was used, by the app's anchors, if it has any. */
export class LastSeen {
  #time = 0;
  #witnessedAt = -Infinity;
  #resets = 0;
  #witnessing?: Promise<void>;

  constructor(private readonly anchors?: ClockAnchors) {}

  get time(): number {
    return this.#time;
  }

  async witness(answer: Answer | undefined, now: number): Promise<void> {
    const grant = grantIn(answer);
    if (grant && Math.abs(now - this.#witnessedAt) >= WITNESS_EVERY_MS) {
      this.#witnessedAt = now;
      this.#witnessing = this.#note(grant.license_id, now);
    }
    await this.#witnessing;
  }

  /** Takes the server's time from an answer that has just arrived. */
  async reset(answer: Answer): Promise<void> {
    this.#resets++;
    this.#time = this.#witnessedAt = issuedAt(answer);
    if (answer.kind !== 'granted') return;
    await this.#attempt((anchors) => anchors.reset(answer.data.license_id, issuedAt(answer)));
  }

  async #note(licenseId: string, now: number): Promise<void> {
    const resets = this.#resets;
    const seen = await this.#attempt((anchors) => anchors.witness(licenseId, now));
    if (resets === this.#resets) this.#time = seen ?? this.#time;
  }

  /** Anchors that fail or hang must not cost a customer the license. */
  async #attempt<Value>(
    work: (anchors: ClockAnchors) => Promise<Value>,
  ): Promise<Value | undefined> {
    const { anchors } = this;
    return anchors && within(ANCHOR_TIMEOUT_MS, () => work(anchors)).catch(() => undefined);
  }
}
