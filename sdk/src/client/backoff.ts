import { jitter } from '../platform/timers';

const FIRST_PAUSE_MS = 2000;
const LONGEST_PAUSE_MS = 60_000;
const LONGEST_RETRY_AFTER_MS = 3_600_000;

/** Spaces out the requests that nobody asked for by name, while they keep coming back without a grant. */
export class Backoff {
  #setbacks = 0;
  #pausedAt = 0;
  #pause = 0;

  constructor(private readonly now: () => number) {}

  /** Milliseconds until the next request. A clock that is set back ends the pause. */
  get remaining(): number {
    const elapsed = this.now() - this.#pausedAt;
    return elapsed < 0 ? 0 : Math.max(0, this.#pause - elapsed);
  }

  slowDown(retryAfterSeconds = 0): void {
    const backoff = jitter(Math.min(FIRST_PAUSE_MS * 2 ** this.#setbacks++, LONGEST_PAUSE_MS));
    this.#pausedAt = this.now();
    this.#pause = backoff + Math.min(retryAfterSeconds * 1000, LONGEST_RETRY_AFTER_MS);
  }

  resume(): void {
    this.#setbacks = 0;
    this.#pause = 0;
  }
}
