export interface Count {
  used: number;
  /** Until the window ends and the count starts again. */
  msUntilReset: number;
}

interface Window {
  used: number;
  end: number;
}

/**
 * Counts per key within this process, each in a window that starts at its first count. The usual
 * libraries keep a timer for each key, which with many keys costs more than the counting.
 */
export class OwnCounts {
  readonly #windowMs: number;
  readonly #clock: () => number;
  #recent = new Map<string, Window>();
  /** Every window in here ends before the next turn, which drops them all at once. */
  #older = new Map<string, Window>();
  #nextTurn = 0;

  constructor(windowMs: number, clock = (): number => performance.now()) {
    this.#windowMs = windowMs;
    this.#clock = clock;
  }

  add(key: string): Count {
    const now = this.#clock();
    if (now >= this.#nextTurn) this.#turn(now);
    let window = this.#openWindow(key, now);
    if (!window) this.#recent.set(key, (window = { used: 0, end: now + this.#windowMs }));
    return { used: ++window.used, msUntilReset: window.end - now };
  }

  get(key: string): Count {
    const now = this.#clock();
    const { used = 0, end = now } = this.#openWindow(key, now) ?? {};
    return { used, msUntilReset: end - now };
  }

  delete(key: string): void {
    this.#recent.delete(key);
    this.#older.delete(key);
  }

  /** How many keys take up memory. */
  get size(): number {
    return this.#recent.size + this.#older.size;
  }

  #openWindow(key: string, now: number): Window | undefined {
    const window = this.#recent.get(key) ?? this.#older.get(key);
    return window && now < window.end ? window : undefined;
  }

  #turn(now: number): void {
    [this.#older, this.#recent] = [this.#recent, new Map()];
    this.#nextTurn = now + this.#windowMs;
  }
}
