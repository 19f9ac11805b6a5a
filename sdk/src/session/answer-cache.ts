import type { App } from '../core/app';
import { checkMachine, hardwareParts } from '../core/hardware';
import { supersedes, type Kept, type Result } from '../engine';
import { keyDigest, sha256Hex } from '../keys';
import type { ForgivingStore } from '../store/forgiving-store';
import { parseObject, reopenAnswer, type Asker, type RuntimeOperation } from '../transport';
import { RUNTIME_PATHS } from '../transport/operations';
import { resultOf } from './answer';

const operations = Object.keys(RUNTIME_PATHS) as RuntimeOperation[];

const MATCHING_PARTS = 2;

const shortHash = async (text: string): Promise<string> => (await sha256Hex(text)).slice(0, 32);

export interface Owner extends Pick<Asker, 'licenseKey' | 'product'>, App {
  fingerprint: string;
}

export interface Slots {
  /** Shared by the slots of all devices under this key and product. */
  prefix: string;
  answer: string;
  /** A refusal of this version or domain, which says nothing against another on the same store. */
  app: string;
  /** Where the middleware of 0.1.0 kept its answer, with nothing around it. */
  legacy: string;
}

export async function slotsOf(owner: Owner): Promise<Slots> {
  const { product, fingerprint, version, domain } = owner;
  const digest = await keyDigest(owner.licenseKey);
  const license = await shortHash(`${digest}:${product}`);
  const prefix = `answer:${license}:`;
  return {
    prefix,
    answer: prefix + (await shortHash(fingerprint)),
    app: `app:${license}:${await shortHash(JSON.stringify([version, domain]))}`,
    legacy: `next:${product}:${fingerprint}:${digest}`,
  };
}

/** The result in a kept answer, if the server signed it for this key, product and device. */
export async function readProof(
  proof: string | null | undefined,
  asker: Asker & Owner,
  mayNameNoDevice = false,
): Promise<Result | undefined> {
  const answer = await reopenAnswer(proof, asker, { operations });
  if (!answer) return undefined;
  const { fingerprint } = answer.kind === 'granted' ? answer.data : answer.refusal;
  // A refusal of a lease's heartbeat names no device.
  const isOurs = fingerprint
    ? !checkMachine({ fingerprint, threshold: MATCHING_PARTS }, asker.fingerprint)
    : answer.kind === 'refused' && mayNameNoDevice;
  return isOurs ? resultOf(answer) : undefined;
}

function isAboutApp(result: Result): boolean {
  return result.kind === 'denial' && /^(VERSION|DOMAIN)_/.test(result.fault.code);
}

/** The last signed answer for one key, product and device. The store is never taken at its word. */
export class AnswerCache {
  readonly #slots: Promise<Slots>;
  /** The slots that held an answer when they were last read or written. */
  #filled = new Set<string>();

  constructor(
    readonly store: ForgivingStore,
    private readonly asker: Asker & Owner,
  ) {
    this.#slots = slotsOf(asker);
  }

  async read(): Promise<Kept | undefined> {
    const entries = await this.#entries();
    let latest: Kept | undefined;
    for (const kept of entries.values()) if (supersedes(kept.result, latest?.result)) latest = kept;
    return entries.get((await this.#slots).app) ?? latest;
  }

  async write({ result, skew }: Kept): Promise<void> {
    const { answer, app, legacy } = await this.#slots;
    const entry = JSON.stringify({ proof: result.proof, skew });
    if (isAboutApp(result)) {
      this.#filled.add(app);
      // A full disk must not leave the grant before it in force.
      if (!(await this.store.set(app, entry))) await this.store.delete(answer);
      return;
    }
    if (result.kind === 'grant') await this.store.set(answer, entry);
    else await this.store.setOrDelete(answer, entry);
    for (const slot of [app, legacy]) if (this.#filled.delete(slot)) await this.store.delete(slot);
  }

  async clear(): Promise<void> {
    await this.store.delete((await this.#slots).answer);
    for (const slot of (await this.#entries()).keys()) await this.store.delete(slot);
  }

  /** Includes what this machine was told before one of its parts changed, as the server would. */
  async #entries(): Promise<Map<string, Kept>> {
    const { prefix, ...own } = await this.#slots;
    const all = hardwareParts(this.asker.fingerprint) ? await this.store.keys() : [];
    const slots = new Set([...Object.values(own), ...all.filter((key) => key.startsWith(prefix))]);
    const entries = new Map<string, Kept>();
    const read = async (slot: string): Promise<void> => {
      const text = await this.store.get(slot);
      const { proof, skew }: { proof?: string | null; skew?: unknown } =
        slot === own.legacy ? { proof: text } : parseObject(text);
      const result = await readProof(proof, this.asker, slot === own.answer);
      if (result)
        entries.set(slot, { result, skew: Number.isSafeInteger(skew) ? Number(skew) : 0 });
    };
    await Promise.all([...slots].map(read));
    this.#filled = new Set(entries.keys());
    return entries;
  }
}
