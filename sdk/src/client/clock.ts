import { DAY_MS } from '../core/evaluate';

/**
 * The server's time, as well as this machine can tell it. A wrong local clock therefore neither
 * shortens a license nor lengthens it.
 */
export class Clock {
  readonly #local: () => Date;
  #skew = 0;
  /** Steady time cannot be set back, but stands still during sleep: it gives a lower bound. */
  #steadyOffset = -Infinity;

  constructor(local = (): Date => new Date()) {
    this.#local = local;
  }

  /** Milliseconds by which the server's clock is ahead of the local one. */
  get skew(): number {
    return this.#skew;
  }

  now(): number {
    return Math.max(this.#local().getTime() + this.#skew, performance.now() + this.#steadyOffset);
  }

  /** Takes the time from an answer that has just arrived. */
  set(serverTime: number): void {
    this.#skew = serverTime - this.#local().getTime();
    this.#steadyOffset = serverTime - performance.now();
  }

  /** Takes the skew that an earlier run measured. It is not signed, so it can win a day at most. */
  restore(skew: number): void {
    if (this.#steadyOffset === -Infinity) this.#skew = Math.max(skew, -DAY_MS);
  }
}
