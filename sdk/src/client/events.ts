import type { SignedAnswer } from '../core/signed-formats';
import { problemOf, type ClientVerdict, type Problem } from '../engine';
import { react, type OnInvalid } from '../on-invalid/reaction';
import { callSafely, messageOf } from '../platform/errors';
import type { CheckOperation } from '../session/seat';
import type { Outcome } from '../transport';
import { isLicensed } from '../verdict';
import { Emitter } from './emitter';

export interface LicenseEvents {
  activated: ClientVerdict;
  deactivated: undefined;
  /** The server answered a check, with yes or no. */
  validated: ClientVerdict;
  /** A check failed, and the cached answer stood in for it. */
  offlineUse: ClientVerdict;
  /** The server could not be reached. Not repeated until it has been. */
  offline: Problem;
  online: undefined;
  /** The verdict's status or code is another than before. */
  statusChange: { verdict: ClientVerdict; previous: ClientVerdict };
  /** Anything in the verdict is another than before: for views that show it. */
  change: ClientVerdict;
  reset: undefined;
  /** The store failed, and the client went on without it. Logged if nobody listens. */
  storeError: unknown;
}

/** Turns a stream of outcomes and verdicts into events about what changed. */
export class Announcer extends Emitter<LicenseEvents> {
  #offline = false;
  #warnedOfStore = false;
  #undoReaction?: () => void;

  constructor(
    private last: ClientVerdict,
    private readonly onInvalid: OnInvalid = 'silent',
  ) {
    super();
  }

  checked(verdict: ClientVerdict, operation: CheckOperation, answered: boolean): void {
    const licensed = isLicensed(verdict);
    if (licensed && verdict.error) this.emit('offlineUse', verdict);
    if (answered) this.emit('validated', verdict);
    if (answered && licensed && operation === 'activateLicense') this.emit('activated', verdict);
  }

  connection(outcome: Outcome<SignedAnswer>): void {
    if (outcome.kind === 'unreachable' && !this.#offline) {
      this.#offline = true;
      this.emit('offline', problemOf(outcome));
    } else if ('proof' in outcome && this.#offline) {
      this.#offline = false;
      this.emit('online', undefined);
    }
  }

  verdict(verdict: ClientVerdict): void {
    const previous = this.last;
    if (JSON.stringify(verdict) === JSON.stringify(previous)) return;
    this.last = verdict;
    this.emit('change', verdict);

    if (verdict.code === previous.code && verdict.reason === previous.reason) return;
    this.emit('statusChange', { verdict, previous });
    if (verdict.code !== 'NOT_CHECKED') this.#react(verdict);
  }

  storeError(error: unknown): void {
    if (this.emit('storeError', error) || this.#warnedOfStore) return;
    this.#warnedOfStore = true;
    console.warn(`Licet: the store failed, so an outage may lock this app: ${messageOf(error)}`);
  }

  #react(verdict: ClientVerdict): void {
    this.#undoReaction?.();
    this.#undoReaction = undefined;
    if (!verdict.valid) callSafely(() => (this.#undoReaction = react(this.onInvalid, verdict)));
  }
}
