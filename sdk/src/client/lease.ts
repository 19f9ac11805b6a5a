import type { App } from '../core/app';
import type { SignedEntitlement } from '../core/signed-formats';
import { madeForAnother, problemOf, verdictOnFailure, verdictOnGrant } from '../engine';
import type { ClientVerdict } from '../engine';
import { jitter, repeatInBackground } from '../platform/timers';
import { grantOf } from '../session/answer';
import { Clock } from '../session/clock';
import type { Ask } from '../session/server-api';
import type { Failure } from '../transport';
import { hasFeature, refuse, type Fault } from '../verdict';
import { Emitter } from './emitter';

export interface LeaseEvents {
  renewed: ClientVerdict;
  /** The server took the seat back, or could not be reached before the lease ran out. */
  lost: ClientVerdict;
  released: undefined;
}

export interface LeaseContext extends App {
  ask: Ask;
  now?: () => Date;
}

const SHORTEST_BEAT_MS = 1000;

const LAPSED: Fault = {
  code: 'LEASE_LOST',
  message: 'The floating seat ran out before it could be renewed.',
};
const RELEASED: Fault = { code: 'LEASE_NOT_FOUND', message: 'The floating seat was given back.' };

/** A floating seat. It renews itself until it is released or lost, and never comes back after that. */
export class Lease {
  readonly #events = new Emitter<LeaseEvents>();
  readonly #context: LeaseContext;
  readonly #clock: Clock;
  readonly #token: string | undefined;
  readonly #stopBeating: () => void;
  #grant: SignedEntitlement;
  #failure?: Failure;
  #nextBeat = 0;
  #ending?: ClientVerdict;
  #checkin?: Promise<boolean>;

  constructor(grant: SignedEntitlement, context: LeaseContext) {
    this.#context = context;
    this.#grant = grant;
    this.#token = grant.lease_token;
    this.#clock = new Clock(context.now);
    this.#clock.set(Date.parse(grant.issued_at));
    this.#planBeat();
    this.#stopBeating = repeatInBackground(() => this.#step());
  }

  get expiresAt(): Date {
    return new Date(this.#grant.lease_expires_at ?? this.#grant.offline_until);
  }

  get verdict(): ClientVerdict {
    if (this.#ending) return this.#ending;
    const verdict =
      this.#remaining > 0
        ? verdictOnGrant(grantOf(this.#grant), this.#context, this.#clock.now())
        : refuse(LAPSED, 'none');
    return this.#failure ? { ...verdict, error: problemOf(this.#failure) } : verdict;
  }

  get isValid(): boolean {
    return this.verdict.valid;
  }

  hasFeature(code: string): boolean {
    return hasFeature(this.verdict, code);
  }

  on<Name extends keyof LeaseEvents>(
    name: Name,
    listener: (payload: LeaseEvents[Name]) => unknown,
  ): () => void {
    return this.#events.on(name, listener);
  }

  /** Renews the lease now. There is no need to call this: the lease does so by itself. */
  async heartbeat(): Promise<ClientVerdict> {
    if (this.#ending) return this.#ending;
    const request = { leaseToken: this.#token, once: true };
    const outcome = await this.#context.ask('heartbeatFloatingLicense', request);
    if (this.#ending) return this.#ending;

    if (outcome.kind === 'refused') return this.#lose(verdictOnFailure(outcome));
    if (outcome.kind !== 'granted') {
      this.#failure = outcome;
    } else if (outcome.data.device_id !== this.#grant.device_id) {
      this.#failure = madeForAnother('device');
    } else if (Date.parse(outcome.data.issued_at) >= Date.parse(this.#grant.issued_at)) {
      [this.#grant, this.#failure] = [outcome.data, undefined];
      this.#clock.set(Date.parse(outcome.data.issued_at));
      this.#events.emit('renewed', this.verdict);
    }
    this.#planBeat(outcome.retryAfter);
    return this.isValid ? this.verdict : this.#lose(this.verdict);
  }

  /** Gives the seat back. Resolves to false if the server was not reached: the seat then lapses. */
  release(): Promise<boolean> {
    if (!this.#ending) {
      this.#end(refuse(RELEASED, 'none'));
      this.#events.emit('released', undefined);
    }
    return (this.#checkin ??= this.#context
      .ask('checkinFloatingLicense', { leaseToken: this.#token })
      .then((outcome) => 'proof' in outcome));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.release();
  }

  get #remaining(): number {
    return this.expiresAt.getTime() - this.#clock.now();
  }

  /** Within a third of what is left, so that beats come ever closer together through an outage. */
  #planBeat(retryAfterSeconds = 0): void {
    const wait = Math.max(jitter(this.#remaining / 3), SHORTEST_BEAT_MS, retryAfterSeconds * 1000);
    this.#nextBeat = this.#clock.now() + Math.min(wait, this.#remaining);
  }

  /** Even a lease that looks lapsed asks once more, since it may be the local clock that jumped. */
  async #step(): Promise<number> {
    if (this.#clock.now() >= this.#nextBeat) await this.heartbeat();
    return Math.max(0, this.#nextBeat - this.#clock.now());
  }

  #lose(verdict: ClientVerdict): ClientVerdict {
    this.#end(verdict);
    this.#events.emit('lost', verdict);
    return verdict;
  }

  #end(verdict: ClientVerdict): void {
    this.#ending = verdict;
    this.#stopBeating();
  }
}
