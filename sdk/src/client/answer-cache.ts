import { checkMachine, hardwareParts } from '../core/hardware';
import { keyDigest, sha256Hex } from '../keys';
import { parseObject, reopenAnswer, type Asker, type RuntimeOperation } from '../transport';
import { grantIn, signedPart, supersedes, type Answer } from './answer';
import type { ForgivingStore } from './forgiving-store';

export interface CachedAnswer {
  answer: Answer;
  /** The clock's skew when the answer arrived. */
  skew: number;
}

/** The operations whose answers are about a device's own seat, as opposed to a floating one. */
export const SEAT_OPERATIONS: readonly RuntimeOperation[] = [
  'activateLicense',
  'validateLicense',
  'checkLicense',
  'consumeLicense',
  'heartbeatLicense',
  'deactivateLicense',
];

const MATCHING_PARTS = 2;

const shortHash = async (text: string): Promise<string> => (await sha256Hex(text)).slice(0, 32);

/** The last signed answer for one key, product and device. The store is never taken at its word. */
export class AnswerCache {
  static async open(
    store: ForgivingStore,
    asker: Asker,
    fingerprint: string,
  ): Promise<AnswerCache> {
    const license = await shortHash(`${await keyDigest(asker.licenseKey)}:${asker.product}`);
    const prefix = `answer:${license}:`;
    return new AnswerCache(
      store,
      asker,
      fingerprint,
      prefix,
      prefix + (await shortHash(fingerprint)),
    );
  }

  private constructor(
    private readonly store: ForgivingStore,
    private readonly asker: Asker,
    private readonly fingerprint: string,
    private readonly prefix: string,
    private readonly slot: string,
  ) {}

  async read(): Promise<CachedAnswer | undefined> {
    let latest: CachedAnswer | undefined;
    for (const cached of (await this.#entries()).values()) {
      if (supersedes(cached.answer, latest?.answer)) latest = cached;
    }
    return latest;
  }

  async write({ answer, skew }: CachedAnswer): Promise<void> {
    const stored = await this.store.set(this.slot, JSON.stringify({ proof: answer.proof, skew }));
    // A full disk must not leave a grant in place of its refusal.
    if (!stored && !grantIn(answer)) await this.store.delete(this.slot);
  }

  async clear(): Promise<void> {
    await this.store.delete(this.slot);
    for (const slot of (await this.#entries()).keys()) await this.store.delete(slot);
  }

  /** Includes what this machine was told before one of its parts changed, as the portal would. */
  async #entries(): Promise<Map<string, CachedAnswer>> {
    const others = hardwareParts(this.fingerprint) ? await this.store.keys() : [];
    const slots = new Set([this.slot, ...others.filter((key) => key.startsWith(this.prefix))]);
    const entries = new Map<string, CachedAnswer>();
    for (const slot of slots) {
      const cached = await this.#verify(await this.store.get(slot));
      if (cached) entries.set(slot, cached);
    }
    return entries;
  }

  async #verify(text: string | null | undefined): Promise<CachedAnswer | undefined> {
    const { proof, skew }: { proof?: string; skew?: unknown } = parseObject(text);
    const answer = await reopenAnswer(proof, this.asker, { operations: SEAT_OPERATIONS });
    const fingerprint = answer && signedPart(answer).fingerprint;
    if (!answer || !fingerprint) return undefined;
    if (checkMachine({ fingerprint, threshold: MATCHING_PARTS }, this.fingerprint))
      return undefined;
    return { answer, skew: Number.isSafeInteger(skew) ? Number(skew) : 0 };
  }
}
