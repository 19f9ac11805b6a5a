import type { App } from '../core/app';
import type { FeatureUsage } from '../core/signed-formats';
import type { LicenseTerms } from '../core/terms';
import type { OpenedFile } from '../file/open-license-file';
import type { Failure } from '../transport';
import type { Fault, FreeTier } from '../verdict';
import type { Problem } from './problem';
import type { Offsets } from './time';

/** The options that decide. */
export interface Rules extends App {
  product: string;
  fingerprint?: string;
  /** Whether there is a key, and a server to ask about it. */
  online: boolean;
  /** The policy's interval and offline grace apply where they are shorter than these two. */
  intervalMs: number;
  graceMs: number;
  autoActivate: boolean;
  /** The steady time of the start. A seat that was freed after it stays free. */
  startedAt: number;
  freeTier?: FreeTier;
}

/** What only a whole answer tells. */
export interface AnswerFacts {
  deviceId?: string;
  /** False while the license's order or subscription waits for money, as of `checkedAt`. */
  paid?: boolean;
  /** Each feature's quota and use, as of `checkedAt`. */
  usage?: FeatureUsage[];
  /** When the server signed the answer that this rests on. */
  checkedAt?: string;
  /** Until when the policy trusts that answer while the server cannot be reached. */
  offlineUntil?: string;
}

/** The server's yes. All times are by the server's clock. */
export interface Grant {
  kind: 'grant';
  issuedAt: number;
  checkAt: number;
  offlineUntil: number;
  license: LicenseTerms;
  /** Unknown for a grant that a request carried, since that says nothing private. */
  config?: Record<string, string>;
  facts: AnswerFacts;
  /** The signed answer, for the store. A grant that a request carried has none. */
  proof?: string;
  /** The grant as a request can carry it. */
  token?: string;
}

/** The server's signed no about the license or this device, or its receipt for a deactivation. */
export interface Denial {
  kind: 'denial';
  issuedAt: number;
  fault: Fault;
  error?: Problem;
  proof: string;
}

export type Result = Grant | Denial;

export interface State {
  /** The last signed word. */
  result?: Result;
  file?: OpenedFile;
  /** Why the last check brought no result, and since when none has. */
  failure?: Failure;
  failingSince?: number;
  clock: Offsets;
  /** The latest time that this license is known to have seen. */
  lastSeen: number;
  /** Whether the server has been heard, or missed, in this run. */
  asked?: boolean;
  /** Whether the result came with a request, and has yet to be confirmed by the server. */
  unconfirmed?: boolean;
  /** Whether this installation is known to have held a seat in this run. */
  seated?: boolean;
  /** How many checks in a row have brought no license, and the pause after the last. */
  setbacks: number;
  pause?: { from: number; until: number };
}

export const INITIAL: State = { clock: { skew: 0 }, lastSeen: 0, setbacks: 0 };

/** Within one millisecond a no outweighs a yes, and a whole answer outweighs its token. */
export function supersedes(result: Result, other: Result | undefined): boolean {
  if (!other) return true;
  if (result.issuedAt !== other.issuedAt) return result.issuedAt > other.issuedAt;
  if (result.kind === 'denial') return result.proof !== other.proof;
  return result.proof !== undefined && other.proof === undefined;
}

/** When a grant should be renewed. */
export function dueAt(grant: Grant, { intervalMs }: Pick<Rules, 'intervalMs'>): number {
  return Math.min(grant.checkAt, grant.issuedAt + intervalMs);
}

/** When a grant that could not be renewed stops counting. */
export function trustedUntil(grant: Grant, rules: Rules): number {
  const graceEnd = Math.min(grant.offlineUntil, grant.issuedAt + rules.graceMs);
  return Math.max(dueAt(grant, rules), graceEnd);
}
