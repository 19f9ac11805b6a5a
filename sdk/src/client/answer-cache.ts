import { checkMachine, hardwareParts } from '../core/hardware';
import { keyDigest, sha256Hex } from '../keys';
import type { ForgivingStore } from '../store/forgiving-store';
import { parseObject, reopenAnswer, type Asker, type RuntimeOperation } from '../transport';
import { RUNTIME_PATHS } from '../transport/operations';
import { grantIn, isAboutSeat, signedPart, supersedes, type Answer } from './answer';

export interface CachedAnswer {
  answer: Answer;
  /** The clock's skew when the answer arrived. */
  skew: number;
}

const operations = Object.keys(RUNTIME_PATHS) as RuntimeOperation[];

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
    const entry = JSON.stringify({ proof: answer.proof, skew });
    if (grantIn(answer)) await this.store.set(this.slot, entry);
    else await this.store.setOrDelete(this.slot, entry);
  }

  async clear(): Promise<void> {
    await this.store.delete(this.slot);
    for (const slot of (await this.#entries()).keys()) await this.store.delete(slot);
  }

  /** Includes what this machine was told before one of its parts changed, as the server would. */
  async #entries(): Promise<Map<string, CachedAnswer>> {
    const others = hardwareParts(this.fingerprint) ? await this.store.keys() : [];
    const slots = new Set([this.slot, ...others.filter((key) => key.startsWith(this.prefix))]);
    const entries = new Map<string, CachedAnswer>();
    for (const slot of slots) {
      const cached = await this.#verified(slot);
      if (cached) entries.set(slot, cached);
    }
    return entries;
  }

  async #verified(slot: string): Promise<CachedAnswer | undefined> {
    const { proof, skew }: { proof?: string; skew?: unknown } = parseObject(
      await this.store.get(slot),
    );
    const answer = await reopenAnswer(proof, this.asker, { operations });
    if (!answer || !isAboutSeat(answer)) return undefined;
    const { fingerprint } = signedPart(answer);
    // A refusal of a lease's heartbeat names no device.
    const isOurs = fingerprint
      ? !checkMachine({ fingerprint, threshold: MATCHING_PARTS }, this.fingerprint)
      : answer.kind === 'refused' && slot === this.slot;
    return isOurs ? { answer, skew: Number.isSafeInteger(skew) ? Number(skew) : 0 } : undefined;
  }
}
